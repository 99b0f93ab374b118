import { setFlagsFromString } from 'node:v8';

/** How much of a WebAssembly function V8 runs before it optimises that: its own figure, and a far larger one. */
const BUDGET = { usual: 1_800_000, patient: 2_000_000_000 };

/**
 * For the work that starts Prisma, whose query compiler is WebAssembly. Optimising that would be
 * about a quarter of a short command's CPU time. A solver's kernel starts later, and is not affected.
 */
export async function unoptimised<Result>(work: () => Promise<Result>): Promise<Result> {
  setFlagsFromString(`--wasm-tiering-budget=${BUDGET.patient}`);
  try {
    return await work();
  } finally {
    setFlagsFromString(`--wasm-tiering-budget=${BUDGET.usual}`);
  }
}
