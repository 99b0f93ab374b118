// The tuned numbers of cooperation. A change gives other routes, and so needs new solver versions.

// Rounds

/** Iterations that count as a second, where a budget has no time limit. */
export const ITERATIONS_A_SECOND = 500_000;
/** A turn at a region takes about this many seconds, within these numbers of rounds. */
export const ANNEALING_TURN_SECONDS = 0.07;
export const FEWEST_ROUNDS = 3;
export const MOST_ANNEALING_ROUNDS = 200;
/** A team of fewer trials than this has larger regions, which last as many times longer. */
export const SHORTEST_TURNS_FROM = 16;
/** Setting up a region with rules takes this many times longer, and so do its turns. */
export const RULES_TURN_FACTOR = 2;
/** A turn at breeding reads the whole population, so it is longer. */
export const BREEDING_TURN_SECONDS = 0.25;
export const MOST_BREEDING_ROUNDS = 40;

// Regions

/** Above this many customers, a problem is cut into regions. */
export const REGIONS_FROM = 1000;
/** The first solution gets so many seconds, and so many more for each customer, within these shares of the budget. */
export const FIRST_SECONDS = 0.12;
export const FIRST_SECONDS_A_CUSTOMER = 0.00006;
export const FIRST_SECONDS_A_STOP = 0.00015;
export const LEAST_FIRST_SHARE = 0.02;
export const MOST_FIRST_SHARE = 0.4;
/** The mean region has at least this many routes and customers. Trials that are left over compete for one. */
export const FEWEST_ROUTES = 9;
export const FEWEST_CUSTOMERS = 250;
/** An iteration under rules is slower, so there the search gains more than it loses by small regions. */
export const RULES_FEWEST_CUSTOMERS = 100;
/** The chance that a cut runs out from the depot, and so keeps routes with those that they pass. */
export const RADIAL_CHANCE = 0.3;
/** The chance that it keeps vehicles of one type together, as only they can trade orders that need a skill. */
export const BY_TYPE_CHANCE = 0.3;
/** Two routes border on each other where a customer of one is among so many nearest to a customer of the other. */
export const BORDER_NEIGHBOURS = 6;
/** A border that the last cut ran along weighs this many times more, so that the next runs elsewhere. */
export const PARTED_WEIGHT = 3;
/** Regrouping tries each route so many times, from a temperature of this share of a mean route's borders. */
export const REGROUPING_SWEEPS = 60;
export const REGROUPING_HEAT = 0.15;
/** A mean route pays this share of its borders to enter a region that is larger than its own by a mean region. */
export const BALANCE_WEIGHT = 1;
/** No move makes a region this many times smaller or larger than the mean, as a route at a shared address can draw all others. */
export const SIZE_RANGE = 2;
/** To an order that is left out, a route without its skills is this many times farther, and a spare vehicle with them as much nearer. */
export const SKILL_WEIGHT = 100;
/** From this progress on, all regions take the highest of their prices, as one that breaks a rule is enough. */
export const HIGHEST_PRICES_FROM = 0.5;
/** From this progress on, a region hands on its best feasible routes, so that the whole ends feasible. */
export const FEASIBLE_FROM = 0.9;

// Breeding

/** The population's size is this times the root of the team's seconds for each customer, up to a limit. */
export const POPULATION_FACTOR = 110;
export const RULES_POPULATION_FACTOR = 40;
export const LARGEST_POPULATION = 96;

// Relays

/** The first round's share of the budget. */
export const RELAY_FIRST_SHARE = 0.6;
