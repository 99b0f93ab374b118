import type { JSX } from 'preact';
import { plural } from '../../problem/messages.ts';
import { Notice } from '../../render/components/notice.tsx';
import { TableView } from '../../render/components/table-view.tsx';
import type { Plan } from '../plan-fields.ts';
import { PlanComparisons } from './plan-comparisons.tsx';
import { balanceNote, carrierTable, versionNote } from './tables.ts';

/** What a map cannot show: the exceptions and warnings, the price of balance, the carrier's orders and the comparisons. */
export function PlanNotes({ plan }: { plan: Plan }): JSX.Element {
  const [balance, version] = [balanceNote(plan), versionNote(plan)];
  return (
    <>
      {version && <p class="note">{version}</p>}
      <Notice
        kind="warning"
        title={plural(plan.exceptions.length, 'exception')}
        lines={plan.exceptions.map(({ message }) => message)}
      />
      <Notice
        kind="warning"
        title={plural(plan.warnings.length, 'warning')}
        lines={plan.warnings}
      />
      {balance && <p class="note">{balance}</p>}
      {plan.by_carrier.length > 0 && (
        <>
          <h2>By carrier</h2>
          <TableView label="By carrier" table={carrierTable(plan)} />
        </>
      )}
      <PlanComparisons plan={plan} />
    </>
  );
}
