// The ways to order and group runs, apart from their SQL so that flags can list them cheaply.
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
