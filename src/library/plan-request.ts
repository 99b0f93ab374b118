import * as z from 'zod';
import { PLAN_DEFAULTS } from '../planning/defaults.ts';
import type { PlanRequest } from '../planning/prepare-plans.ts';
import { sheetChoices } from '../planning/sheets/choices.ts';
import {
  matrixObject,
  orderObject,
  ownStopObject,
  vehicleObject,
} from '../planning/sheets/objects.ts';
import { configure } from '../solvers/configuration.ts';
import { checked } from './options.ts';

const text = z.string().min(1);
const positive = z.number().positive();
const part = z.unknown().optional();
const parts = z.strictObject({
  orders: z.custom<unknown>(Boolean),
  fleet: part,
  matrix: part,
  timeMatrix: part,
  ownRoutes: part,
});

export const planOptions = z.strictObject({
  balance: z.enum(['hours', 'stops']).optional(),
  margin: z.number().min(0).optional(),
  timeLimit: positive.optional(),
  iterations: z.int().min(1).optional(),
  seed: z.int32().min(0).default(1),
  warmStart: text.optional(),
  keepDrivers: z.boolean().optional(),
  detour: positive.default(PLAN_DEFAULTS.detour),
  speed: positive.default(PLAN_DEFAULTS.speed),
  osrm: z.url({ protocol: /^https?$/ }).optional(),
  map: text.optional(),
  addresses: text.optional(),
  maxSnap: positive.default(PLAN_DEFAULTS.maxSnap),
  timeZone: text.optional(),
  ...sheetChoices,
});

export const queuedPlanOptions = planOptions.extend({
  name: text.max(200).optional(),
  tags: z.array(text.max(200)).optional(),
  trials: z.int().min(1).max(1000).optional(),
  cooperate: z.boolean().optional(),
  deadline: text.optional(),
});

/** A path stands as it is. A fault in an object names its place, from 1, as a sheet's names its line. */
function pathOr<Schema extends z.ZodType>(
  name: string,
  schema: Schema,
  given: unknown,
): string | z.output<Schema> | undefined {
  if (given === undefined || typeof given === 'string') return given;
  return checked(schema, given, ([index]) =>
    typeof index === 'number' ? `${name}:${index + 1}: ` : `${name}: `,
  );
}

export function planRequestOf(
  day: unknown,
  options: z.output<typeof queuedPlanOptions>,
): PlanRequest {
  const { orders, fleet, matrix, timeMatrix, ownRoutes } = checked(parts, day);
  const { timeLimit, iterations, decimalMark, ...rest } = options;
  return {
    ...rest,
    orders: pathOr('orders', z.array(orderObject).min(1), orders) ?? [],
    fleet: pathOr('fleet', z.array(vehicleObject).min(1), fleet),
    matrix: pathOr('matrix', matrixObject, matrix),
    timeMatrix: pathOr('timeMatrix', matrixObject, timeMatrix),
    ownRoutes: pathOr('ownRoutes', z.array(ownStopObject).min(1), ownRoutes),
    osrm: matrix ? undefined : rest.osrm,
    decimalMark: decimalMark && (decimalMark === 'point' ? '.' : ','),
    priority: PLAN_DEFAULTS.priority,
    configuration: configure(PLAN_DEFAULTS.algorithm, {}, { timeLimit, iterations }),
  };
}
