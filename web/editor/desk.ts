import { useEffect, useMemo, useReducer, useRef, useState } from 'preact/hooks';
import type { Board } from '../../src/planning/editing/board-fields.ts';
import { useLagging } from './after-paint.ts';
import { type Axis, axisOf } from './axis.ts';
import { type Editing, EditQueue } from './edit-queue.ts';
import { type Intent, move } from './intents.ts';
import { whyClosed } from './lanes.ts';
import { type Choice, type Selection, selectionOf } from './selection.ts';
import type { Carry } from './slots.ts';

/** All that the editor's parts show, and all that they can do. */
export interface Desk extends Editing {
  /** Of the plan, in the API. */
  path: string;
  axis: Axis;
  selection: Selection;
  carry?: Carry;
  /** Why the last gesture did nothing. */
  remark: string;
  select(choice: Choice): void;
  hold(carry: Carry | undefined): void;
  drop(carry: Carry): void;
  edit(intent: Intent): void;
  say(remark: string): void;
  dismissFaults(): void;
}

export function useDesk(path: string, first: Board): Desk {
  const [, refresh] = useReducer<number, void>((renders) => renders + 1, 0);
  const [queue] = useState(() => new EditQueue(path, first, refresh));
  const [choice, setChoice] = useState<Choice>({});
  const [carry, hold] = useState<Carry>();
  const [remark, say] = useState('');
  const { board, lanes, pending } = queue.state;
  // A wider axis moves every stop of every row.
  const axis = useLagging(useMemo(() => axisOf(lanes), [lanes]));
  // A stop that leaves its route leaves that route selected.
  const vehicle = useRef<string>();
  const selection = useMemo(
    () =>
      selectionOf(
        choice.stop ? { vehicle: vehicle.current, ...choice } : choice,
        lanes,
        board.waiting,
      ),
    [choice, lanes, board],
  );
  vehicle.current = selection.lane?.vehicle;

  const unsaved = pending > 0;
  useEffect(() => {
    const warn = (event: Event): void => event.preventDefault();
    if (unsaved) addEventListener('beforeunload', warn);
    return () => removeEventListener('beforeunload', warn);
  }, [unsaved]);

  const edit = (intent: Intent): void => {
    say('');
    queue.add(intent);
  };
  return {
    ...queue.state,
    ...{ path, axis, selection, carry, remark, hold, edit, say },
    select(chosen) {
      say('');
      setChoice(chosen);
    },
    drop({ stop, target }) {
      hold(undefined);
      if (!target) return;
      const closed = target !== 'unassigned' && whyClosed(target.lane);
      if (closed) say(`${closed}, so ${stop.order} stays where it was.`);
      else edit(move(stop, target));
    },
    dismissFaults: () => queue.dismissFaults(),
  };
}
