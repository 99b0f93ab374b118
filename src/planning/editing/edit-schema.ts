import * as z from 'zod';
import type { EditOptions, PlanEdit } from './edit-fields.ts';

/** Someone is waiting for the answer. A longer search is a new plan, with --warm-start. */
const MOST_SECONDS = 100;
const MOST_ITERATIONS = 1e6;
const MOST_EDITS = 1000;

const id = z.string().min(1).max(1000);
const number = z.int32().min(1);
const stop = {
  order: id,
  action: z.enum(['delivery', 'pickup']).optional(),
  part: number.optional(),
};
const edit = <Types extends string, Shape extends z.ZodRawShape>(
  types: [Types, ...Types[]],
  shape: Shape,
): z.ZodObject<Shape & { type: z.ZodLiteral<Types> }, z.core.$strict> =>
  z.strictObject({ ...shape, type: z.literal(types) });

export const planEdits = z
  .array(
    z.discriminatedUnion('type', [
      edit(['move'], {
        ...stop,
        vehicle: id,
        position: number.optional(),
        trip: number.optional(),
      }),
      edit(['unassign'], { order: id, hold: z.boolean().optional() }),
      edit(['reload', 'no-reload'], { vehicle: id, before: number }),
      edit(['off-road', 'on-road', 'unlock'], { vehicle: id }),
      edit(['lock'], { vehicle: id, stops: z.int32().min(0).optional() }),
      edit(['optimise'], {
        timeLimit: z.number().positive().max(MOST_SECONDS).optional(),
        iterations: number.max(MOST_ITERATIONS).optional(),
        keepDrivers: z.boolean().optional(),
      }),
      edit(['routes'], {
        routes: z.array(
          z.strictObject({
            vehicle: id,
            stops: z.array(z.strictObject({ ...stop, trip: number.optional() })),
          }),
        ),
      }),
      edit(['undo'], {}),
      edit(['restore', 'reapply'], { version: number }),
    ]),
  )
  .min(1)
  .max(MOST_EDITS)
  .refine(
    (edits) => edits.filter(({ type }) => type === 'optimise').length <= 1,
    'optimise once at most',
  ) satisfies z.ZodType<PlanEdit[]>;

export const editOptions = z.strictObject({
  version: number.describe('The one that is being edited'),
  acceptExceptions: z.boolean().optional(),
  dryRun: z.boolean().optional(),
  author: z
    .string()
    .max(200)
    .regex(/^\P{Cc}*$/u)
    .optional(),
}) satisfies z.ZodType<EditOptions>;
