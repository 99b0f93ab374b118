// The tuned numbers of the plain search, apart from the parameters that `--set` takes. The kernel's
// AssemblyScript imports this file too, so it holds only literals. A change gives other routes for
// a seed, and so needs a new solver version.
//
// A leg is the mean distance between consecutive customers, and a sweep is one iteration for each
// customer. A rate is a chance in 65,536ths.

// The first solution

/** Savings weigh the joining leg by this. Below 1, far customers are joined first, into fuller routes. */
export const SAVINGS_SHAPE = 0.6;

// Ruin

/** The near customers that each one lists. Strings are removed from their routes. */
export const NEIGHBOURS = 48;
/** A region lists fewer, as it finds them anew in every round. */
export const REGION_NEIGHBOURS = 36;
/** The longest string, in fifths of the mean number of removals. */
export const LONGEST_STRING_FIFTHS = 4;
/** How often a string is split, so that some customers in its middle stay. */
export const SPLIT_RATE = 46000;
/** The most customers that a split string leaves in its middle. */
export const MOST_SPARED = 50;

// Recreate

/** The odds of each order of insertion, as in Christiaens and Vanden Berghe (2020). */
export const ODDS_RANDOM = 4;
export const ODDS_LARGEST_DEMAND = 4;
export const ODDS_FARTHEST = 2;
export const ODDS_CLOSEST = 1;
/** An insertion always looks beside this many neighbours, and beside more only if it is dear. */
export const NEAREST_TRIED = 12;

// Moves beside ruin and recreate

/** A move joins its seed to one of this many nearest customers. */
export const TWO_OPT_NEIGHBOURS = 10;
/** Or-opt moves up to this many customers. It is tried where routes have this many, on average. */
export const LONGEST_OR_OPT = 30;
export const OR_OPT_ROUTE_SIZE = 15;
/** CROSS exchange tries so many of this many nearest customers, and trades at most so many in all. */
export const CROSS_TRIES = 6;
export const CROSS_NEIGHBOURS = 16;
export const MOST_TRADED = 30;
/** Swaps try so many neighbours, where routes have fewer customers than this on average. */
export const SWAP_TRIES = 12;
export const SWAP_ROUTE_SIZE = 7;
/** A swap is not expected to save more than its seed's two legs divided by this. */
export const SWAP_DETOUR_DIVISOR = 8;
/** Those three repair nothing, and so upset more. They get this share of the temperature. */
export const STRING_HEAT = 0.7;
/** How often two ruined routes try to exchange tails. */
export const TAIL_EXCHANGE_RATE = 26000;
/** An exchange walks both routes, so routes of more customers than this try it less often. */
export const TAIL_EXCHANGE_ROUTE_SIZE = 30;

// Prices of overload and excess length, as multiples of the cost per unit of demand

/** The least price while a whole solution anneals. */
export const INITIAL_PRICE = 2.5;
/** Annealing one region must end feasible soon, so it starts higher. */
export const LOCAL_PRICE = 6;
/** With fewer sweeps than this there is no time to undo overload, so its price all but forbids it. */
export const HURRIED_SWEEPS = 100;
export const HURRIED_PRICE = 100;
/** Keeps the price finite on a problem with no feasible solution. */
export const HIGHEST_PRICE = 1e9;
/** A unit of excess length costs the price divided by this. */
export const LENGTH_PRICE_DIVISOR = 4;
/** The share of the routes that may be infeasible at first. It falls to none by `FEASIBLE_BY`. */
export const INFEASIBLE_SHARE = 0.5;
export const FEASIBLE_BY = 0.7;
/** Over a whole annealing, the price's logarithm can move this far; in one stage, only so far. */
export const PRICE_RANGE = 16;
export const LARGEST_PRICE_STEP = 0.5;
/** From this progress on, the price rises this many times faster, to force feasibility. */
export const FORCED_FROM = 0.95;
export const FORCED_SPEED = 20;
/** An infeasible route's own price grows by this at each stage, so that its excess moves on. */
export const ROUTE_PRICE_GROWTH = 1.2;
/** A feasible route's logarithm falls by this, and by so many steps of the common price. */
export const ROUTE_PRICE_DECAY = 0.04;
export const ROUTE_PRICE_DECAY_STEPS = 2;
/** Until this progress, a region's turn moves its routes' own prices only as far as so many stages would. */
export const PATIENT_UNTIL = 0.8;
export const PATIENT_STAGES = 3;

// Springs, while a whole solution anneals

/** What each further mean demand of strain adds to the price of the next, in legs: at first, and at last. */
export const FIRST_STIFFNESS = 1;
export const LAST_STIFFNESS = 2;
/** At each stage a route's margin grows by this share of its overload, up to so many capacities. */
export const MARGIN_RATE = 0.3;
export const WIDEST_MARGIN = 8;
/** The springs keep the loads at first, and overload has only this share of its price. */
export const SOFT_PRICE = 0.3;
/** Between these, the price rises to its whole. Only then does it adapt. */
export const SOFT_UNTIL = 0.2;
export const HARD_FROM = 0.5;

// An annealing that has the whole budget

/** It starts at this share of `hot`, as it has no breeding to mend what the heat undoes. */
export const ALONE_HOT = 0.8;
/** Long routes take their shapes while it is hot. It is hotter by this power of their size over this one, up to a limit. */
export const HEAT_POWER = 0.3;
export const HEAT_ROUTE_SIZE = 10;
export const MOST_HEAT = 1.7;
/** Short routes must be packed while it is hot. Overload is dearer by this power of this size over theirs, up to a limit. */
export const PACKING_POWER = 0.4;
export const PACKING_ROUTE_SIZE = 20;
export const MOST_PACKING = 2;
/** It ends at this many times `cold`, but in this last share it falls to this share of that. */
export const ALONE_COLD = 2;
export const QUENCH = 0.1;
export const QUENCHED = 0.1;

// The budget

/** Below this budget, or above this size, one long annealing beats a population. */
export const POPULATION_FEWEST_SWEEPS = 8000;
export const POPULATION_MOST_CUSTOMERS = 2000;
/** Above this size, the budget that a population needs grows with the square of the size. */
export const POPULATION_EASY_SIZE = 380;
/** The population's size is this times the root of the sweeps, up to a limit. */
export const POPULATION_FACTOR = 0.13;
export const LARGEST_POPULATION = 200;
/** The share of the budget that anneals the initial population. */
export const INITIAL_SHARE = 0.45;
/** The temperature and the prices change every two sweeps, within these numbers of stages. */
export const SWEEPS_A_STAGE = 2;
export const FEWEST_STAGES = 50;
export const MOST_STAGES = 2000;
/** A few sweeps cannot undo much heat, so with fewer than this an annealing starts cooler. */
export const FULL_HEAT_SWEEPS = 800;
/** A warm start begins this many times cooler, to hold its shape. */
export const WARM_START_COOLING = 5;

// The population

/** Individuals start this far apart, as a share of the initial population's mean distance. */
export const SPACING = 0.4;
/** The population shrinks with this power of the budget that is left. */
export const SHRINKING_POWER = 0.3;
/** The population is archived for the route pool while this share of the breeding is left. */
export const ARCHIVE_UNTIL = 0.3;
/** From this many customers, an equal cost nearly always means a copy, and no coincidence. */
export const COSTS_DIFFER_FROM = 100;

// Crossover

/** A child takes at most this many of the donor's routes, and at most this share of them. */
export const MOST_EXCHANGED_ROUTES = 14;
export const MOST_EXCHANGED_SHARE = 0.7;
/** The customers by which the exchanged routes may differ: on average, this times a route's root. */
export const MISMATCH_FACTOR = 2.5;
/** Repairing this many customers changes about one leg. */
export const REPAIRS_A_CHANGED_LEG = 5;
/** A child that differs from its host may cost this many legs more. */
export const CHILD_MARGIN = 0.5;
/** A child anneals for this many sweeps of its repaired customers, from `hot` divided by this. */
export const EDUCATION_SWEEPS = 24;
export const EDUCATION_COOLING = 8;
/** It is dropped if it lies this many legs above its threshold; the margin narrows at this rate. */
export const EDUCATION_MARGIN = 2;
export const EDUCATION_NARROWING = 4;

// Reheating one region

/** The share of the breeding's iterations that goes to it. */
export const REHEATING_SHARE = 0.2;
/** It also follows this many crossovers in a row that gave no child. */
export const MOST_FAILED_CROSSOVERS = 100;
/** A region has this many customers, and up to so many more. */
export const SMALLEST_REGION = 15;
export const REGION_RANGE = 30;
/** Its first temperature, as a share of `hot`. */
export const REHEATING_HEAT = 0.6;
export const REHEATING_STAGES = 20;
export const REHEATING_SWEEPS_A_STAGE = 5;
