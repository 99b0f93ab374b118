import { Random } from '../src/solvers/random.ts';

export interface Town {
  name: string;
  lat: number;
  lon: number;
}

const TRADES = ['Bakery', 'Café', 'Grocer', 'Canteen', 'Kiosk', 'Hotel', 'Pharmacy', 'Florist'];
const WINDOWS = [',', ',', ',', '08:00,12:00', '10:00,14:00', '12:00,16:00', '08:00,10:30'];

/** An order sheet for shops that lie in clusters around a town, with windows, skills and priorities. */
export function madeUpOrders(town: Town, count: number, seed: number): string {
  const random = new Random(seed);
  const bell = (): number => random.fraction() + random.fraction() + random.fraction() - 1.5;
  const pick = <T>(items: T[]): T => items[random.below(items.length)];
  const quarters = Array.from({ length: 6 + count / 100 }, () => [
    0.3 * random.fraction() - 0.15,
    0.5 * random.fraction() - 0.25,
  ]);
  const rows = Array.from({ length: count }, (_, index) => {
    const [[north, east], spread] = random.below(5) > 0 ? [pick(quarters), 0.03] : [[0, 0], 0.13];
    const weight = 10 + random.below(random.below(5) > 0 ? 70 : 300);
    return [
      `${index + 1}`.padStart(4, '0'),
      `${pick(TRADES)} ${index + 1}`,
      (town.lat + north + spread * bell()).toFixed(5),
      (town.lon + east + 1.6 * spread * bell()).toFixed(5),
      weight,
      (weight / (100 + random.below(200))).toFixed(2),
      5 + random.below(10),
      pick(WINDOWS),
      random.below(10) === 0 ? 'high' : '',
      random.below(9) === 0 ? 'chilled' : '',
      town.name,
    ].join();
  });
  return `id,name,lat,lon,weight,volume,service_minutes,window_start,window_end,priority,skills,depot\n${rows.join('\n')}\n`;
}

/** Vans, chilled vans and lorries at each town, enough for about `orders` orders. */
export function madeUpFleet(towns: Town[], orders: number): string {
  const rows = towns.flatMap(({ name, lat, lon }) =>
    [
      ['van', 30, '1200,9', '60,0.35,40,'],
      ['chilled', 70, '1000,7', '80,0.45,40,chilled'],
      ['lorry', 100, '3500,20', '130,0.7,32,'],
    ].map(([kind, share, capacity, costs]) => {
      const id = towns.length > 1 ? `${name}-${kind}` : kind;
      return `${id},${Math.ceil(orders / Number(share))},${capacity},${name},${lat},${lon},07:00,17:00,${costs},30,11:30,13:30`;
    }),
  );
  return `id,count,weight,volume,depot,depot_lat,depot_lon,shift_start,shift_end,fixed_cost,cost_per_km,speed_kmh,skills,break_minutes,break_start,break_end\n${rows.join('\n')}\n`;
}
