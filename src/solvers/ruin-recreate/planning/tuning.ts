// The tuned numbers of the search with rules, where they are not the plain search's in ../tuning.ts,
// which also explains legs, sweeps and rates. The kernel's AssemblyScript imports this file too, so it
// holds only literals; a fraction needs its point. A change needs a new `versionWithRules`.

// Neighbours

/** The near customers that each one lists. Under windows, fewer of them are of any use. */
export const NEIGHBOURS = 28;
export const NEIGHBOURS_IN_TIME = 48;
/** A region lists no more than this, as it finds them anew in every round. */
export const REGION_NEIGHBOURS = 32;
/** What the least wait, and the least lateness, between two customers add to their distance. */
export const WAIT_WEIGHT = 0.1;
export const WARP_WEIGHT = 0.5;

// Ruin

/** Under windows, a ruin removes this many times `removals`, in more and shorter strings. */
export const REMOVALS_IN_TIME = 1.25;
/** The longest string, in fifths of the mean number of removals. */
export const LONGEST_STRING_FIFTHS = 4;
export const LONGEST_STRING_FIFTHS_IN_TIME = 3;
/** How often a string is split, and the most customers that then stay in its middle. */
export const SPLIT_RATE = 30000;
export const MOST_SPARED = 50;

/** With reloads or shipments, how often a route that has lost a string may lose another. */
export const SAME_ROUTE_RATE = 32000;

// 2-opt and 2-opt*

/** A move joins its seed to one of this many nearest customers. */
export const TWO_OPT_NEIGHBOURS = 10;
/** How often it splits the seed's route in two instead. */
export const ROUTE_SPLIT_RATE = 4000;
/** How often two ruined routes try to exchange tails; less often if routes are longer than this. */
export const TAIL_EXCHANGE_RATE = 60000;
export const TAIL_EXCHANGE_ROUTE_SIZE = 30;
/** An exchange is tried if it would pay by saving this share of what the two routes' hours cost. */
export const HOURS_SAVED = 0.03;

// Reloads, shipments and backhauls

/** How often needless reloads go before the recreation, and how often a move shifts one. */
export const EARLY_MERGE_RATE = 16000;
export const RELOAD_MOVE_RATE = 8000;
/** A shipment tries the routes of this many neighbours of each of its stops, and this many others. */
export const SHIPMENT_NEIGHBOURS = 6;
export const SHIPMENT_OTHER_ROUTES = 1;
/** The length of a leg that backhauls rule out. No route may be half as long. */
export const BARRED_LENGTH = 1e9;

// Rules that need a walk

/** How often a move is made by the summaries alone, and only its result is walked. */
export const HASTY_RATE = 24000;
/** In the others, a place stands if its walk is within this share of its estimate. */
export const ESTIMATE_SLACK = 0.1;

// Recreate

/** The odds of each order of insertion. The last three are by window. */
export const ODDS_RANDOM = 4;
export const ODDS_LARGEST_DEMAND = 4;
export const ODDS_FARTHEST = 2;
export const ODDS_CLOSEST = 1;
export const ODDS_NARROWEST = 5;
export const ODDS_EARLIEST = 1;
export const ODDS_LATEST = 1;
/** An insertion looks beside this many neighbours, and on while this times their distance is cheaper. */
export const NEAREST_TRIED = 6;
export const REACH = 2.0;
/** It also looks at the depot legs of this many other routes, and at new routes of this many types. */
export const OTHER_ROUTES_TRIED = 1;
export const TYPES_TRIED = 6;
/** How often one that is still dear scans the changed routes whole, and this many others. */
export const THOROUGH_RATE = 40000;
export const FAR_ROUTES_SCANNED = 2;
/** In a matrix, how often every customer goes back whatever it costs, to find ways through others. */
export const RECKLESS_RATE = 2000;

// Orders that are left out

/** How often a move centres on one, and how often any other move recalls some, at most so many. */
export const ABSENT_SEED_RATE = 6000;
export const RECALL_RATE = 25000;
export const MOST_RECALLED = 3;
/** How often the highest priorities are then inserted first. */
export const BY_PRIZE_RATE = 49000;
/** An order's worth grows from this many mean costs of an order to this many dearest trips, by this progress. */
export const FIRST_WORTH = 3.0;
export const LAST_WORTH = 1.0;
export const FULL_WORTH_BY = 0.5;
/** A region has fewer routes in which to find room, so an order is worth this many times more there. */
export const REGION_WORTH = 4.0;
/** Where some legs cannot be driven, an order is worth this many of those until this progress. */
export const INSISTING_WORTH = 100.0;
export const INSISTING_UNTIL = 0.1;
/** Up to this many orders, the worth ends at the true prize. */
export const TRUE_PRIZES_UP_TO = 30;
/** This many annealings serve as much as they can, and so does this share of the later ones. */
export const EXPLORING_ANNEALINGS = 2;
export const UNAIMED_SHARE = 0.05;
/** This share aims at one order more than the best so far. */
export const ONE_MORE_SHARE = 0.3;
/** An order that may stay out does so above a random share of this many mean costs of an order. */
export const CHOICE_WORTH = 6.0;

// Carriers

/** A move recalls up to this many orders from carriers, and this often inserts the dearest first. */
export const MOST_RECALLED_FROM_CARRIERS = 12;
export const BY_PRICE_RATE = 16000;
/** How often it inserts orders for more than their prices, and by up to what share more. */
export const BOLD_RATE = 30000;
export const BOLDEST = 1.0;
/** An annealing begins with their prices raised by about this share, and has the true ones by this progress. */
export const MARKUP = 0.3;
export const TRUE_PRICES_BY = 0.7;
/** Where they could take most orders, heat dissolves routes for good, so annealings start this much cooler. */
export const PRIZE_COLLECTING_HEAT = 0.5;

// Orders that keep their vehicles

/** The search takes a move to cost this many dearest trips. */
export const MOVE_WORTH = 0.5;
/** An order is worth this many moves to it, and so many more if the earlier plan had it. */
export const ORDER_WORTH = 7.0;
export const DROP_WORTH = 3.0;
/** So many annealings make room for orders, in this share of the budget. */
export const REPACKINGS = 2;
export const SMALL_DAY_REPACKINGS = 12;
export const REPACKING_SHARE = 0.85;
/** Their prices change this often, as each rise and fall is another try at an order. */
export const REPACKING_SWEEPS_A_STAGE = 0.5;
/** How often a move takes single orders in place of strings: up to so many from each of up to so many routes. */
export const REPACK_RATE = 45000;
export const MOST_PICKED = 2;
export const MOST_REPACKED_ROUTES = 3;
/** It draws up to this many routes, to begin with one that is in trouble. */
export const TROUBLE_DRAWS = 4;

// Fewest vehicles first

/** Dropping routes ends after this share of the budget, or when one has resisted for this share. */
export const SQUEEZING_SHARE = 0.5;
export const STUCK_SHARE = 0.25;
/** How often a move centres on a customer that is left out, and how many others of those it tries. */
export const SQUEEZE_SEED_RATE = 32000;
export const SQUEEZE_RECALLED = 3;
/** Routes that were so hard to fill are as hard to mend, so breaking a rule costs this many times more. */
export const SQUEEZED_PRICE = 100.0;
/** So the one annealing starts this many times hotter, and its ruins are this many times larger. */
export const SQUEEZED_HEAT = 2.4;
export const SQUEEZED_REMOVALS = 1.5;

// The fleet

/** How often a move changes vehicles, in a mixed fleet and in a uniform one. */
export const FLEET_SHAKE_RATE = 6500;
export const ONE_TYPE_SHAKE_RATE = 1500;
/** Such a move goes on while it is within this share of a route's cost, which a cheaper vehicle may save. */
export const SHAKE_MARGIN = 0.3;
/** The most customers that it takes from a route. */
export const MOST_EMPTIED = 40;
/** A route looks among this many types for a cheaper vehicle. */
export const TYPES_QUOTED = 10;
/** A scarce type's rent moves by this many price steps, up to a limit that is 0 by this progress. Both are shares of a route's cost. */
export const RENT_STEP = 0.1;
export const HIGHEST_RENT = 0.3;
export const RENT_FREE_BY = 0.6;

// First solutions

/** At most this many types get a first solution that favours them. */
export const MOST_FAVOURED = 6;
/** A customer with no place nearby tries this many of the newest routes. */
export const LATEST_ROUTES_TRIED = 16;
/** Each is then annealed for up to this many sweeps, from this many times `cold`, in this share of the budget. */
export const SCREENING_SWEEPS = 40;
export const SCREENING_HEAT = 6.0;
export const SCREENING_SHARE = 0.06;
/** With this many sweeps there is a population, so that several choices of vehicles are annealed in full. */
export const POPULATION_FROM_SWEEPS = 1000;
/** Its size is this times the root of the sweeps. To serve the most orders takes longer annealings. */
export const POPULATION_FACTOR = 0.11;
export const TIGHT_POPULATION_FACTOR = 0.035;

// Temperatures and prices

/** A leg is this share of the greedy solution's, with this share of an order's part of the fixed cost. */
export const LEG_SHARE = 0.8;
export const FIXED_COST_SHARE = 0.25;
/** Short annealings must remake the fleet as well as the routes, so they start this many times hotter. */
export const POPULATION_HEAT = 1.7;
/**
 * A price of 1 is this many mean costs of an order for each mean order of overload; and so many
 * times the cost of driving for as long, or as far, for time warp and excess length.
 */
export const LOAD_PRICE = 1.0;
export const TIME_PRICE = 0.8;
export const LENGTH_PRICE = 0.25;
/** Each initial annealing draws its price of overload from up to this many times less or more. */
export const LOAD_PRICE_SPREAD = 2.5;

// Large days under windows

/** Above this many orders, routes differ too much to cross well, so one annealing gets the whole budget. */
export const LARGE_DAY = 500;
/** There, lateness that lingers is mended too late, while cheap overload saves vehicles. */
export const LARGE_DAY_TIME_PRICE = 100.0;
export const LARGE_DAY_LOAD_PRICE = 0.5;
/** More routes pass near each customer, so it lists more neighbours. */
export const LARGE_DAY_NEIGHBOURS = 72;

// Under a longest day

/** Full routes are hard to come by later, so lateness is cheap, and at first every type pays a rent. */
export const LONGEST_DAY_TIME_PRICE = 0.3;
export const LOWEST_RENT = 0.1;
/** The whole annealing is this many times hotter. */
export const LONGEST_DAY_HEAT = 1.35;

// Speed

/** The usual iterations a second, without windows and with them, for routes of up to this many stops. */
export const ITERATIONS_A_SECOND = 400000;
export const ITERATIONS_A_SECOND_IN_TIME = 180000;
export const USUAL_ROUTE_SIZE = 100;
/** How many times slower a day is that is surveyed, that is walked, whose places are tried, and that has shipments. */
export const SURVEY_SLOWDOWN = 1.5;
export const WALK_SLOWDOWN = 2.0;
export const TRIAL_SLOWDOWN = 2.5;
export const SHIPMENT_SLOWDOWN = 3.5;

// Fewer hours at equal cost

/** Days of up to this many stops are looked over for that, and routes of up to this many in full. */
export const SHORTENED_UP_TO = 2000;
export const REORDERED_UP_TO = 60;
