export {
  anneal,
  best,
  bestCost,
  bestLength,
  forgetBest,
  prepareAnnealing,
  saveIfBest,
  seeds,
  useSeeds,
} from './anneal';
export {
  allocate,
  defineFleet,
  defineNeighbours,
  defineNode,
  usePlane,
  useTable,
} from './instance';
export { cost, infeasibleRoutes, routesInUse } from './move';
export { adjustPrices, leastPenalty } from './prices';
export { seedRandom } from './random';
export { configure } from './settings';
export { readSolution, writeSolution } from './solution';
export { adjustSprings, marginAt, setMargin } from './springs';
