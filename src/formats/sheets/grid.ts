import { isUtf8 } from 'node:buffer';
import { CsvError, type Info, parse } from 'csv-parse/sync';
import { InputError } from '../../problem/input-error.ts';
import { decodeLines, readBytes } from '../text-file.ts';

/** Text, or what a spreadsheet has typed as a number or as a date and time. */
export type Cell = string | number | Date;

export interface Row {
  line: number;
  cells: Cell[];
}

/** A table as it lies in a file, with its empty rows left out. */
export interface Grid {
  file: string;
  /** Undefined for a workbook. */
  separator?: string;
  rows: Row[];
}

const SEPARATORS = [',', ';', '\t', '|'];
const SAMPLE_LINES = 60;

/** Reads CSV, TSV or xlsx. `fit` says how well a reading suits, which picks the separator or the tab. */
export async function readGrid(
  file: string,
  fit: (rows: Row[]) => number,
  encoding?: string,
): Promise<Grid> {
  const bytes = readBytes(file);
  const best = (grids: Grid[]): Grid => grids.reduce((a, b) => (fit(b.rows) > fit(a.rows) ? b : a));
  if (bytes.toString('latin1', 0, 4) === 'PK\x03\x04') return best(await readWorkbook(bytes, file));
  if (bytes.toString('hex', 0, 4) === 'd0cf11e0') {
    throw new InputError(
      'this is an old or a locked workbook; save it as .xlsx or CSV, with no password',
      { file },
    );
  }
  const lines = decodeLines(bytes, file, encoding);
  if (!encoding && !isUtf8(bytes)) refuseGarbled(lines, file);
  const sample = lines.slice(0, SAMPLE_LINES);
  const { separator = ',' } = best(SEPARATORS.map((mark) => readText(sample, mark, file, true)));
  return readText(lines, separator, file, false);
}

/** Other alphabets, read as Western, come out as runs of accents and signs that no Western word has. */
function refuseGarbled(lines: string[], file: string): void {
  const index = lines.findIndex((line) => /[\x80-\x9f]|[\xa1-\xff]{4}/.test(line));
  if (index < 0) return;
  throw new InputError(
    'the file does not say its encoding, and this text is not Western; save it as CSV UTF-8, or pass --encoding, such as windows-1251, gbk or shift_jis',
    { file, line: index + 1 },
  );
}

const clean = (text: string): string => text.normalize('NFC').trim();
const withContent = (rows: Row[]): Row[] =>
  rows.filter(({ cells }) => cells.some((cell) => cell !== ''));

function readText(lines: string[], separator: string, file: string, lenient: boolean): Grid {
  const text = lines
    .map((line) => (separator === '\t' ? line : line.replace(/ +$/, '')))
    .join('\n');
  let lastGood = 0;
  try {
    const records = parse(text, {
      delimiter: separator,
      ltrim: separator !== '\t',
      info: true,
      relax_column_count: true,
      relax_quotes: true,
      skip_records_with_error: lenient,
      on_record(record, { lines: line }) {
        lastGood = line;
        return record;
      },
    }) as unknown as { record: string[]; info: Info }[];
    const rows = records.map(({ record, info }) => ({
      line: info.lines,
      cells: record.map(clean),
    }));
    return { file, separator, rows: withContent(rows) };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new InputError('a quotation mark here is never closed; close or remove it', {
      file,
      line: lastGood + 1,
    });
  }
}

async function readWorkbook(bytes: Buffer, file: string): Promise<Grid[]> {
  const { default: readExcelFile } = await import('read-excel-file/node');
  const tabs = await readExcelFile(bytes).catch(() => []);
  if (tabs.length === 0) {
    throw new InputError(
      'this is no .xlsx workbook that can be read; save it again as .xlsx or CSV',
      { file },
    );
  }
  const toCell = (value: unknown): Cell =>
    typeof value === 'number' || value instanceof Date ? value : clean(String(value ?? ''));
  return tabs.map(({ data }) => ({
    file,
    rows: withContent(data.map((cells, index) => ({ line: index + 1, cells: cells.map(toCell) }))),
  }));
}
