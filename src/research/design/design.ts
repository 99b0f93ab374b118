// What a campaign asks for, apart from its instances. Files, the API and the library share it.
import * as z from 'zod';
import { HIGHEST_PRIORITY } from '../../connection/queue/dispatch.ts';
import { budget } from './budget.ts';

/** A lone value stands for a list of one. */
export function oneOrMore<Item extends z.ZodType>(
  item: Item,
): z.ZodType<z.output<Item>[], z.input<Item> | z.input<Item>[]> {
  return z.preprocess(
    (given) => (given === undefined || Array.isArray(given) ? given : [given]),
    z.array(item).min(1),
  );
}

export const text = z.preprocess(
  (given) => (typeof given === 'number' ? String(given) : given),
  z
    .string()
    .trim()
    .min(1)
    .max(200)
    .regex(/^\P{Cc}*$/u, 'use no control characters'),
) as z.ZodType<string, string>;

const limits = {
  timeLimit: oneOrMore(budget).optional(),
  iterations: oneOrMore(budget).optional(),
  generations: oneOrMore(budget).optional(),
  noImprovement: oneOrMore(budget).optional(),
  targetCost: z.number().min(0).optional(),
};

const value = z.union(
  [z.number(), z.boolean(), z.string().max(200), z.null()],
  'give a number, a word, or a list of them',
);

const solver = z.strictObject({
  algorithm: text,
  label: text.optional(),
  set: z.record(z.string(), oneOrMore(value)).default({}),
  ...limits,
});

const race = z.strictObject({
  firstTest: z.int().min(2).default(5),
  alpha: z.number().gt(0).max(0.5).default(0.05),
  budget: z.number().gt(0).max(1).default(0.4),
});

export const design = z.strictObject({
  name: text.optional(),
  tags: oneOrMore(text).optional(),
  solvers: oneOrMore(
    z.preprocess(
      (given) => (typeof given === 'string' ? { algorithm: given } : given),
      solver,
    ) as z.ZodType<z.output<typeof solver>, string | z.input<typeof solver>>,
  ).optional(),
  trials: z.int().min(1).default(10),
  seed: z.int().min(0).default(1),
  ...limits,
  race: (
    z.preprocess(
      (given) => (given === true ? {} : given || undefined),
      race.optional(),
    ) as z.ZodType<z.output<typeof race> | undefined, boolean | z.input<typeof race>>
  ).optional(),
  cooperate: z.boolean().optional(),
  combineLimit: z.number().min(0).max(86_400).optional(),
  priority: z.int().min(-HIGHEST_PRIORITY).max(HIGHEST_PRIORITY).default(0),
  idempotencyKey: text.optional(),
  vehicles: z.int().min(1).optional(),
  rounding: z.enum(['nint', 'exact', 'trunc1']).optional(),
});

export type Design = z.output<typeof design>;
export type SolverEntry = z.output<typeof solver>;
