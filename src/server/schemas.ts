// The shapes of requests and answers. The compiler holds each answer's to what its route returns.
import * as z from 'zod';

/** Postgres refuses a NUL. */
export const word = z
  .string()
  .min(1)
  .max(200)
  .regex(/^[^\0]*$/);
export const whole = (most = 2 ** 31 - 1): z.ZodCoercedNumber =>
  z.coerce.number().int().min(1).max(most);
export const campaignParams = z.object({ campaign: word.describe('An id or a name') });

const [int, number, string] = [z.int(), z.number(), z.string()];
const optional = number.nullable();

export const pageOf = <Item extends z.ZodType>(
  item: Item,
): z.ZodObject<{ items: z.ZodArray<Item>; next: z.ZodNullable<z.ZodString> }> =>
  z.object({
    items: z.array(item),
    next: string.nullable().describe('Pass it as `after` for the next page'),
  });

/** An answer whose fields the manual lists under a command. */
export const asCommand = (command: string): z.ZodUnknown =>
  z.unknown().describe(`As "gannet ${command} --format json"`);

export const refusal = {
  '4xx': z.object({ error: string }).describe('What is wrong, a line for each fault'),
};

export const receipt = z.object({ campaign: int, trials: int });

export const failure = z.object({
  campaign: int,
  instance: string,
  configuration: string,
  seed: int.nullable(),
  error: string.nullable(),
});

export const status = z.object({
  campaign: int,
  name: string.nullable(),
  tags: z.array(string),
  plans: int,
  createdAt: string,
  trials: int,
  queued: int,
  running: int,
  done: int,
  failed: int,
  cancelled: int,
  combining: int,
  racing: z.boolean(),
  teams: z
    .array(z.object({ instance: string, trials: int, round: int, rounds: int, cost: optional }))
    .describe('Cooperating trials that are under way, with their best cost so far'),
  failures: z.array(failure),
  waiting: string.nullable(),
});

export const run = z.object({
  id: int,
  campaign: int,
  instance: string,
  algorithm: string,
  configuration: string,
  seed: int,
  objective: number,
  cost: number,
  feasible: z.boolean(),
  vehicles: int,
  seconds: number,
  gap: optional,
  solverVersion: string,
  host: string,
  finishedAt: string,
  starved: z.boolean().describe('Its time limit ended it, and it had too little of a core'),
  starvedCoreShare: optional.describe('The share of a core that it had, if it was starved'),
  cooperating: int.nullable().describe('How many trials worked together for it'),
});

export const best = run
  .pick({
    id: true,
    campaign: true,
    instance: true,
    algorithm: true,
    configuration: true,
    seed: true,
    cost: true,
    gap: true,
    finishedAt: true,
    starved: true,
    starvedCoreShare: true,
  })
  .extend({ instanceHash: string, bks: optional });

export const instanceResult = z.object({
  instance: string,
  campaign: int,
  name: string.nullable(),
  configuration: string,
  runs: int,
  best: optional,
  mean: optional,
  bks: optional,
  gap: optional,
  bestRun: int.nullable(),
  createdAt: string,
  starved: int.describe('How many of its runs were starved'),
  starvedCoreShare: optional.describe('The mean share of a core that those had'),
});

export const stop = z.object({
  campaign: int,
  plan: string,
  date: string,
  vehicle: string.nullable(),
  stop: int.nullable(),
  arrival: string.nullable(),
  action: string.nullable(),
  order: string,
  name: string,
  address: string.nullable(),
  reason: string.nullable(),
  exceptions: string.nullable(),
  version: int,
});

const point = z.array(number).length(2);

export const drawing = z.object({
  clock: z.boolean().describe('Times are minutes after midnight'),
  depots: z.array(point),
  unassigned: z.array(point),
  routes: z.array(
    z.object({
      name: string,
      from: point,
      to: point.nullable(),
      load: number,
      capacity: number,
      distance: number,
      starts: number,
      ends: number,
      stops: z.array(
        z.object({
          at: point,
          label: string,
          demand: number,
          begins: number,
          leaves: number,
          reloaded: z.literal(true).optional(),
        }),
      ),
    }),
  ),
});
