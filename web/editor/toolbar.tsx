import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Desk } from './desk.ts';
import { HelpDialog } from './help.tsx';
import { undo } from './intents.ts';
import { VersionsDialog } from './versions.tsx';

const SEARCH_SECONDS = [1, 5, 15, 60];
const USUAL_SECONDS = 5;

function useUndoKey({ edit, carry }: Desk): void {
  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => {
      const pressed =
        (event.ctrlKey || event.metaKey) && !event.shiftKey && event.key.toLowerCase() === 'z';
      if (!pressed || event.repeat || carry || document.querySelector('dialog[open]')) return;
      event.preventDefault();
      edit(undo);
    };
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, [edit, carry]);
}

/** Its buttons are never `disabled`, which would lose the focus. */
export function Toolbar({ desk }: { desk: Desk }): JSX.Element {
  const { board, edit, optimising } = desk;
  const [keepDrivers, setKeepDrivers] = useState(true);
  const [timeLimit, setTimeLimit] = useState(USUAL_SECONDS);
  const [open, setOpen] = useState<'versions' | 'help'>();
  const close = (): void => setOpen(undefined);
  useUndoKey(desk);
  return (
    <>
      <div class="optimise">
        <button
          type="button"
          class="primary"
          aria-disabled={optimising}
          onClick={() => optimising || edit(() => ({ type: 'optimise', timeLimit, keepDrivers }))}
        >
          Optimise the rest
        </button>
        <select
          aria-label="Seconds to search"
          value={timeLimit}
          onChange={(event) => setTimeLimit(Number(event.currentTarget.value))}
        >
          {SEARCH_SECONDS.map((seconds) => (
            <option key={seconds} value={seconds}>
              {seconds} s
            </option>
          ))}
        </select>
        <label>
          <input
            type="checkbox"
            checked={keepDrivers}
            onChange={(event) => setKeepDrivers(event.currentTarget.checked)}
          />
          Keep orders with their drivers
        </label>
      </div>
      <button type="button" aria-disabled={!board.can_undo} onClick={() => edit(undo)}>
        Undo
      </button>
      <button type="button" onClick={() => setOpen('versions')}>
        Versions and files
      </button>
      <button type="button" onClick={() => setOpen('help')}>
        Keys
      </button>
      {open === 'versions' && <VersionsDialog desk={desk} onClose={close} />}
      {open === 'help' && <HelpDialog onClose={close} />}
    </>
  );
}
