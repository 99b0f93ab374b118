import * as z from 'zod';
import { share } from '../ga-nn/parameters.ts';

export const parameters = z.object({
  population: z.int().min(2).max(200).default(40),
  elite: share(0.5),
  crossover: share(0.8),
  mutation: share(0.06),
});

export type PlusParameters = z.infer<typeof parameters>;
