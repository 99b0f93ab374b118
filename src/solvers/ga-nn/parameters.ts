import * as z from 'zod';

export const share = (fallback: number): z.ZodDefault<z.ZodNumber> =>
  z.number().min(0).max(1).default(fallback);

export const parameters = z.object({
  // As published.
  variant: z.enum(['plain', 'dh', 'gm', 'gm-only', 'dh-gm']).default('dh-gm'),
  population: z.int().min(2).max(1_000_000).default(1200),
  elite: share(0.2),
  crossover: share(0.8),
  mutation: share(0.01),
  downhillAfter: z.int().min(1).default(30),
  downhillShare: share(1 / 3),
  // Left open by the paper; null is worked out from the instance.
  wv: z.number().min(0).default(0),
  wr: z.number().positive().nullable().default(null),
  rows: z.int().min(1).nullable().default(null),
  sweepShare: share(0.1),
  distinctElite: z.boolean().default(true),
  crossoverKind: z.enum(['one-point', 'two-point', 'uniform']).default('two-point'),
  scaling: z.enum(['inverse', 'window']).default('inverse'),
});

export type GaParameters = z.infer<typeof parameters>;
