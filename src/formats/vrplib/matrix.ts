import { InputError } from '../../problem/input-error.ts';
import { parseNonNegative, parseNumber, quote } from '../number.ts';
import { type Document, requireField, requireSection, words } from './document.ts';
import type { Numbering } from './node-table.ts';

/** The columns that a row of the file holds: from the first, up to but not the second. */
type Span = (row: number, nodes: number) => [number, number];

const upper: Span = (row, nodes) => [row + 1, nodes];
const lower: Span = (row) => [0, row];
const upperDiagonal: Span = (row, nodes) => [row, nodes];
const lowerDiagonal: Span = (row) => [0, row + 1];
const full: Span = (_, nodes) => [0, nodes];

// A triangle by columns lists the same numbers as the opposite triangle by rows.
const FORMATS = new Map<string, Span>([
  ['FULL_MATRIX', full],
  ['UPPER_ROW', upper],
  ['LOWER_ROW', lower],
  ['UPPER_DIAG_ROW', upperDiagonal],
  ['LOWER_DIAG_ROW', lowerDiagonal],
  ['UPPER_COL', lower],
  ['LOWER_COL', upper],
  ['UPPER_DIAG_COL', lowerDiagonal],
  ['LOWER_DIAG_COL', upperDiagonal],
]);

export function readMatrix(document: Document, numbering: Numbering): Float64Array {
  const { nodes } = numbering;
  const format = requireField(document, 'EDGE_WEIGHT_FORMAT', 'FULL_MATRIX');
  const span = FORMATS.get(format.text.toUpperCase());
  if (!span) {
    throw new InputError(
      `EDGE_WEIGHT_FORMAT is ${quote(format.text)}; use one of ${[...FORMATS.keys()].join(', ')}`,
      format.place,
    );
  }
  const section = requireSection(document, 'EDGE_WEIGHT_SECTION');
  let expected = 0;
  for (let row = 0; row < nodes; row++) expected += span(row, nodes)[1] - span(row, nodes)[0];
  const found = section.rows.reduce((count, line) => count + words(line).length, 0);
  if (found !== expected) {
    throw new InputError(
      `EDGE_WEIGHT_SECTION has ${found} of the ${expected} numbers that ${format.text} needs for ${nodes} nodes; correct the section, the format or DIMENSION`,
      section.place,
    );
  }

  const values = new Float64Array(nodes * nodes);
  let row = -1;
  let [column, end] = [0, 0];
  for (const line of section.rows) {
    for (const word of words(line)) {
      while (column >= end) [column, end] = span(++row, nodes);
      const from = numbering.nodeAt(row);
      const to = numbering.nodeAt(column++);
      // Files fill the diagonal with 0, -1 or a huge number; no route uses it.
      const weight = (from === to ? parseNumber : parseNonNegative)(word, 'a distance', line.place);
      if (from === to) continue;
      values[from * nodes + to] = weight;
      if (span !== full) values[to * nodes + from] = weight;
    }
  }
  return values;
}
