// How a sheet was read, for the planner to check before it is planned.
import { KINDS } from './columns/kinds.ts';
import { FIRST_VALUES, type Sheet } from './sheet.ts';

export interface ColumnReading {
  header: string;
  /** The plain name of its meaning; null if it is not used. */
  read_as: string | null;
  /** That of its bare figures, where it has one. */
  unit: string;
  first_values: string[];
}

export interface SheetReading {
  sheet: 'orders' | 'fleet' | 'routes';
  file: string;
  rows: number;
  columns: ColumnReading[];
  /** The plain names that a column of this sheet can be given. */
  meanings: string[];
}

function unitOf<Name extends string>(sheet: Sheet<Name>, name: Name): string {
  const { holds } = sheet.layout.specs[name];
  if (holds === KINDS.time)
    return sheet.times.format === 'clock' ? '' : `${sheet.times.format} after midnight`;
  if (!holds.measures || !sheet.firstValues.has(name)) return '';
  return sheet.amounts.unit(name)?.symbol ?? sheet.layout.column(name)?.label ?? '';
}

export function readingOf<Name extends string>(sheet: Sheet<Name>): SheetReading {
  const { layout, findings, kind, rows } = sheet;
  const shown = layout.columns.filter(
    (column) => column.sample.length > 0 || !column.title.startsWith('(column '),
  );
  return {
    sheet: kind.name,
    file: findings.label,
    rows: rows.length,
    columns: shown.map((column) => {
      const name = layout.nameOf(column);
      return {
        header: column.title,
        read_as: name ?? null,
        unit: name ? unitOf(sheet, name) : '',
        first_values:
          (name && sheet.firstValues.get(name)) ??
          column.cells().slice(0, FIRST_VALUES).map(String),
      };
    }),
    meanings: Object.keys(kind.columns),
  };
}
