import type { Day } from '../../planning/editing/dispatch.ts';
import { verifyVersion } from '../../planning/editing/verify-version.ts';
import { InputError } from '../../problem/input-error.ts';
import type { Transaction } from '../../store/database.ts';
import { importVersion } from '../../store/plans/plan-versions.ts';
import type { RecordOf } from './records.ts';

/**
 * Adds one plan's versions, oldest first. Where both databases have edited the plan, those of the
 * file come second: they get the next numbers, and are set aside.
 */
export class VersionImporter {
  readonly experimentId: number;
  readonly #day: Day;
  /** From the file's numbers to this database's. */
  readonly #numbers = new Map<number, number>();

  constructor(experimentId: number, day: Day) {
    this.experimentId = experimentId;
    this.#day = day;
  }

  /** Whether it was current in its own database's time, and has been set aside here. */
  async add(tx: Transaction, record: RecordOf<'version'>): Promise<boolean> {
    const { type: _type, experiment: _experiment, number, ...version } = record;
    const { cost, exceptions } = verifyVersion(this.#day, version.routes);
    if (Math.abs(cost - version.cost) > 1e-9 * Math.abs(cost))
      throw new InputError(`this version costs ${cost}, which is not what the file says`);
    const { locks, offRoad } = version.decisions;
    if (
      locks.length !== version.routes.length ||
      offRoad.some((vehicle) => vehicle >= locks.length)
    )
      throw new InputError("this version's locks are not those of its vehicles");
    const placed = await importVersion(tx, this.experimentId, {
      ...version,
      parent: this.#here(version.parent),
      undoesTo: this.#here(version.undoesTo),
      exceptions,
      createdAt: new Date(version.createdAt),
    });
    this.#numbers.set(number, placed.number);
    return placed.setAside;
  }

  #here(number: number | null): number | null {
    const here = number === null ? null : this.#numbers.get(number);
    if (here === undefined)
      throw new InputError(`version ${number} of this plan is not in the file`);
    return here;
  }
}
