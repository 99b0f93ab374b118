// The kernel for time windows, mixed fleets and the like, in AssemblyScript. Every rule is hard
// here: a customer that fits nowhere stays absent, at a price. Nothing allocates after set-up.

export const NEVER: f64 = 1e30;
/** Forgives the rounding of sums. The verifier forgives ten times as much. */
export const TIME_SLACK: f64 = 1e-7;

/** Up to four dimensions. */
@unmanaged
export class Load {
  a: f64;
  b: f64;
  c: f64;
  d: f64;

  @inline
  set(a: f64, b: f64, c: f64, d: f64): void {
    this.a = a;
    this.b = b;
    this.c = c;
    this.d = d;
  }

  @inline
  holds(other: Load): bool {
    return noneNegative(this.a - other.a, this.b - other.b, this.c - other.c, this.d - other.d);
  }
}

function noneNegative(a: f64, b: f64, c: f64, d: f64): bool {
  return (i32(a >= 0) & i32(b >= 0) & i32(c >= 0) & i32(d >= 0)) !== 0;
}

/** A customer, or one end of a route. Its load is its demand. */
@unmanaged
export class Stop extends Load {
  next: Stop;
  previous: Stop;
  /** `nowhere` while it is in no route. */
  route: Route;
  /** -1 at the end of a route that need not return. */
  node: i32;
  /** The distance and the duration to `next`. */
  leg: f64;
  drive: f64;
  opens: f64;
  closes: f64;
  service: f64;
  /** The earliest time to leave, and the latest to begin, when no break is owed. */
  earliest: f64;
  latest: f64;
  /** The same while the driver's break is still to come. */
  earliestOwing: f64;
  latestOwing: f64;
  /** What its absence costs. */
  prize: f64;
  /** A byte for each vehicle type: whether it has the skills. */
  allowed: usize;
  /** Its place in the list of the absent, as of the last kept move; or -1. */
  absence: i32;
}

/** Its load is its capacity. */
@unmanaged
export class VehicleType extends Load {
  index: i32;
  /** How many are not in use. */
  spare: i32;
  start: i32;
  end: i32;
  fixedCost: f64;
  costPerDistance: f64;
  pace: f64;
  shiftStart: f64;
  shiftEnd: f64;
  maxDistance: f64;
  /** 0 for no break. */
  breakDuration: f64;
  breakEarliest: f64;
  breakLatest: f64;
}

/** Its load is the room that is left. */
@unmanaged
export class Route extends Load {
  type: VehicleType;
  head: Stop;
  tail: Stop;
  size: i32;
  length: f64;
  cost: f64;
  slot: i32;
  /** The last insertion that looked at it. */
  seen: i32;
  /** Whether the current move has changed it. If so, the saved fields hold its earlier state. */
  touched: bool;
  savedType: VehicleType;
  savedCost: f64;
  savedFrom: i32;
  savedSize: i32;
}
