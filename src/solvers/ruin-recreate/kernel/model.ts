// The kernel is AssemblyScript, compiled to WebAssembly once for each line of KERNELS in
// scripts/build-kernels.mts. Costs and loads are whole numbers, and nothing allocates after set-up.

/** Prices are fixed-point numbers with this many fractional bits. */
export const PRICE_BITS: i64 = 8;

/** At this price, an excess of 64 times the limit still fits in 63 bits. */
export function highestPrice(limit: i64): i64 {
  return (i64(1) << 56) / max(limit, 1 << 12);
}

/** A customer, or the depot of one route. A route is a ring of stops through its own depot stop. */
@unmanaged
export class Stop {
  // These four come first and fill 16 bytes, so that the journal saves them in one instruction.
  next: Stop;
  previous: Stop;
  route: Route;
  /** The distance to `next`. */
  leg: i32;

  /** Its place in single precision, and in steps of the rounding, for offers. */
  roughX: f32;
  roughY: f32;
  /** 0 for a depot. */
  node: i32;
  demand: i32;

  x: f64;
  y: f64;

  /** The first four of its near customers, nearest first. */
  neighbours: Neighbours;
  fromDepot: f32;
  toDepot: f32;
  /** Sort keys. With them a stop fills one cache line. */
  demandKey: u16;
  distanceKey: u16;

  @inline
  step(back: bool): Stop {
    return select(this.previous, this.next, back);
  }

  /** The length of the leg between it and the stop that a step leads to. */
  @inline
  legOnward(back: bool): i32 {
    return select(this.previous, this, back).leg;
  }
}

/** Four entries in a customer's list of near customers. */
@unmanaged
export class Neighbours {
  stops: v128;
  /** The distances to those customers, and back. In the plane they are the same, and the second is left out. */
  outward: v128;
  back: v128;

  @inline
  get inward(): v128 {
    return PLANE ? this.outward : this.back;
  }

  @inline
  plus(groups: i32): Neighbours {
    return changetype<Neighbours>(changetype<usize>(this) + groups * NEIGHBOURS_BYTES);
  }
}

export const NEIGHBOURS_BYTES = PLANE ? 32 : 48;

/** Half of what a spring's price rises by, for each unit of load. All routes share it. */
export let stiffness: f32 = 0;

export function setStiffness(value: f32): void {
  stiffness = value;
}

/** Adding this leaves a small number's nearest whole in the low bits; a cast would check its range. */
const ROUNDER: f64 = 6755399441055744.0;
const DEAREST_SPRING: f32 = 1e15;

/**
 * One vehicle. It may exceed its limits, at a price that it learns. Its last `margin` of capacity, and
 * any overload, also press on a spring, whose cost grows with the square of that strain.
 */
@unmanaged
export class Route {
  // Offers read these four as one, and the next two as one.
  /** `loadPrice` in single precision. */
  roughPrice: f32;
  /** The room, or 0 when overloaded. */
  free: i32;
  strain: f32;
  margin: f32;
  roughLengthPrice: f32;
  /** `lengthLeft`, or 0 when too long. */
  freeLength: f32;

  /** Capacity left; negative when overloaded. */
  room: i64;
  loadPrice: i64;
  penalty: i64;
  size: i32;
  depot: Stop;
  /** Whether the current move has changed it. If so, the saved fields hold its earlier state. */
  touched: bool;
  /** Its place in the fleet. */
  slot: i32;
  /** What the length limit leaves; kept only where there is one. */
  lengthLeft: i64;
  lengthPrice: i64;
  savedRoom: i64;
  savedLengthLeft: i64;
  savedPenalty: i64;
  savedSize: i32;

  @inline
  setPrices(load: i64, length: i64): void {
    this.loadPrice = load;
    this.lengthPrice = length;
    this.roughPrice = f32(load) / f32(1 << i32(PRICE_BITS));
    this.roughLengthPrice = f32(length) / f32(1 << i32(PRICE_BITS));
    this.update(this.room, this.lengthLeft);
  }

  @inline
  restore(room: i64, lengthLeft: i64, penalty: i64): void {
    this.room = room;
    this.free = i32(max(room, 0));
    this.strain = this.margin - f32(room);
    this.penalty = penalty;
    if (!LENGTH_LIMIT) return;
    this.lengthLeft = lengthLeft;
    this.freeLength = f32(max(lengthLeft, 0));
  }

  @inline
  update(room: i64, lengthLeft: i64): void {
    this.restore(room, lengthLeft, this.penaltyAt(room, lengthLeft));
  }

  @inline
  penaltyAt(room: i64, lengthLeft: i64): i64 {
    // In a vector, as the scalar min and max branch to look for NaN.
    const strain = f32x4.pmax(f32x4.splat(this.margin - f32(room)), f32x4.splat(0));
    const energy = f32x4.mul(f32x4.mul(strain, f32x4.splat(stiffness)), strain);
    const spring = f32x4.extract_lane(f32x4.pmin(energy, f32x4.splat(DEAREST_SPRING)), 0);
    const load = max(-room, 0) * this.loadPrice;
    const excess = LENGTH_LIMIT ? load + max(-lengthLeft, 0) * this.lengthPrice : load;
    return (
      (excess >> PRICE_BITS) + reinterpret<i64>(f64(spring) + ROUNDER) - reinterpret<i64>(ROUNDER)
    );
  }

  /** What this much more load would add to its penalty. */
  @inline
  chargeFor(load: i64): i64 {
    return this.penaltyAt(this.room - load, this.lengthLeft) - this.penalty;
  }

  @inline
  get infeasible(): bool {
    return (this.room | this.lengthLeft) < 0;
  }
}
