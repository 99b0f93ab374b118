import type { Host } from './address.ts';

/** No host would do, for now. */
export class Unreachable extends Error {
  readonly code = 'UNREACHABLE';
  /** The hosts that gave no sign of life. */
  readonly silent: Host[];

  constructor(message: string, silent: Host[]) {
    super(message);
    this.silent = silent;
  }
}
