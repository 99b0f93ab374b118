import type { SharedExports } from '../webassembly.ts';

type Counters = Record<
  'absentCount' | 'leastForgone' | 'overloaded' | 'late' | 'overlong',
  { value: number }
>;

/** What planning-kernel/index.ts exports. */
export interface Exports extends SharedExports, Counters {
  defineNetwork(nodes: number, data: number, radius: number): void;
  defineRounding(steps: number, offset: number): void;
  defineRoads(columns: number, places: number): void;
  assignNetwork(index: number, cells: number): void;
  assumeNetwork(cells: number): void;
  defineSizes(customers: number, vehicles: number, types: number): void;
  defineType(
    index: number,
    count: number,
    capacity: number,
    start: number,
    end: number,
    fixedCost: number,
    costPerDistance: number,
    maxLength: number,
  ): void;
  defineShift(index: number, pace: number, start: number, end: number): void;
  defineBreak(index: number, duration: number, earliest: number, latest: number): void;
  defineStop(
    node: number,
    demand: number,
    opens: number,
    closes: number,
    service: number,
    prize: number,
    allowed: number,
  ): void;
  defineLimits(index: number, stops: number, trips: number, reloadDuration: number): void;
  defineHours(
    index: number,
    costPerTime: number,
    overtimeAfter: number,
    overtimeCost: number,
    maxDuration: number,
  ): void;
  defineDrivingBreak(index: number, after: number, duration: number): void;
  defineOrder(node: number, carrier: boolean, sibling: number, delivery: number): void;
  defineKeeping(moveWeight: number, dropWeight: number): void;
  defineKeeper(node: number, type: number): void;
  defineBackhaul(node: number): void;
  defineCollection(node: number, load: number): void;
  defineGain(node: number, load: number): void;
  defineWindows(node: number, windows: number, count: number, release: number): void;
  defineBalance(rate: number, vehicles: number): void;
  defineNeighbours(nodes: number, count: number): void;
  prepare(): void;
  readSolution(nodes: number, length: number): void;
  insertAbsent(nodes: number, count: number): void;
  construct(nodes: number, count: number, favoured: number): void;
  append(nodes: number, count: number, favoured: number): void;
  economiseAll(): void;
  dropRoute(): void;
  squeeze(iterations: number): number;
  limitRoutes(most: number): void;
  restart(seeds: number): void;
  exactCost(): number;
  countBreaches(): void;
  adjustPrices(load: number, time: number, length: number, up: number, down: number): void;
  adjustRents(step: number, lowest: number, highest: number): void;
  aimToForgo(prizes: number): void;
  defineChoiceWorth(worth: number): void;
  chargeMoves(move: number, drop: number): void;
  scalePrices(scale: number): void;
  scalePrizes(scale: number): void;
}

/** Puts an array into the kernel's memory, and gives its address. */
export function copy(kernel: Exports, { buffer, byteOffset, byteLength }: ArrayBufferView): number {
  const address = kernel.allocate(byteLength);
  new Uint8Array(kernel.memory.buffer, address).set(new Uint8Array(buffer, byteOffset, byteLength));
  return address;
}
