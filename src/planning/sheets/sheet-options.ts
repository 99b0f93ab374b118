import type { AddressBook } from '../addresses/address-book.ts';
import type { DateOrder } from './cells/dates.ts';
import type { DecimalMark } from './cells/numbers.ts';
import type { TimeFormat } from './cells/time-format.ts';
import type { ColumnChoices } from './columns/layout.ts';

export interface SheetOptions extends ColumnChoices {
  decimalMark?: DecimalMark;
  dateOrder?: DateOrder;
  timeFormat?: TimeFormat;
  /** That of the drivers, for times that are given in another. */
  timeZone?: string;
  /** Of text files that are not Unicode. */
  encoding?: string;
  /** The tabs to read, if the sheets are workbooks. */
  sheet?: string;
  fleetSheet?: string;
  ownRoutesSheet?: string;
  /** Where the vehicles start, if the fleet's sheet does not say. */
  depot?: string;
  /** Set if the plan is made on a map, where a vehicle's size counts. */
  map?: string;
  /** Places the rows that have an address and no position. */
  addressBook?: AddressBook;
  skipBadRows?: boolean;
  skipHiddenRows?: boolean;
  allowFarStops?: boolean;
  /** A far stop that the map lacks is left unassigned later, and refuses no sheet. */
  isOffMap?(position: { lat: number; lon: number }): boolean;
}

/** A file, or a program's objects under the name that messages give them. */
export type Source = string | { name: string; objects: object[] };
