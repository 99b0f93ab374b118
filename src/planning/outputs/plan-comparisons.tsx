import type { JSX } from 'preact';
import { Notice } from '../../render/components/notice.tsx';
import { TableView } from '../../render/components/table-view.tsx';
import type { Plan } from '../plan-fields.ts';
import { changesNotes, driverChanges } from './changes.ts';
import { comparisonTable, ownRoutesNotes, ownRoutesTable } from './own-routes.ts';

/** The plan beside the earlier one, and beside the planner's own routes. */
export function PlanComparisons({ plan }: { plan: Plan }): JSX.Element {
  const { changes, own_routes: own } = plan;
  return (
    <>
      {changes && (
        <section aria-label="What changed">
          <h2>What changed</h2>
          <p>{changesNotes(plan).join(' ')}</p>
          <ul>
            {driverChanges(plan).map((line) => (
              <li key={line}>{line}</li>
            ))}
          </ul>
        </section>
      )}
      {own && (
        <section aria-label="Beside your own routes">
          <h2>Beside your own routes</h2>
          <p>{ownRoutesNotes(plan).join(' ')}</p>
          <TableView label="Comparison" table={comparisonTable(plan)} />
          <Notice
            kind="warning"
            title="The rules that your routes break"
            lines={own.exceptions.map(({ message }) => message)}
          />
          <h2>Your routes, from {own.file}</h2>
          <TableView label="Your routes" table={ownRoutesTable(plan)} />
        </section>
      )}
    </>
  );
}
