import type { JSX } from 'preact';
import {
  readingTable,
  totalsNote,
  totalsTable,
} from '../../src/planning/outputs/preview-tables.ts';
import type { Preview } from '../../src/planning/preview.ts';
import type { SheetReading } from '../../src/planning/sheets/reading.ts';
import { plural } from '../../src/problem/messages.ts';
import { DataTable } from '../parts/data-table.tsx';

/** The planner's own word on a column, by its sheet and header: a meaning, or `IGNORED`. */
export type Corrections = Record<SheetReading['sheet'], Map<string, string>>;

const IGNORED = '-';

export const noCorrections = (): Corrections => ({
  orders: new Map(),
  fleet: new Map(),
  routes: new Map(),
});

/** As the API takes them. */
export function choicesOf(corrections: Corrections): {
  columns: Record<string, string>;
  ignoreColumns: string[];
} {
  const all = Object.entries(corrections).flatMap(([sheet, chosen]) =>
    [...chosen].map(([header, meaning]) => ({ sheet, header, meaning })),
  );
  return {
    columns: Object.fromEntries(
      all.flatMap(({ sheet, header, meaning }) =>
        meaning === IGNORED ? [] : [[`${sheet}.${meaning}`, header]],
      ),
    ),
    ignoreColumns: all.flatMap(({ sheet, header, meaning }) =>
      meaning === IGNORED ? `${sheet}.${header}` : [],
    ),
  };
}

interface Props {
  preview: Preview;
  corrections: Corrections;
  onCorrect(corrections: Corrections): void;
}

function Reading({
  reading,
  corrections,
  onCorrect,
}: Omit<Props, 'preview'> & { reading: SheetReading }): JSX.Element {
  const { sheet, file, rows, columns, meanings } = reading;
  const correct = (header: string, meaning: string): void => {
    // A meaning belongs to one column at a time.
    const others = [...corrections[sheet]].filter(
      ([other, taken]) => other !== header && (taken === IGNORED || taken !== meaning),
    );
    onCorrect({
      ...corrections,
      [sheet]: new Map(meaning ? [...others, [header, meaning]] : others),
    });
  };
  const chooser = (row: number): JSX.Element => {
    const { header, read_as } = columns[row];
    const value = corrections[sheet].get(header) ?? read_as ?? '';
    return (
      <select
        aria-label={`Meaning of ${header} in ${file}`}
        value={value}
        onChange={(event) => correct(header, event.currentTarget.value)}
      >
        {value === '' && <option value="">(not used)</option>}
        <option value={IGNORED}>Ignore</option>
        {meanings.map((meaning) => (
          <option key={meaning}>{meaning}</option>
        ))}
      </select>
    );
  };
  return (
    <div>
      <h2>
        {file} <small>{plural(rows, 'row')}</small>
      </h2>
      <DataTable
        label={`Columns of ${file}`}
        table={readingTable(reading)}
        cells={{ read_as: chooser }}
      />
    </div>
  );
}

/** What `plan --dry-run` shows, with a choice of meaning beside each column. */
export function SheetPreview({ preview: { sheets, days }, ...rest }: Props): JSX.Element {
  return (
    <>
      {days.map((day) => (
        <div key={day.name}>
          <h2>Totals of {[day.name, day.date].filter(Boolean).join(', ')}</h2>
          <p class="note">{totalsNote(day)}</p>
          <DataTable label={`Totals of ${day.name}`} table={totalsTable(day)} />
        </div>
      ))}
      {sheets.map((reading) => (
        <Reading key={`${reading.sheet} ${reading.file}`} reading={reading} {...rest} />
      ))}
    </>
  );
}
