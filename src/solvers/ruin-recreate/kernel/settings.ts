/** In sixteenths of a customer. */
export let removals: i32 = 0;
/** In 65,536ths. */
export let blinkRate: i32 = 0;

export function configure(meanRemovals: f64, blink: f64): void {
  removals = i32(meanRemovals * 16);
  blinkRate = i32(blink * 65536);
}
