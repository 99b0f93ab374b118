/** A part of a phone cell, with what to dial if it is a number. */
export interface PhonePart {
  text: string;
  dial?: string;
}

/** The shortest national numbers have six digits, and E.164 allows fifteen. */
const DIALLABLE = /^\+?\d{6,15}$/;
/** A date, or a number that a spreadsheet took for a decimal. */
const LOOKALIKE = /^\d{4}-\d\d-\d\d$|^\d\d?[.-]\d\d?[.-](19|20)\d\d$|\.\d$/;
/** As in 030/1234567, where the slash parts no two numbers. */
const AREA_CODE_SLASH = /^(0\d{1,4}|\+\d{1,3} \d{1,4}) ?\//;

function dialOf(text: string): string | undefined {
  // A number copied from a phone's contacts brings invisible marks with it.
  const plain = text.replace(/\p{Cf}/gu, '').trim();
  if (LOOKALIKE.test(plain)) return undefined;
  const dial = plain
    .replace(AREA_CODE_SLASH, '$1')
    // The 0 of +44 (0)20 is dialled only without the country's code.
    .replace(/^((?:\+|00)\d{1,3})\s*\(0\)/, '$1')
    .replace(/[\s().\p{Pd}]/gu, '');
  return DIALLABLE.test(dial) ? dial : undefined;
}

/** A number, or a list of nothing but numbers, can be dialled. Anything else is one part of text. */
export function phoneParts(cell: string): PhonePart[] {
  if (!cell) return [];
  const dial = dialOf(cell);
  if (dial) return [{ text: cell, dial }];
  const parts = cell.split(/[,;/\n]/).map((text) => ({ text: text.trim(), dial: dialOf(text) }));
  return parts.every((part) => part.dial) ? parts : [{ text: cell }];
}
