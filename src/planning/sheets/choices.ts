// How to read the sheets, as the library and the HTTP API are told it.
import * as z from 'zod';
import { isEncoding } from '../../formats/text-file.ts';
import { TIME_FORMATS } from './cells/time-format.ts';

const text = z
  .string()
  .min(1)
  .max(200)
  .regex(/^[^\0]*$/);

export const sheetChoices = {
  columns: z.record(text, text).optional(),
  ignoreColumns: z.array(text).max(1000).optional(),
  depot: text.optional(),
  sheet: text.optional(),
  fleetSheet: text.optional(),
  ownRoutesSheet: text.optional(),
  decimalMark: z.enum(['point', 'comma']).optional(),
  dateOrder: z.enum(['dmy', 'mdy']).optional(),
  timeFormat: z.enum(TIME_FORMATS).optional(),
  encoding: text.refine(isEncoding, 'name an encoding such as windows-1250').optional(),
  allowFarStops: z.boolean().optional(),
  skipHiddenRows: z.boolean().optional(),
  skipBadRows: z.boolean().optional(),
  strict: z.boolean().optional(),
};
