import type { Highs, ModelData } from 'highs';
import type { Problem } from '../problem/problem.ts';

export interface Column {
  route: number[];
  cost: number;
}

export interface Partition {
  chosen: Column[];
  proven: boolean;
}

/** The first round looks at this many times the incumbent's routes, and each next at twice as many. */
const FIRST_CORE = 6;

let loading: Promise<Highs> | undefined;

function loadHighs(): Promise<Highs> {
  // The package describes its ES module with CommonJS types, which nest the default export.
  loading ??= import('highs').then((highs) => (highs.default as unknown as () => Promise<Highs>)());
  return loading;
}

/** A row for each customer, served once; and one that counts the vehicles. */
function model({ customers, vehicles }: Problem, columns: Column[]): ModelData {
  const starts = [0];
  for (const { route } of columns) starts.push(starts[starts.length - 1] + route.length + 1);
  const indices = columns.flatMap(({ route }) => [0, ...route.toSorted((a, b) => a - b)]);
  const [numCols, numRows] = [columns.length, customers + 1];
  const ones = (length: number): Float64Array => new Float64Array(length).fill(1);
  return {
    numCols,
    numRows,
    colCost: columns.map(({ cost }) => cost),
    colLower: new Float64Array(numCols),
    colUpper: ones(numCols),
    rowLower: ones(numRows),
    rowUpper: ones(numRows).fill(vehicles ?? customers, 0, 1),
    matrix: { format: 'csc', numCols, numRows, starts, indices, values: ones(indices.length) },
  };
}

/**
 * Picks the cheapest columns that serve each customer once; the first `incumbent` columns do.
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

  const relaxation = highs.withModel(model(problem, columns), (lp) => {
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
    const optimal = highs.withModel({ ...model(problem, core), integrality }, (mip) => {
      mip.options.set(options());
      mip.setSolution({ colValue: core.map((_, index) => Number(index < chosen.length)) });
      mip.run();
      const { colValue } = mip.getSolution();
      const found = core.filter((_, index) => colValue[index] > 0.5);
      const served = found.reduce((sum, { route }) => sum + route.length, 0);
      if (served === problem.customers && total(found) < total(chosen)) chosen = found;
      return mip.getModelStatus() === modelStatus.optimal;
    });
    if (optimal && size >= useful.length) return { chosen, proven: true };
  }
  return { chosen, proven: false };
}
