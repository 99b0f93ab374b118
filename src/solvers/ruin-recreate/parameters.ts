import * as z from 'zod';

export const parameters = z.object({
  /** Customers that a ruin removes, on average. */
  removals: z.number().min(1).max(25).default(8),
  /** The chance that an insertion passes over its cheapest place. */
  blink: z.number().min(0).max(1).default(0.01),
  /** The first and last temperature, in mean distances between consecutive customers. */
  hot: z.number().positive().max(1000).default(1.7),
  cold: z.number().positive().max(1000).default(0.045),
  /** About how many solutions to anneal and cross; null is worked out from the budget. */
  population: z.int().min(1).max(1000).nullable().default(null),
});

export type RuinRecreateParameters = z.infer<typeof parameters>;
