import type { Distances } from '../../problem/distances.ts';
import { InputError } from '../../problem/input-error.ts';
import { parseNumber, quote } from '../number.ts';
import { type Document, requireField, requireSection, words } from './document.ts';
import { WEIGHT_TYPES } from './keywords.ts';
import { readMatrix } from './matrix.ts';
import { type Numbering, readNodeTable } from './node-table.ts';

const AXES = ['x', 'y', 'z'];

export interface Geometry {
  distances: Distances;
  display: Float64Array | null;
}

export function readGeometry(document: Document, numbering: Numbering): Geometry {
  const field = requireField(document, 'EDGE_WEIGHT_TYPE', 'EUC_2D');
  const name = field.text.toUpperCase();
  if (name === 'EXPLICIT') {
    const values = readMatrix(document, numbering);
    return { distances: { kind: 'matrix', values }, display: readDisplay(document, numbering) };
  }
  const type = WEIGHT_TYPES.get(name);
  if (!type) {
    throw new InputError(
      `EDGE_WEIGHT_TYPE is ${quote(field.text)}; use EXPLICIT or one of ${[...WEIGHT_TYPES.keys()].join(', ')}`,
      field.place,
    );
  }
  const matrix = document.sections.get('EDGE_WEIGHT_SECTION');
  if (matrix) {
    throw new InputError(
      `both this matrix and ${name} give the distances; set EDGE_WEIGHT_TYPE to EXPLICIT, or remove the matrix`,
      matrix.place,
    );
  }
  const { values: points } = readNodeTable(
    requireSection(document, 'NODE_COORD_SECTION'),
    numbering,
    { names: AXES.slice(0, type.axes), parse: parseNumber, stride: 3 },
  );
  const { metric, rounding } = type;
  return { distances: { kind: 'points', points, metric, rounding }, display: null };
}

function readDisplay(document: Document, numbering: Numbering): Float64Array | null {
  const section =
    document.sections.get('DISPLAY_DATA_SECTION') ?? document.sections.get('NODE_COORD_SECTION');
  if (!section?.rows.length) return null;
  const names = words(section.rows[0]).length === 4 ? AXES : AXES.slice(0, 2);
  const { values } = readNodeTable(section, numbering, { names, parse: parseNumber, stride: 3 });
  return values.filter((_, index) => index % 3 < 2);
}
