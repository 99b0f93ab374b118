let state: u64 = 0;

export function seedRandom(high: u32, low: u32): void {
  state = (u64(high) << 32) | u64(low);
}

/** The top half of a 64-bit congruential generator, with Knuth's multiplier. */
export function bits(): u32 {
  state = state * ((u64(0x5851f42d) << 32) | 0x4c957f2d) + 1;
  return u32(state >> 32);
}

export function below(bound: i32): i32 {
  return i32((u64(bits()) * u64(bound)) >> 32);
}

export function fraction(): f32 {
  return f32(i32(bits() >> 8) + 1) * (f32(1) / 16777217);
}

/** The probability is in 65,536ths. */
export function chance(probability: i32): bool {
  return i32(bits() >> 16) < probability;
}
