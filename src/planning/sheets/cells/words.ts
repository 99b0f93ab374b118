import { BrokenCell, type Cell } from '../grid/cell.ts';

/** In lower case, with only its letters and digits. */
export function normalise(text: Cell): string {
  return String(text)
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** "completeAfter" and "Load #1" give "complete after" and "load 1". */
export function wordsOf(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})|(?<=\p{L}{2})(?=\d)/gu, ' ')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();
}

const BLANK = /^(-+|–|—|n\/?a|null|nan)$/i;

export const isBlank = (cell: Cell): boolean =>
  cell === '' || (typeof cell === 'string' && BLANK.test(cell));

const NOTHING =
  /^(no|none|nil|nothing|n\.a\.?|not (required|needed|applicable)|no \w+s|no (limit|window|preference)|unlimited|any ?(time)?|all[ -]day|eod|end of day|flexible|\[\]|\{\}|keine?|nein|ohne|egal|ganztags|geen|nee|aucune?|non|néant|nenhuma?|não|nada|ningun[oa]|nessun[oa]|brak|нет)$/i;

/** "Unknown" and "to be confirmed" are no such words: they leave something open. */
export const saysNothing = (cell: Cell): boolean => typeof cell === 'string' && NOTHING.test(cell);

export function yesOrNo(cell: Cell): boolean | undefined {
  if (/^[✓✔☑]/.test(String(cell))) return true;
  const word = normalise(cell);
  if (/^(y|yes|true|t|1|x|j|ja|sim|si|oui|tak|wahr|vrai|verdadero|да)$/.test(word)) return true;
  if (/^(n|no|false|f|0|nein|nee|nao|non|nie|falsch|faux|falso|нет)$/.test(word)) return false;
  return undefined;
}

/** A spreadsheet's errors keep their names when it is saved as text. */
const ERROR =
  /^(#(N\/[AD]|NV|REF!|BEZUG!|VALUE!|WERT!|VALOR!|VALEUR!|DIV\/0!|NAME\?|NOM[EB]?\?|NUM!|NULL!|SPILL!|CALC!|ERROR!|¡\p{L}+!|#{3,})|Err:\d{3})$/u;

export const isBroken = (cell: Cell): boolean =>
  cell instanceof BrokenCell || (typeof cell === 'string' && ERROR.test(cell));

/** Without the marks that keep a spreadsheet from taking it for a number. Empty if it is broken. */
export const textOf = (cell: Cell): string =>
  cell === '' || isBroken(cell) ? '' : String(cell).replace(/^="(.*)"$|^'(\+?\d+)$/s, '$1$2');
