import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { Link, useSearchParams } from 'wouter-preact';
import { EstimateNotice } from '../../src/planning/outputs/estimate-notice.tsx';
import { planDrawing } from '../../src/planning/outputs/plan-drawing.ts';
import { PlanFacts } from '../../src/planning/outputs/plan-facts.tsx';
import { PlanNotes } from '../../src/planning/outputs/plan-notes.tsx';
import { summaryTable } from '../../src/planning/outputs/tables.ts';
import type { Plans } from '../../src/planning/read-plans.ts';
import { plural } from '../../src/problem/messages.ts';
import { Notice } from '../../src/render/components/notice.tsx';
import { useApi } from '../api.ts';
import { MapView } from '../map/map-view.tsx';
import { useBasemap } from '../map/use-basemap.ts';
import { DataTable } from '../parts/data-table.tsx';
import { PLAN_DOWNLOADS } from '../parts/plan-downloads.ts';
import { Loaded } from '../parts/states.tsx';

function Shown({ campaign, plans }: { campaign: number; plans: Plans['plans'] }): JSX.Element {
  const asked = Number(useSearchParams()[0].get('plan')) - 1;
  const [at, choose] = useState(asked in plans ? asked : 0);
  const plan = plans[at];
  const path = `/api/campaigns/${campaign}/plans/${at + 1}`;
  const basemap = useBasemap(plan.estimated ? undefined : `${path}/basemap`);
  const drawing = useMemo(() => planDrawing(plan, basemap), [plan, basemap]);
  return (
    <>
      <div class="actions">
        {plans.length > 1 && (
          <select
            aria-label="Plan"
            value={at}
            onChange={(event) => choose(Number(event.currentTarget.value))}
          >
            {plans.map(({ name }, index) => (
              <option key={name} value={index}>
                {name}
              </option>
            ))}
          </select>
        )}
        <Link class="button primary" href={`/campaigns/${campaign}?edit=${at + 1}`}>
          Edit
        </Link>
        {Object.entries(PLAN_DOWNLOADS).map(([file, text], index) => (
          <a key={file} class="button" href={`${path}/files/${file}`} download>
            {index === 0 ? `Download the ${text.toLowerCase()}` : text}
          </a>
        ))}
        <span class="badge">Version {plan.version}</span>
      </div>
      <PlanFacts plan={plan} />
      <Notice
        kind="warning"
        title={`${plural(plan.unassigned.length, 'order')} unassigned`}
        lines={plan.unassigned.map(({ id, reason }) => `${id}: ${reason}`)}
      />
      <EstimateNotice plan={plan} />
      <MapView key={path} drawing={drawing} />
      <h2>Vehicles</h2>
      <p class="note">Distances are {plan.distances}.</p>
      <DataTable label="Vehicles" table={summaryTable(plan)} />
      <PlanNotes plan={plan} />
    </>
  );
}

export function CampaignPlans({ campaign }: { campaign: number }): JSX.Element {
  return (
    <Loaded from={useApi<Plans>(`/api/campaigns/${campaign}/plans`)}>
      {({ plans, unsolved }) => (
        <>
          <Notice kind="error" title="No trial gave a feasible plan for" lines={unsolved} />
          {plans.length > 0 && <Shown campaign={campaign} plans={plans} />}
        </>
      )}
    </Loaded>
  );
}
