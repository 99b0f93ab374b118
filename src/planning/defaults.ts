/** For the command line and the API alike. */
export const PLAN_DEFAULTS = {
  algorithm: 'ruin-recreate',
  /** Above a campaign's, so that tonight's routes overtake a benchmark. */
  priority: 10,
  detour: 1.3,
  speed: 40,
  maxSnap: 500,
};
