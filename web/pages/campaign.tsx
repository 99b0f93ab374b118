import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Link, useSearchParams } from 'wouter-preact';
import { Notice } from '../../src/render/components/notice.tsx';
import { teamProgress } from '../../src/render/team-progress.ts';
import type { CampaignStatus } from '../../src/store/campaigns/read-status.ts';
import { hasEnded, type TrialCounts } from '../../src/store/trials/count-trials.ts';
import { post, useApi } from '../api.ts';
import { EditorPage } from '../editor/editor.tsx';
import { showTime } from '../parts/data-table.tsx';
import { Progress } from '../parts/progress.tsx';
import { Heading, Loaded } from '../parts/states.tsx';
import { CampaignPlans } from './campaign-plans.tsx';
import { CampaignResults } from './campaign-results.tsx';
import { nameOf } from './campaigns.tsx';
import { Failures } from './workers.tsx';

type Live = TrialCounts & { workerAlive?: boolean };

/** The counts as they change, until the campaign ends. */
function useProgress(status: CampaignStatus, onEnd: () => void): Live {
  const [live, setLive] = useState<Live>();
  const ended = hasEnded(status);
  useEffect(() => {
    setLive(undefined);
    if (ended) return undefined;
    const events = new EventSource(`/api/campaigns/${status.campaign}/events`);
    events.addEventListener('progress', ({ data }) => setLive(JSON.parse(data)));
    events.addEventListener('end', () => {
      events.close();
      onEnd();
    });
    return () => events.close();
  }, [status, ended, onEnd]);
  return ended ? status : (live ?? status);
}

function Campaign({ status, reload }: { status: CampaignStatus; reload(): void }): JSX.Element {
  const { campaign, plans, failures, tags } = status;
  const counts = useProgress(status, reload);
  const ended = hasEnded(status);
  const [faults, setFaults] = useState<string[]>([]);
  const act = (action: string): void =>
    void post(`/api/campaigns/${campaign}/${action}`).then(reload, (error: Error) =>
      setFaults([error.message]),
    );
  return (
    <>
      <Heading title={nameOf(status)}>
        {!ended && (
          <button
            type="button"
            onClick={() =>
              confirm('Stop the unfinished trials? Finished ones are kept.') && act('cancel')
            }
          >
            Cancel
          </button>
        )}
        {ended && status.failed + status.cancelled > 0 && (
          <button type="button" onClick={() => act('retry?cancelled=true')}>
            Retry
          </button>
        )}
        <Link class="button" href={`/runs?campaign=${campaign}`}>
          Runs
        </Link>
        {plans === 0 && (
          <Link class="button" href={`/compare?a=${campaign}`}>
            Compare
          </Link>
        )}
        {plans === 0 && (
          <a class="button primary" href={`/api/campaigns/${campaign}/report.html`} download>
            Download the report
          </a>
        )}
      </Heading>
      <p class="subtitle">
        <Progress counts={counts} />{' '}
        <span>{[`Campaign ${campaign}`, showTime(status.createdAt), ...tags].join(' · ')}</span>
      </p>
      {counts.teams.map((team, at) => (
        <p key={at} class="subtitle" role="status">
          {teamProgress(team)}
        </p>
      ))}
      <Notice kind="error" lines={faults} />
      <Notice
        kind="warning"
        lines={
          counts.workerAlive === false
            ? ['No worker is alive. Start one with "gannet worker".']
            : []
        }
      />
      {failures.length > 0 && <Failures failures={failures} />}
      {plans > 0 && !ended && (
        <p class="loading" role="status">
          Planning. The routes appear here when it ends.
        </p>
      )}
      {plans > 0 && ended && <CampaignPlans campaign={campaign} />}
      {plans === 0 && <CampaignResults campaign={campaign} ended={ended} />}
    </>
  );
}

function Overview({ id }: { id: string }): JSX.Element {
  const status = useApi<CampaignStatus>(`/api/campaigns/${encodeURIComponent(id)}`);
  return (
    <Loaded from={status}>{(found) => <Campaign status={found} reload={status.reload} />}</Loaded>
  );
}

export function CampaignPage({ id }: { id: string }): JSX.Element {
  const plan = useSearchParams()[0].get('edit');
  return plan ? <EditorPage key={plan} campaign={id} plan={plan} /> : <Overview id={id} />;
}
