// What a problem uses. The host writes each answer into the compiled code as a constant, so that the
// engine drops whatever is switched off: see scripts/build-kernels.mts.

/** Windows or shifts limit some route. */
export declare const TIME: bool;
/** Some driver takes a break. */
export declare const BREAKS: bool;
/** Loads have at least two dimensions, or more than two. */
export declare const TWO_LOADS: bool;
export declare const FOUR_LOADS: bool;
export declare const LENGTH_LIMITS: bool;
/** Some vehicle may not serve some customer. */
export declare const SKILLS: bool;
export declare const MIXED_FLEET: bool;
/** Distances are looked up, and with `DURATIONS` travel times are too. */
export declare const TABLE: bool;
export declare const DURATIONS: bool;
/** They are looked up in a road table instead, which with `NETWORKS` differs among the vehicles. */
export declare const ROADS: bool;
export declare const NETWORKS: bool;
/** Distances are worked out from x and y, which is quicker than a table that outgrows the cache. */
export declare const PLANE: bool;
/** And then cut to a whole number of steps. */
export declare const ROUNDED: bool;
/** Or they are worked out from points on a sphere. */
export declare const SPHERE: bool;
export declare const SYMMETRIC: bool;
/** A way through another stop may be shorter or quicker than the direct leg, as in any given matrix. */
export declare const SHORTCUTS: bool;
/** Every delivery of a route comes before any of its pickups. */
export declare const BACKHAULS: bool;
export declare const STOP_LIMITS: bool;
export declare const CARRIERS: bool;
/** Some customers are parts of one order. */
export declare const PARTS: bool;
export declare const SHIPMENTS: bool;
export declare const RELOADS: bool;
export declare const RELEASES: bool;
/** Some customers should stay with the vehicles that had them. */
export declare const KEEPING: bool;
/** The work is evened out, by stops or by duration. */
export declare const EVEN_STOPS: bool;
export declare const EVEN_HOURS: bool;
/** A load can grow on the way, so a route's sum says too little. */
export declare const CARGO: bool;
/** A route's duration has a cost or a limit. */
export declare const HOURS: bool;
/** Only a walk along a route gives its duration; with `TRIED`, only that shows whether it is on time. */
export declare const WALKED: bool;
export declare const TRIED: bool;
/** One of those four holds, so each change to a route is followed by a pass over it. */
export declare const SURVEYED: bool;
