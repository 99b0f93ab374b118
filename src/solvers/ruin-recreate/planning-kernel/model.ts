// The kernel for fleets with rules, in AssemblyScript. Each rule is a file in rules/, which keeps a
// summary of the segment before each stop (its head) and of the one after it (its tail), so that a
// move is costed by merging a few summaries. Nothing allocates after set-up.
import { Load, loadIn } from './rules/load';

/** What a stop is, as bits. */
export const START: u8 = 1;
export const END: u8 = 2;
export const LINEHAUL: u8 = 4;
export const BACKHAUL: u8 = 8;

/** A customer, or one end of a route. The fields before `position` are those that a move may change. */
@unmanaged
export class Stop {
  next: Stop;
  previous: Stop;
  /** `nowhere` while it is in no route. */
  route: Route;
  node: i32;
  /** The distance and the duration to `next`. */
  leg: f64;
  drive: f64;

  /** The head's summary of time: the earliest departure from here, and the time warp so far. */
  departure: f64;
  headWarp: f64;
  /** The tail's: the latest start of service here, and the time warp from here on. */
  latest: f64;
  tailWarp: f64;
  /** The same four while the driver's break is still to come. */
  owingDeparture: f64;
  owingHeadWarp: f64;
  owingLatest: f64;
  owingTailWarp: f64;

  /** Its x and y; and on a sphere, its z. */
  position: v128;
  height: f64;
  /** Its row of the table, or else its point. */
  row: usize;
  /** The last move that saved it in the journal. */
  recordedIn: i32;
  neighbours: Neighbour;
  /** A byte for each vehicle type: whether that may serve it. */
  allowed: usize;
  /** Service must begin within these times. */
  opens: f64;
  closes: f64;
  service: f64;
  /** What its absence costs. */
  prize: f64;
  demandPairs: v128;
  moreDemandPairs: v128;

  /** The head's load and length, as of the last kept move. */
  headLoadPairs: v128;
  moreHeadLoadPairs: v128;
  headLength: f64;
  /** The length of a trip here from the first type's depot. */
  trip: f64;
  /** Its place in the list of the absent, as of the last kept move; or -1. */
  absence: i32;
  /** The last move that took it out, or tried to bring it in. */
  loosenedIn: i32;

  kind: u8;
  /** The kinds that may not come next. */
  bars: u8;
  /** Whether the leg to `next` goes by way of the depot. A move may change this too. */
  reloads: bool;
  /** Whether its prize is a carrier's price, to be weighed against driving as it stands. */
  carrier: bool;
  picksUp: bool;
  /** The other stop of its shipment, and the next part of its order. Each is itself if there is none. */
  partner: Stop;
  sibling: Stop;
  /** How long it has gone without a place while the fleet was cut. */
  absences: i32;
  /** The vehicle that it should stay with, or null. */
  keeper: VehicleType;

  // The rest exists only on a day that is `SURVEYED`, and lies outside the journal.
  /** How many shipments are on board after it, and the last trip that was seen to collect its own. */
  carrying: i32;
  collectedIn: i32;
  /** Pairs of times, within `opens` and `closes`. */
  windows: usize;
  windowCount: i32;
  release: f64;
  /** The head's summary of hours: its driving and service, and the latest that it can set off. */
  headBusy: f64;
  headLeaveBy: f64;
  /** The tail's: its driving and service, and the earliest that it can end. */
  tailBusy: f64;
  tailEnd: f64;
  collectPairs: v128;
  moreCollectPairs: v128;
  gainPairs: v128;
  moreGainPairs: v128;
  onBoardPairs: v128;
  moreOnBoardPairs: v128;
  collectedPairs: v128;
  moreCollectedPairs: v128;
  headPeakPairs: v128;
  moreHeadPeakPairs: v128;
  tailPeakPairs: v128;
  moreTailPeakPairs: v128;

  @inline
  get demand(): Load {
    return loadIn(changetype<usize>(this), offsetof<Stop>('demandPairs'));
  }

  @inline
  get headLoad(): Load {
    return loadIn(changetype<usize>(this), offsetof<Stop>('headLoadPairs'));
  }

  /** What it sends to the depot. */
  @inline
  get collect(): Load {
    return loadIn(changetype<usize>(this), offsetof<Stop>('collectPairs'));
  }

  /** What it adds to the load, less what it takes off. */
  @inline
  get gain(): Load {
    return loadIn(changetype<usize>(this), offsetof<Stop>('gainPairs'));
  }

  /** The load on leaving it. */
  @inline
  get onBoard(): Load {
    return loadIn(changetype<usize>(this), offsetof<Stop>('onBoardPairs'));
  }

  /** The part of that which is bound for the depot. */
  @inline
  get collected(): Load {
    return loadIn(changetype<usize>(this), offsetof<Stop>('collectedPairs'));
  }

  /** The most on board in its trip, up to leaving it. */
  @inline
  get headPeak(): Load {
    return loadIn(changetype<usize>(this), offsetof<Stop>('headPeakPairs'));
  }

  /** The most on board in its trip, from reaching it. */
  @inline
  get tailPeak(): Load {
    return loadIn(changetype<usize>(this), offsetof<Stop>('tailPeakPairs'));
  }
}

/** An entry in a customer's list of near customers. */
@unmanaged
export class Neighbour {
  /** The distances to that customer, and back. */
  outward: f64;
  inward: f64;
  stop: Stop;
  padding: i32;

  @inline
  plus(ranks: i32): Neighbour {
    return changetype<Neighbour>(changetype<usize>(this) + ranks * offsetof<Neighbour>());
  }
}

@unmanaged
export class VehicleType {
  capacityPairs: v128;
  moreCapacityPairs: v128;
  index: i32;
  /** How many are not in use. */
  spare: i32;
  /** Stops that stand for its depots, and belong to no route. */
  start: Stop;
  end: Stop;
  fixedCost: f64;
  costPerDistance: f64;
  /** What the search adds to the fixed cost while the type is scarce. */
  rent: f64;
  maxLength: f64;
  pace: f64;
  shiftStart: f64;
  shiftEnd: f64;
  /** 0 for no break. */
  breakDuration: f64;
  breakEarliest: f64;
  breakLatest: f64;
  /** The most driving between two breaks of `restDuration`. */
  drivingLimit: f64;
  restDuration: f64;
  costPerTime: f64;
  overtimeAfter: f64;
  overtimeCost: f64;
  maxDuration: f64;
  reloadDuration: f64;
  maxTrips: i32;
  maxStops: i32;
  /** Its cells in a road table. */
  network: usize;
  /** The last route that a kept move left it with, which may since have ended or changed hands. */
  lastRoute: Route;

  @inline
  get capacity(): Load {
    return loadIn(changetype<usize>(this), 0);
  }
}

/** One vehicle's stops. It may break limits, at prices that it learns. A move may change the fields up to `start`. */
@unmanaged
export class Route {
  /** The capacity that is left; negative where it is overloaded. */
  roomPairs: v128;
  moreRoomPairs: v128;
  overload: f64;
  warp: f64;
  length: f64;
  /** Its cost with its rent and its penalties: what the search minimises. */
  value: f64;
  /** The type's, copied to spare each insertion a look-up. */
  costPerDistance: f64;
  type: VehicleType;
  size: i32;
  /** The lateness that `warp` misses, and the time beyond the longest day. */
  overrun: f64;
  duration: f64;
  /** The duration by the summaries, which know nothing of the rules that need a walk. */
  relaxedDuration: f64;
  trips: i32;
  /** Whether some shipment is not collected and then delivered within a trip. */
  tangled: bool;
  /** How many of its stops should have stayed with other vehicles. */
  strays: u16;

  start: Stop;
  end: Stop;
  /** Its place in the fleet. */
  slot: i32;
  /** Its state before the current move, if that has changed it; otherwise null. */
  saved: Route;
  loadPrice: f64;
  timePrice: f64;
  lengthPrice: f64;
  /** The last search for a shipment's places that scanned it. */
  searchedIn: i32;
  /** Its type's; 0 for `nowhere`. */
  network: usize;
  /** These two hold as of the last kept move. */
  cost: f64;
  infeasible: bool;

  @inline
  get room(): Load {
    return loadIn(changetype<usize>(this), 0);
  }

  @inline
  get touched(): bool {
    return changetype<usize>(this.saved) !== 0;
  }
}
