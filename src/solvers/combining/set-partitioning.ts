import type { Highs, ModelData } from 'highs';
import { customersOf, type TypedRoute } from '../../problem/constraints.ts';
import type { Problem } from '../../problem/problem.ts';

export interface Column {
  route: TypedRoute;
  cost: number;
}

export interface Partition {
  chosen: Column[];
  proven: boolean;
}

/** The first round looks at this many times the incumbent's routes, and each next at twice as many. */
const FIRST_CORE = 6;

let loading: Promise<Highs> | undefined;

export function loadHighs(): Promise<Highs> {
  // The package describes its ES module with CommonJS types, which nest the default export.
  loading ??= import('highs').then((highs) => (highs.default as unknown as () => Promise<Highs>)());
  return loading;
}

/** A row that counts the vehicles; one for each customer, served as often as in `served`; one a type. */
function model(
  { customers, vehicles, constraints }: Problem,
  columns: Column[],
  served: number[],
): ModelData {
  const counts = constraints?.vehicleTypes.map(({ count }) => count) ?? [customers];
  const starts = [0];
  for (const { route } of columns)
    starts.push(starts[starts.length - 1] + customersOf(route).length + 2);
  const indices = columns.flatMap(({ route }) => [
    0,
    ...customersOf(route).sort((a, b) => a - b),
    customers + 1 + (route.type ?? 0),
  ]);
  const [numCols, numRows] = [columns.length, customers + 1 + counts.length];
  const rowLower = new Float64Array(numRows);
  for (const customer of served) rowLower[customer] = 1;
  const rowUpper = [vehicles ?? customers, ...rowLower.subarray(1, customers + 1), ...counts];
  const ones = (length: number): Float64Array => new Float64Array(length).fill(1);
  return {
    numCols,
    numRows,
    colCost: columns.map(({ cost }) => cost),
    colLower: new Float64Array(numCols),
    colUpper: ones(numCols),
    rowLower,
    rowUpper,
    matrix: { format: 'csc', numCols, numRows, starts, indices, values: ones(indices.length) },
  };
}

/**
 * Picks the cheapest columns that serve the same customers as the first `incumbent` do.
 * The linear relaxation ranks the columns, and the integer model is solved on ever more of them,
 * since a small core gives its gain in a fraction of the time.
 */
export async function cheapestPartition(
  problem: Problem,
  columns: Column[],
  { incumbent, secondsLeft }: { incumbent: number; secondsLeft: () => number },
): Promise<Partition> {
  const highs = await loadHighs();
  const { modelStatus, variableType } = highs.constants;
  const total = (some: Column[]): number => some.reduce((sum, { cost }) => sum + cost, 0);
  const options = (): Record<string, number | boolean> => ({
    output_flag: false,
    mip_rel_gap: 0,
    time_limit: Math.max(0.01, secondsLeft()),
  });
  let chosen = columns.slice(0, incumbent);
  const served = chosen.flatMap(({ route }) => customersOf(route));

  const relaxation = highs.withModel(model(problem, columns, served), (lp) => {
    lp.options.set(options());
    lp.run();
    const solved = lp.getModelStatus() === modelStatus.optimal;
    return solved && { bound: lp.getObjectiveValue(), reduced: lp.getSolution().colDual };
  });
  if (!relaxation) return { chosen, proven: false };
  const ranked = columns
    .map((column, index) => ({ column, reduced: relaxation.reduced[index] }))
    .sort((a, b) => a.reduced - b.reduced);

  for (let size = FIRST_CORE * incumbent; secondsLeft() > 0; size *= 2) {
    // A column whose reduced cost exceeds the gap to the bound is in no cheaper solution.
    const useful = ranked.filter(
      ({ reduced }) => reduced < total(chosen) - relaxation.bound - 1e-9,
    );
    const core = [...new Set([...chosen, ...useful.slice(0, size).map(({ column }) => column)])];
    const integrality = core.map(() => variableType.integer);
    const optimal = highs.withModel({ ...model(problem, core, served), integrality }, (mip) => {
      mip.options.set(options());
      mip.setSolution({ colValue: core.map((_, index) => Number(index < chosen.length)) });
      mip.run();
      const { colValue } = mip.getSolution();
      const found = core.filter((_, index) => colValue[index] > 0.5);
      const visits = found.reduce((sum, { route }) => sum + customersOf(route).length, 0);
      if (visits === served.length && total(found) < total(chosen)) chosen = found;
      return mip.getModelStatus() === modelStatus.optimal;
    });
    if (optimal && size >= useful.length) return { chosen, proven: true };
  }
  return { chosen, proven: false };
}
