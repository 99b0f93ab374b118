import { InputError } from '../../problem/input-error.ts';
import { quote } from '../number.ts';
import { CellError } from './cell-error.ts';
import { readGrid } from './grid.ts';
import { markOf, parseDecimal } from './numbers.ts';
import type { SheetOptions } from './sheet.ts';

/** A square table with ids along its top and its side. A blank cell means that there is no way. */
export interface MatrixSheet {
  file: string;
  has(id: string): boolean;
  between(from: string, to: string): number | null;
}

export async function readMatrix(file: string, options: SheetOptions): Promise<MatrixSheet> {
  // Decimal commas can outnumber semicolons, but they do not give all rows the same width.
  const { rows, separator } = await readGrid(
    file,
    (sample) => {
      const widest = Math.max(0, ...sample.map(({ cells }) => cells.length));
      return widest > 1 ? sample.filter(({ cells }) => cells.length === widest).length : 0;
    },
    options.encoding,
  );
  const first = rows.findIndex(({ cells }) => cells.filter((cell) => cell !== '').length > 1);
  if (first < 0)
    throw new InputError('there is no table here; put the ids along the top and down the side', {
      file,
    });
  const ids = rows[first].cells.slice(1).map(String);
  while (ids.at(-1) === '') ids.pop();
  const columns = new Map(ids.map((id, position) => [id, position]));
  if (columns.size < ids.length) {
    const twice = ids.find((id, position) => columns.get(id) !== position) ?? '';
    throw new InputError(`two columns are headed ${quote(twice)}; remove one`, {
      file,
      line: rows[first].line,
    });
  }
  const body = rows.slice(first + 1);
  const shown = body
    .flatMap(({ cells }) => cells.slice(1, 50))
    .map((cell) => markOf(cell))
    .find(Boolean);
  const mark = options.decimalMark ?? shown ?? (separator === ',' ? '.' : undefined);
  const values = new Map<string, Float64Array>();
  for (const { line, cells } of body) {
    const place = { file, line };
    if (values.has(String(cells[0])))
      throw new InputError(`${quote(String(cells[0]))} has two rows; remove one`, place);
    if (cells.length <= ids.length || cells.slice(ids.length + 1).some((cell) => cell !== '')) {
      throw new InputError(`the row must have its id and ${ids.length} figures`, place);
    }
    const figures = Float64Array.from(ids, (id, position) => {
      const cell = cells[position + 1];
      try {
        const value = cell === '' || cell === '-' ? NaN : parseDecimal(cell, mark);
        if (value < 0) throw new CellError('it must be 0 or more');
        return value;
      } catch (error) {
        throw new InputError(
          `column ${position + 2} (${id}) is ${quote(String(cell))}; ${(error as Error).message}`,
          place,
        );
      }
    });
    values.set(String(cells[0]), figures);
  }
  return {
    file,
    has: (id) => columns.has(id) && values.has(id),
    between(from, to) {
      const value = values.get(from)?.[columns.get(to) ?? -1] ?? NaN;
      return Number.isNaN(value) ? null : value;
    },
  };
}
