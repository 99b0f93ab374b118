import { quote } from '../../formats/number.ts';
import { InputError } from '../../problem/input-error.ts';
import type { AddressBook, AddressMatch } from '../addresses/address-book.ts';
import { CellError } from './cells/cell-error.ts';
import { isBlank, isBroken, saysNothing, textOf, yesOrNo } from './cells/words.ts';
import type { Layout } from './columns/layout.ts';
import { Findings, onLines } from './findings.ts';
import { BrokenCell, type Cell, columnLetters, type Row } from './grid/cell.ts';
import { SheetAmounts } from './sheet-amounts.ts';
import type { SheetOptions } from './sheet-options.ts';
import { SheetTimes } from './sheet-times.ts';
import { readTable, reportColumns, type SheetKind } from './table.ts';
import type { Tab } from './tabs.ts';

/** How many of a column's values are kept, to show how it was read. */
export const FIRST_VALUES = 3;

/** A table with named columns, whose cells are read through it so that each fault names its place. */
export class Sheet<Name extends string> {
  readonly kind: SheetKind<Name>;
  readonly tab: Tab;
  readonly findings: Findings;
  readonly layout: Layout<Name>;
  readonly rows: Row[];
  readonly amounts: SheetAmounts<Name>;
  readonly times: SheetTimes<Name>;
  readonly firstValues = new Map<Name, string[]>();
  readonly headerLine: number;
  readonly addressBook: AddressBook | undefined;
  /** Those that were looked up for it. The one from --depot has no line. */
  readonly addresses: { line?: number; match: AddressMatch }[] = [];
  /** Rows whose cells have slipped, so that what else is wrong with them says nothing. */
  readonly #slipped = new Set<number>();

  constructor(tab: Tab, kind: SheetKind<Name>, options: SheetOptions) {
    const { grid } = tab;
    this.kind = kind;
    this.tab = tab;
    this.addressBook = options.addressBook;
    this.findings = new Findings(grid.file, tab.name);
    for (const warning of tab.warnings) this.findings.warn(warning);
    const table = readTable(grid, kind, options, this.findings);
    this.layout = table.layout;
    this.rows = table.rows;
    this.headerLine = table.header.line;
    reportColumns(table, grid, kind, this.findings);
    this.#checkCells(table.header.titles.length);
    this.amounts = new SheetAmounts(this, options);
    this.times = new SheetTimes(this, options);
  }

  has(name: Name): boolean {
    return this.layout.found.has(name);
  }

  /** Its header, as the sheet has it. */
  title(name: Name): string {
    return this.layout.column(name)?.title ?? name;
  }

  cell(row: Row, name: Name): Cell {
    const column = this.layout.column(name);
    return column ? (row.cells[column.position] ?? '') : '';
  }

  /** Empty if blank or absent. */
  text(row: Row, name: Name): string {
    return textOf(this.cell(row, name));
  }

  /** The same, but empty too for a dash or a word for nothing. */
  word(row: Row, name: Name): string {
    return this.isBlank(row, name) ? '' : this.text(row, name);
  }

  list(row: Row, name: Name): string[] {
    const text = this.word(row, name);
    if (text === '') return [];
    const items = text
      .normalize('NFKC')
      .toLowerCase()
      .replace(/^\[|\]$|(?<=^\[.*)['"]/g, '')
      .split(/[,;|+/\n]/)
      .map((item) => item.trim().replace(/\.$/, ''));
    return [...new Set(items)].filter((item) => !isBlank(item) && !saysNothing(item)).sort();
  }

  yesNo(row: Row, name: Name): boolean | undefined {
    const cell = this.cell(row, name);
    return (
      (cell === '' ? undefined : yesOrNo(cell)) ??
      this.read(row, name, () => {
        throw new CellError('write yes or no');
      })
    );
  }

  /** Undefined for a blank cell, and for a bad one, whose fault it notes. */
  read<Value>(
    row: Row,
    name: Name,
    parse: (cell: Cell) => Value,
    show: (value: Value) => string = String,
  ): Value | undefined {
    const cell = this.cell(row, name);
    if (isBlank(cell) || saysNothing(cell) || isBroken(cell)) return undefined;
    try {
      const value = parse(cell);
      const first = this.firstValues.get(name) ?? [];
      if (first.length < FIRST_VALUES) this.firstValues.set(name, [...first, show(value)]);
      return value;
    } catch (error) {
      if (!(error instanceof CellError)) throw error;
      this.fault(row, name, error.message);
      return undefined;
    }
  }

  isBlank(row: Row, name: Name): boolean {
    const cell = this.cell(row, name);
    return isBlank(cell) || saysNothing(cell);
  }

  require(row: Row, names: Name[]): void {
    for (const name of names)
      if (isBlank(this.cell(row, name))) this.fault(row, name, 'fill it in');
  }

  fault(row: Row, name: Name, advice: string): void {
    if (this.#slipped.has(row.line)) return;
    const { typed, tab } = this.tab.grid;
    const column = typed ? undefined : this.layout.column(name);
    const place =
      column &&
      (tab ? `cell ${columnLetters(column.position)}${row.line}` : `column ${column.position + 1}`);
    const cell = this.cell(row, name);
    const unsaved = cell instanceof BrokenCell && !cell.error;
    const content = unsaved
      ? 'a formula with no saved value'
      : cell === ''
        ? 'empty'
        : quote(String(cell));
    this.findings.fault(
      row.line,
      `${column ? `${place} (${column.title})` : name} is ${content}; ${advice}`,
    );
  }

  /** Refuses the whole sheet for its header. */
  refuse(message: string): never {
    throw new InputError(message, { file: this.findings.file, line: this.headerLine });
  }

  #checkCells(width: number): void {
    const { separator } = this.tab.grid;
    for (const row of this.rows) {
      if (
        !separator ||
        row.cells.length <= width ||
        row.cells.slice(width).every((cell) => cell === '')
      )
        continue;
      this.findings.fault(
        row.line,
        `the row has more cells than the header; put quotation marks round any value with "${separator}" in it`,
      );
      this.#slipped.add(row.line);
    }
    for (const name of this.layout.found.keys()) {
      const broken = this.rows.filter((row) => isBroken(this.cell(row, name)));
      if (broken.length > 0 && this.layout.specs[name].shown) {
        this.findings.warn(
          `${quote(this.title(name))} has an error in place of a value on ${onLines(broken)}, and is left empty there`,
        );
        continue;
      }
      for (const row of broken) {
        const cell = this.cell(row, name);
        this.fault(
          row,
          name,
          cell instanceof BrokenCell && !cell.error
            ? 'open and save the workbook in a spreadsheet program'
            : 'correct its formula, or type the value',
        );
      }
    }
  }
}
