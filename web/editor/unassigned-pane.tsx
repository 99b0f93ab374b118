// biome-ignore-all lint/a11y/useFocusableInteractive: the listbox has the focus, and names its active option
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Desk } from './desk.ts';
import { keyed } from './keys.ts';
import { useInView } from './use-in-view.ts';

export function UnassignedPane({ desk }: { desk: Desk }): JSX.Element {
  const {
    board: { waiting, plan },
    selection,
    carry,
  } = desk;
  const active = selection.waiting && `waiting-${waiting.indexOf(selection.waiting)}`;
  const list = useInView(active);
  const entries = useMemo(
    () =>
      waiting.map((each, at) => (
        <div
          key={each.order}
          id={`waiting-${at}`}
          class={each.movable ? 'entry' : 'entry fixed'}
          role="option"
          aria-selected={each === selection.waiting}
          title={`${each.order} ${each.name}: ${each.reason}`}
          data-waiting={at}
        >
          <span class="grip">{each.order}</span>
          <span class="what">{each.name}</span>
          <small>{each.reason}</small>
        </div>
      )),
    [waiting, selection.waiting],
  );
  const carried = plan.by_carrier.length;
  return (
    <section
      class={carry?.target === 'unassigned' ? 'pane unassigned anywhere' : 'pane unassigned'}
      aria-label="Unassigned"
    >
      <h2 class="top">
        Unassigned ({plan.unassigned.length}){carried > 0 && ` and by carrier (${carried})`}
      </h2>
      <div
        ref={list}
        class="scrolls"
        role="listbox"
        tabIndex={0}
        aria-label="Unassigned orders"
        aria-activedescendant={active}
        {...keyed(desk, 'unassigned')}
      >
        {entries}
        {waiting.length === 0 && (
          <div class="blank" role="option" aria-selected={false} aria-disabled>
            Every order has a vehicle. Drag a stop here to take it out.
          </div>
        )}
      </div>
    </section>
  );
}
