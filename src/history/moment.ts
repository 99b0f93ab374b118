import { DateTime } from 'luxon';
import { InputError } from '../problem/input-error.ts';

const UNITS = { h: 'hours', d: 'days', w: 'weeks' };
const WEEKDAYS = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'];

/** A date, a date and time, so long ago, or the last such weekday; in this machine's time zone. A whole day has two ends. */
export function parseMoment(given: string, what: string): { from: DateTime; to: DateTime } {
  const text = given
    .trim()
    .toLowerCase()
    .replace(/^last /, '');
  const today = DateTime.now().startOf('day');
  const [, amount, unit] = /^(\d{1,4})([hdw])$/.exec(text) ?? [];
  const weekday = WEEKDAYS.indexOf(text);
  const daysAgo =
    weekday >= 0 ? ((today.weekday - weekday + 5) % 7) + 1 : ['today', 'yesterday'].indexOf(text);
  const from = amount
    ? DateTime.now().minus({ [UNITS[unit as keyof typeof UNITS]]: Number(amount) })
    : daysAgo >= 0
      ? today.minus({ days: daysAgo })
      : DateTime.fromISO(text.toUpperCase().replace(' ', 'T'));
  if (!from.isValid || !(amount || daysAgo >= 0 || /^\d{4}-\d\d-\d\d/.test(text))) {
    throw new InputError(
      `${what} is "${given}"; write 2027-01-31, 2027-01-31T05:30, 7d, yesterday or tuesday`,
    );
  }
  return { from, to: daysAgo >= 0 || /^[\d-]{10}$/.test(text) ? from.endOf('day') : from };
}
