export { seedRandom } from '../kernel/random';
export { configure } from '../kernel/settings';
export { absentCount, aimToForgo, scalePrices, scalePrizes } from './absence';
export {
  anneal,
  best,
  bestCost,
  bestLength,
  exactCost,
  leastForgone,
  prepare,
  restart,
  saveIfBest,
  seeds,
} from './anneal';
export { append, construct, economiseAll } from './construction';
export {
  defineBackhaul,
  defineCollection,
  defineDrivingBreak,
  defineGain,
  defineHours,
  defineKeeper,
  defineLimits,
  defineOrder,
  defineWindows,
} from './fleet-rules';
export { dropRoute, squeeze } from './fleet-size';
export {
  allocate,
  assignNetwork,
  defineBreak,
  defineNeighbours,
  defineShift,
  defineSizes,
  defineStop,
  defineType,
  limitRoutes,
} from './instance';
export { routesInUse } from './move';
export { defineNetwork, defineRounding } from './network';
export { adjustPrices, adjustRents, countBreaches, late, overloaded, overlong } from './prices';
export { defineChoiceWorth } from './recreate';
export { assumeNetwork, defineRoads } from './roads';
export { defineBalance } from './rules/balance';
export { chargeMoves, defineKeeping } from './rules/keeping';
export { insertAbsent, readSolution, writeSolution } from './solution';
