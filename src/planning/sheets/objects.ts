// A day as a program gives it: each order and vehicle is an object with the sheets' own columns.
import * as z from 'zod';
import { FURTHER_WINDOWS } from './orders/columns.ts';

const text = z
  .string()
  .max(1000)
  .regex(/^[^\0]*$/);
const amount = z.number().min(0).max(1e12);
const time = text.describe('A time of day, such as 08:30');

function all<Name extends string, Schema extends z.ZodType>(
  schema: Schema,
  ...names: Name[]
): Record<Name, z.ZodOptional<Schema>> {
  return Object.fromEntries(names.map((name) => [name, schema.optional()])) as Record<
    Name,
    z.ZodOptional<Schema>
  >;
}

export const orderObject = z.strictObject({
  id: text,
  ...all(z.number(), 'lat', 'lon'),
  ...all(amount, 'demand', 'weight', 'volume', 'pallets', 'service_minutes', 'carrier_cost'),
  ...all(amount, 'collect_demand', 'collect_weight', 'collect_volume', 'collect_pallets'),
  ...all(text, 'name', 'address', 'depot', 'date', 'window', 'vehicle', 'pickup_address'),
  ...all(text, 'address2', 'city', 'postcode', 'pickup_city', 'pickup_postcode', 'phone', 'notes'),
  ...all(time, 'window_start', 'window_end', 'available_from'),
  ...all(time, ...FURTHER_WINDOWS.flat()),
  ...all(time, 'pickup_window_start', 'pickup_window_end'),
  ...all(z.number(), 'pickup_lat', 'pickup_lon'),
  pickup_service_minutes: amount.optional(),
  priority: z.union([z.number(), z.enum(['low', 'normal', 'high', 'urgent'])]).optional(),
  skills: z.array(text).optional(),
  type: z.enum(['delivery', 'pickup']).optional(),
  splittable: z.boolean().optional(),
});

export const vehicleObject = z.strictObject({
  id: text,
  ...all(z.number(), 'depot_lat', 'depot_lon'),
  ...all(amount, 'capacity', 'weight', 'volume', 'pallets', 'count', 'max_km', 'speed_kmh'),
  ...all(amount, 'fixed_cost', 'cost_per_km', 'cost_per_hour', 'overtime_cost_per_hour'),
  ...all(amount, 'overtime_after_hours', 'max_hours', 'max_stops', 'reload_minutes', 'max_trips'),
  ...all(amount, 'break_minutes', 'break_after_driving_hours', 'height_m', 'gross_tonnes'),
  ...all(text, 'depot', 'depot_address', 'end_address', 'driver', 'date', 'profile'),
  ...all(text, 'depot_city', 'depot_postcode', 'end_city', 'end_postcode'),
  ...all(time, 'shift_start', 'shift_end', 'break_start', 'break_end'),
  ...all(z.number(), 'end_lat', 'end_lon'),
  skills: z.array(text).optional(),
  ...all(z.boolean(), 'return_to_depot', 'available'),
});

export const ownStopObject = z.strictObject({
  vehicle: text.min(1),
  order: text.min(1),
  ...all(amount, 'stop', 'trip'),
  action: z.enum(['delivery', 'pickup']).optional(),
  date: text.optional(),
});

export const matrixObject = z
  .strictObject({ ids: z.array(text), rows: z.array(z.array(amount.nullable())) })
  .refine(
    ({ ids, rows }) => [rows, ...rows].every(({ length }) => length === ids.length),
    'give a row and a column for each id',
  )
  .refine(({ ids }) => new Set(ids).size === ids.length, 'give each place its own id');

export type MatrixObject = z.output<typeof matrixObject>;
