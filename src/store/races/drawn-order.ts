import { Random } from '../../solvers/random.ts';

/**
 * For each seed, the order in which that pass of a race takes its instances. A race is not stored with
 * its order, so a change here would reorder those that are unfinished.
 */
export function drawnOrder(instances: number): (seed: number) => number[] {
  const orders = new Map<number, number[]>();
  return (seed) => {
    let order = orders.get(seed);
    if (!order) {
      order = Array.from({ length: instances }, (_, at) => at);
      new Random(seed).shuffle(order);
      orders.set(seed, order);
    }
    return order;
  };
}
