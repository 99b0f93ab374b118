// A night's plan of a delivery day, and what the morning then does to that day.
import { readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { parse } from 'csv-parse/sync';
import { readBatch } from '../../src/planning/batch.ts';
import { PLAN_DEFAULTS } from '../../src/planning/defaults.ts';
import type { EarlierRoutes } from '../../src/planning/earlier-plan.ts';
import type { PreparedDay } from '../../src/planning/manifest.ts';
import { Random } from '../../src/solvers/random.ts';
import type { Sheets } from './day.ts';

type Row = Record<string, string>;

/** So many orders are cancelled, and so many arrive. */
const CHANGED = 4;

const rowsOf = (file: string): Row[] => parse(readFileSync(file), { columns: true });

export class Morning {
  readonly #sheets: Sheets;
  readonly #orders: Row[];
  /** A row for each vehicle, so that any one can be removed. */
  readonly #fleet: Row[];
  readonly #arriving: Row[];
  readonly #seed: number;

  constructor(sheets: Sheets, seed: number) {
    this.#sheets = sheets;
    this.#seed = seed;
    this.#orders = rowsOf(sheets.orders);
    this.#arriving = this.#drawn(this.#orders, CHANGED);
    this.#fleet = rowsOf(sheets.fleet).flatMap(({ count, ...row }) =>
      Array.from({ length: Number(count) }, (_, at) => ({ ...row, id: `${row.id}-${at + 1}` })),
    );
  }

  /** The matrices have no other places, so the night lacks the orders that arrive later. */
  night(): Promise<PreparedDay> {
    return this.#read(this.#nightOrders(), this.#fleet);
  }

  /** Some of the orders that were to be driven are cancelled, and as many arrive. */
  withOtherOrders(earlier: EarlierRoutes): Promise<PreparedDay> {
    const driven = earlier.flatMap(({ stops }) => stops.map(({ id }) => id));
    const cancelled = this.#drawn(driven, CHANGED);
    const orders = this.#orders.filter(({ id }) => !cancelled.includes(id));
    return this.#read(orders, this.#fleet);
  }

  /** One of the vehicles that had a route is gone. */
  withoutVehicle(earlier: EarlierRoutes): Promise<PreparedDay> {
    const [{ vehicle }] = this.#drawn(earlier, 1);
    const fleet = this.#fleet.filter(({ id }) => id !== vehicle);
    return this.#read(this.#nightOrders(), fleet);
  }

  #nightOrders(): Row[] {
    return this.#orders.filter((order) => !this.#arriving.includes(order));
  }

  #drawn<Item>(items: Item[], count: number): Item[] {
    const order = [...items.keys()];
    new Random(this.#seed).shuffle(order);
    return order.slice(0, count).map((at) => items[at]);
  }

  async #read(orders: Row[], fleet: Row[]): Promise<PreparedDay> {
    const options = { ...PLAN_DEFAULTS, ...this.#sheets, orders, fleet };
    return (await readBatch(options, { home: tmpdir() })).plans[0];
  }
}
