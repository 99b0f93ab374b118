import { withOtherVehicles } from '../../src/planning/editing/board-changes.ts';
import type { Board } from '../../src/planning/editing/board-fields.ts';
import type { PlanEdit } from '../../src/planning/editing/edit-fields.ts';
import type { Plan, PlanException } from '../../src/planning/plan-fields.ts';
import { call, post, Refusal } from '../api.ts';
import { nextPaint } from './after-paint.ts';
import { savedAuthor } from './author.ts';
import type { Intent } from './intents.ts';
import { type Lane, lanesOf } from './lanes.ts';

/** Tracing roads starts the engine, so it waits for so many milliseconds without an edit. */
const QUIET = 800;

type Doubt =
  | { about: 'rules'; exceptions: PlanException[] }
  | { about: 'conflict'; kept: number; theirs: string[] };

export type Question = Doubt & { answer(yes: boolean): void };

export interface Editing {
  /** The stored version, or what an edit that is not yet stored would make of it. */
  board: Board;
  /** The stored version's number. */
  version: number;
  lanes: Lane[];
  /** The plan before the last edit. */
  before?: Plan;
  /** How many edits are not yet stored. */
  pending: number;
  optimising: boolean;
  question?: Question;
  /** What came of the last edit. */
  outcome: string;
  faults: string[];
}

/** Sends edits one at a time, each on the version that the one before made. */
export class EditQueue {
  state: Editing;
  readonly #path: string;
  readonly #onChange: () => void;
  #stored: Board;
  #last: Promise<void> = Promise.resolve();
  #tracing: number | undefined;

  constructor(path: string, board: Board, onChange: () => void) {
    this.#path = path;
    this.#onChange = onChange;
    this.#stored = board;
    this.state = {
      board,
      version: board.plan.version,
      lanes: lanesOf(board),
      pending: 0,
      optimising: false,
      outcome: '',
      faults: [],
    };
  }

  add(intent: Intent): void {
    clearTimeout(this.#tracing);
    const { pending, faults } = this.state;
    this.#set({ pending: pending + 1, faults: pending > 0 ? faults : [] });
    this.#last = this.#last.then(async () => {
      try {
        const edit = intent(this.state.lanes);
        if (edit) await this.#make(edit);
      } catch (error) {
        this.#show(this.#stored, {
          outcome: '',
          faults: [...this.state.faults, (error as Error).message],
        });
      }
      this.#set({ pending: this.state.pending - 1, optimising: false });
      if (this.state.pending === 0 && this.#stored.untraced)
        this.#tracing = window.setTimeout(() => this.#trace(), QUIET);
    });
  }

  dismissFaults(): void {
    this.#set({ faults: [] });
  }

  /** A move often breaks a rule. Trying it first shows its times after one answer, whether or not it does. */
  async #make(edit: PlanEdit): Promise<void> {
    const { before } = this.state;
    const added = edit.type === 'move' ? await this.#preview(edit) : [];
    return added.length > 0 ? this.#confirm(edit, added, before) : this.#send(edit);
  }

  /** Shows the day as the edit would leave it, and gives the rules that it would break. */
  async #preview(edit: PlanEdit): Promise<PlanException[]> {
    const board = await this.#post(edit, { dryRun: true });
    this.#show(board, { before: this.#stored.plan });
    // A dialog restyles the whole page, and would hold up the frame with the new times.
    await nextPaint();
    return board.added;
  }

  async #send(edit: PlanEdit, acceptExceptions = false): Promise<void> {
    const { plan: before, can_undo } = this.#stored;
    if (edit.type === 'undo' && !can_undo)
      return this.#set({ outcome: 'There is nothing to undo.' });
    this.#set({ optimising: edit.type === 'optimise' });
    try {
      this.#stored = await this.#post(edit, { acceptExceptions });
    } catch (error) {
      this.#set({ optimising: false });
      if (error instanceof Refusal && error.status === 422 && !acceptExceptions) {
        const shown = this.state.before;
        // A second search would take as long again, and end elsewhere.
        if (edit.type !== 'optimise') await this.#preview(edit);
        return this.#confirm(
          edit,
          (error.body as { exceptions: PlanException[] }).exceptions,
          shown,
        );
      }
      if (error instanceof Refusal && error.status === 409)
        return this.#reconcile(error.body as { kept: number });
      throw error;
    }
    const { plan, changes } = this.#stored;
    const outcome =
      plan.version === before.version
        ? 'That changed nothing.'
        : `Saved as version ${plan.version}. ${changes.join(' ')}`;
    this.#show(this.#stored, { before, outcome });
  }

  /** If the edit is given up, the totals are compared with `before` again. */
  async #confirm(edit: PlanEdit, exceptions: PlanException[], before?: Plan): Promise<void> {
    if (await this.#ask({ about: 'rules', exceptions })) return this.#send(edit, true);
    this.#show(this.#stored, { before, outcome: 'The plan is as it was.' });
  }

  /** Shows the other person's version, and offers to make the edit again on it. */
  async #reconcile({ kept }: { kept: number }): Promise<void> {
    const before = this.#stored.plan;
    this.#stored = await call<Board>(`${this.#path}/board`);
    this.#show(this.#stored, { before, outcome: `Your edit is set aside as version ${kept}.` });
    if (await this.#ask({ about: 'conflict', kept, theirs: this.#stored.changes }))
      await this.#send({ type: 'reapply', version: kept });
  }

  #trace(): void {
    const asked = this.#stored;
    call<Board>(`${this.#path}/board?version=${asked.plan.version}`).then(
      ({ plan, untraced }) => {
        if (this.#stored !== asked || this.state.board !== asked) return;
        this.#stored = { ...asked, plan, untraced };
        this.#show(this.#stored);
      },
      // The map's key says that those legs are straight.
      () => {},
    );
  }

  async #post(
    edit: PlanEdit,
    options: { acceptExceptions?: boolean; dryRun?: boolean },
  ): Promise<Board> {
    const edited = this.#stored;
    const author = savedAuthor() || undefined;
    const body = {
      version: edited.plan.version,
      edits: [edit],
      author,
      changedOnly: true,
      ...options,
    };
    return withOtherVehicles(await post(`${this.#path}/versions`, body), edited);
  }

  async #ask(doubt: Doubt): Promise<boolean> {
    const yes = await new Promise<boolean>((answer) =>
      this.#set({ question: { ...doubt, answer } }),
    );
    this.#set({ question: undefined });
    return yes;
  }

  #show(board: Board, more?: Partial<Editing>): void {
    this.#set({
      board,
      version: this.#stored.plan.version,
      lanes: lanesOf(board, this.state.lanes),
      ...more,
    });
  }

  #set(change: Partial<Editing>): void {
    this.state = { ...this.state, ...change };
    this.#onChange();
  }
}
