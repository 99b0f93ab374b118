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

/** One vehicle. It may exceed its limits, at a price that it learns. */
@unmanaged
export class Route {
  /** Capacity left; negative when overloaded. */
  room: i64;
  loadPrice: i64;
  /** What the length limit leaves; kept only where there is one. */
  lengthLeft: i64;
  lengthPrice: i64;
  /** `loadPrice` as offers use it. They read it and the next field as one. */
  roughPrice: f32;
  /** The room, or 0 when overloaded. */
  free: i32;
  size: i32;
  depot: Stop;
  /** Whether the current move has changed it. If so, the saved fields hold its earlier state. */
  touched: bool;
  /** Its place in the fleet. */
  slot: i32;
  savedRoom: i64;
  savedLengthLeft: i64;
  savedSize: i32;

  @inline
  setLoadPrice(price: i64): void {
    this.loadPrice = price;
    this.roughPrice = f32(price) / f32(1 << i32(PRICE_BITS));
  }

  @inline
  setRoom(room: i64): void {
    this.room = room;
    this.free = i32(max(room, 0));
  }

  @inline
  penaltyAt(room: i64, lengthLeft: i64): i64 {
    const load = max(-room, 0) * this.loadPrice;
    return (LENGTH_LIMIT ? load + max(-lengthLeft, 0) * this.lengthPrice : load) >> PRICE_BITS;
  }

  @inline
  get penalty(): i64 {
    return this.penaltyAt(this.room, this.lengthLeft);
  }

  @inline
  get infeasible(): bool {
    return (this.room | this.lengthLeft) < 0;
  }
}
