import { InputError } from '../../problem/input-error.ts';
import type { PlanException } from '../plan-fields.ts';

/** The edit breaks rules, and nothing was stored. Accepting the exceptions keeps it. */
export class BrokenRules extends InputError {
  readonly exceptions: PlanException[];

  constructor(exceptions: PlanException[]) {
    super(exceptions.map(({ message }) => message).join('\n'));
    this.exceptions = exceptions;
  }
}

/** Someone else edited the same version first. This edit is stored as version `kept`, which is not current. */
export class EditConflict extends InputError {
  readonly current: number;
  readonly kept: number;

  constructor(edited: number, current: number, kept: number) {
    super(
      `someone else has changed the plan since version ${edited}, and it is now at version ${current}; your edit is kept aside as version ${kept}, and can be reapplied`,
    );
    this.current = current;
    this.kept = kept;
  }
}
