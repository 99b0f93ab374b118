import { InputError, type Place } from '../problem/input-error.ts';

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
/** Sums of larger values lose whole units in a double. */
const LARGEST = 1e15;

export function parseNumber(text: string, what: string, place: Place): number {
  if (!DECIMAL.test(text)) {
    const fix = /^[+-]?[\d.]+,[\d,.]+$/.test(text)
      ? 'a comma could mark decimals or thousands, so write it like 1234.5'
      : 'write a number such as 12 or 12.5';
    throw new InputError(`${what} is ${quote(text)}; ${fix}`, place);
  }
  const value = Number(text);
  if (Math.abs(value) > LARGEST) {
    throw new InputError(
      `${what} is ${quote(text)}, past the limit of 1e15; use larger units`,
      place,
    );
  }
  // Turns -0 into 0, so that equal content has equal bytes.
  return value + 0;
}

export function parseNonNegative(text: string, what: string, place: Place): number {
  const value = parseNumber(text, what, place);
  if (value < 0) throw new InputError(`${what} is ${text}; it must be 0 or more`, place);
  return value;
}

export function parseCount(text: string, what: string, place: Place): number {
  const value = parseNumber(text, what, place);
  if (!Number.isInteger(value) || value < 1) {
    throw new InputError(`${what} is ${text}; it must be a whole number, 1 or more`, place);
  }
  return value;
}

/** A piece of the user's file, short and safe to print. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}
