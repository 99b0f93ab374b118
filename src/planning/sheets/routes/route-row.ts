/** One stop, as a sheet of routes gives it. */
export interface RouteRow {
  /** Empty if the row names none. */
  vehicle: string;
  order: string;
  action?: 'delivery' | 'pickup';
  trip?: number;
  /** Its number in the sheet. */
  stop?: number;
  /** As it is written. */
  date?: string;
  line: number;
}
