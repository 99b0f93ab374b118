import type { JSX } from 'preact';
import type { PlanVersion } from '../../src/planning/editing/edit-fields.ts';
import { plural } from '../../src/problem/messages.ts';
import { useApi } from '../api.ts';
import { showTime } from '../parts/data-table.tsx';
import { PLAN_DOWNLOADS } from '../parts/plan-downloads.ts';
import { Loaded } from '../parts/states.tsx';
import { saveAuthor, savedAuthor } from './author.ts';
import type { Desk } from './desk.ts';
import { Modal } from './modal.tsx';
import { Change } from './totals.tsx';

interface Props {
  desk: Desk;
  onClose(): void;
}

function Version({
  desk,
  onClose,
  shown,
  first,
}: Props & { shown: PlanVersion; first: PlanVersion }): JSX.Element {
  const { version, current, set_aside, changes, author, created_at, cost, exceptions } = shown;
  const bringBack = (): void => {
    onClose();
    desk.edit(() => ({ type: set_aside ? 'reapply' : 'restore', version }));
  };
  const action = set_aside ? 'Reapply' : 'Restore';
  return (
    <li>
      <div class="actions">
        <b>Version {version}</b>
        {current && <span class="badge done">Current</span>}
        {set_aside && <span class="badge">Set aside</span>}
        <span>
          Cost {cost.toFixed(2)} <Change by={cost - first.cost} digits={2} />
        </span>
        {exceptions > 0 && <span class="bad">{plural(exceptions, 'exception')}</span>}
        {!current && (
          <button type="button" aria-label={`${action} version ${version}`} onClick={bringBack}>
            {action}
          </button>
        )}
      </div>
      <p>{changes.join(' ') || "The solver's plan."}</p>
      <small class="actions">
        {[showTime(created_at), author].filter(Boolean).join(' · ')}
        {Object.entries(PLAN_DOWNLOADS).map(([file, text]) => (
          <a key={file} href={`${desk.path}/files/${file}?version=${version}`} download>
            {text}
          </a>
        ))}
      </small>
    </li>
  );
}

export function VersionsDialog({ desk, onClose }: Props): JSX.Element {
  return (
    <Modal kind="sheet" title="Versions and their files" onClose={onClose}>
      <label class="actions">
        Sign my edits as
        <input
          defaultValue={savedAuthor()}
          maxLength={100}
          onInput={(event) => saveAuthor(event.currentTarget.value)}
        />
      </label>
      <p class="note">
        Each cost is compared with the solver's plan. Restoring makes a new version.
      </p>
      <Loaded from={useApi<{ versions: PlanVersion[] }>(`${desk.path}/versions`)}>
        {({ versions }) => (
          <ol class="versions">
            {versions.toReversed().map((shown) => (
              <Version
                key={shown.version}
                desk={desk}
                onClose={onClose}
                shown={shown}
                first={versions[0]}
              />
            ))}
          </ol>
        )}
      </Loaded>
    </Modal>
  );
}
