// Finds the orders and vehicles that a planner's sheet means, however a spreadsheet has spelled them.
import { groupedBy } from '../places.ts';
import { normalise } from '../sheets/cells/words.ts';
import type { Vehicle } from '../sheets/fleet/vehicle.ts';

/** What a name may mean: all that the first spelling to fit any gives. */
export type Finder<Item> = (name: string) => Item[];

type Spelling = (name: string) => string;

const asWritten: Spelling = (name) => name;
/** A spreadsheet makes 7, or 7.0, of 0007. */
const asShown: Spelling = (name) =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .replace(/^0*(\d+)(?:[.,]0+)?$/, '$1');

function finder<Item>(items: Item[], ways: [(item: Item) => string, Spelling][]): Finder<Item> {
  const indexes = ways.map(([nameOf, spell]) => groupedBy(items, (item) => spell(nameOf(item))));
  return (name) =>
    ways
      .map(([, spell], at) => (spell(name) ? indexes[at].get(spell(name)) : undefined))
      .find(Boolean) ?? [];
}

export const idFinder = (ids: string[]): Finder<string> =>
  finder(ids, [
    [String, asWritten],
    [String, asShown],
  ]);

/** By its id, so that "Van 1" is van-1; or else by its driver. */
export const vehicleFinder = (vehicles: Vehicle[]): Finder<Vehicle> =>
  finder(vehicles, [
    [({ id }) => id, asWritten],
    [({ id }) => id, asShown],
    [({ id }) => id, normalise],
    [({ driver = '' }) => driver, normalise],
  ]);
