import type { JSX } from 'preact';
import { Link } from 'wouter-preact';
import { Facts } from '../../src/render/components/facts.tsx';
import { Notice } from '../../src/render/components/notice.tsx';
import type { Drawing } from '../../src/render/map/drawing.ts';
import { fixed, showCost } from '../../src/render/table.ts';
import { lineChart } from '../../src/research/reports/charts.ts';
import type { RunDetail } from '../../src/store/run.ts';
import { useApi } from '../api.ts';
import { MapView } from '../map/map-view.tsx';
import { showTime } from '../parts/data-table.tsx';
import { Figures } from '../parts/figure.tsx';
import { StarvedNotice } from '../parts/starved-notice.tsx';
import { Heading, Loaded } from '../parts/states.tsx';

function Run({ run }: { run: RunDetail }): JSX.Element {
  const { id, trace, statedCost } = run;
  const map = useApi<Drawing>(`/api/runs/${id}/map`);
  const points = trace.map(([seconds, , objective]): [number, number] => [seconds, objective]);
  const chart = lineChart(
    'trace',
    'The best objective over time.',
    [[run.configuration, [...points, [run.seconds, run.objective]]]],
    { x: { label: 'Seconds', ticks: 6 }, y: { label: 'Objective', ticks: 5, tickFormat: '~s' } },
  );
  const settings = Object.entries({ ...run.stop, ...run.parameters }).map(([name, value]) => [
    name,
    `${value ?? 'automatic'}`,
  ]);
  return (
    <>
      <Heading title={`${run.instance}, run ${id}`}>
        {['sol', 'svg', 'geojson'].map((format) => (
          <a key={format} class="button" href={`/api/runs/${id}/files/${format}`} download>
            .{format}
          </a>
        ))}
      </Heading>
      <p class="subtitle">
        <span>
          {run.configuration} · seed {run.seed} · {showTime(run.finishedAt)}
        </span>
        <Link href={`/campaigns/${run.campaign}`}>Campaign {run.campaign}</Link>
        <Link href={`/instances/${run.instanceHash}`}>This instance's history</Link>
      </p>
      <Facts
        facts={{
          Cost: showCost(run.cost),
          'Gap (%)': run.gap === null ? '-' : fixed(2)(run.gap),
          Vehicles: run.vehicles,
          Seconds: run.seconds.toFixed(2),
          Iterations: run.iterations.toLocaleString(),
        }}
      />
      <Notice kind="error" title="These routes are infeasible" lines={run.violations} />
      <Notice
        kind="warning"
        lines={
          statedCost === undefined ? [] : [`The solver wrongly stated a cost of ${statedCost}.`]
        }
      />
      <StarvedNotice among={[run]} />
      <Loaded from={map}>{(drawing) => <MapView key={id} drawing={drawing} />}</Loaded>
      {trace.length > 0 && <Figures charts={[chart]} />}
      <h2>Settings</h2>
      <div class="small">
        <Facts
          facts={{
            ...Object.fromEntries(settings),
            'solver version': run.solverVersion,
            host: run.host,
            CPU: run.cpuModel,
          }}
        />
      </div>
    </>
  );
}

export function RunPage({ id }: { id: string }): JSX.Element {
  return (
    <Loaded from={useApi<RunDetail>(`/api/runs/${encodeURIComponent(id)}`)}>
      {(run) => <Run run={run} />}
    </Loaded>
  );
}
