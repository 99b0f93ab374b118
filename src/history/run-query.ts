// What can be asked of the runs. It is apart from the SQL, so that flags and the library load none.
export const SORTS = ['newest', 'cost', 'gap', 'seconds'] as const;
export type Sort = (typeof SORTS)[number];

export const GROUPINGS = [
  'campaign',
  'instance',
  'algorithm',
  'configuration',
  'solverVersion',
  'host',
  'day',
] as const;
export type Grouping = (typeof GROUPINGS)[number];

/** All that is given must hold. In a name, * stands for anything, and case makes no difference. */
export interface RunFilter {
  /** An id or a name. */
  campaign?: string | number;
  instance?: string;
  algorithm?: string;
  configuration?: string;
  /** Each as name=value. */
  parameter?: string[];
  tag?: string[];
  solverVersion?: string;
  since?: string;
  until?: string;
  feasible?: boolean;
  minGap?: number;
  maxGap?: number;
}

export interface RunQuery extends RunFilter {
  /** The newest first, or the lowest of a figure. */
  sort?: Sort;
  reverse?: boolean;
  limit?: number;
  /** A page's `next`. */
  after?: string;
}

export interface Page<Item> {
  items: Item[];
  /** Null on the last page. */
  next: string | null;
}
