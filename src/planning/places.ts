// The places of a day, with what a matrix may call each.
import type { Place } from './roads/roads.ts';
import type { Vehicle } from './sheets/fleet/vehicle.ts';
import type { Order } from './sheets/order.ts';

export const depotKey = ({ lat, lon, depot }: Vehicle): string => `${lat} ${lon} ${depot}`;
export const endKey = ({ end }: Vehicle): string => `${end?.lat} ${end?.lon} ${end?.place}`;

export function groupedBy<Item, Key>(items: Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    group.push(item);
  }
  return groups;
}

const kindsOf = (vehicles: Vehicle[]): string[] => [...new Set(vehicles.map(({ kind }) => kind))];

export function depotPlaces(vehicles: Vehicle[]): Place[] {
  const depots = [...groupedBy(vehicles, depotKey).values()];
  return depots.map((based) => {
    const [{ lat, lon, depot }] = based;
    const names = [
      depot,
      ...(depots.length === 1 ? ['depot', 'Depot', 'DEPOT'] : []),
      ...kindsOf(based),
    ];
    return { lat, lon, names: names.filter(Boolean) };
  });
}

export function endPlaces(vehicles: Vehicle[]): Map<string, Place> {
  const ends = [...groupedBy(vehicles, endKey)].flatMap(([key, ending]): [string, Place][] => {
    const [{ end }] = ending;
    if (!end) return [];
    const names = end.place ? [end.place] : kindsOf(ending).map((kind) => `${kind}-end`);
    return [[key, { lat: end.lat, lon: end.lon, names }]];
  });
  return new Map(ends);
}

export const orderPlace = ({ lat, lon, id, place = id }: Order): Place => ({
  lat,
  lon,
  names: [place],
});

/** Degrees east of a meridian, the short way round. */
export function eastOf(lon: number, meridian: number): number {
  return ((lon - meridian + 540) % 360) - 180;
}
