import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { Link } from 'wouter-preact';
import type { Board } from '../../src/planning/editing/board-fields.ts';
import { useApi } from '../api.ts';
import { Heading, Loaded } from '../parts/states.tsx';
import { useDesk } from './desk.ts';
import { EditorMap } from './editor-map.tsx';
import { ExceptionsPane } from './exceptions.tsx';
import { QuestionDialog } from './question.tsx';
import { RoutePane } from './route-pane.tsx';
import { describeTarget } from './slots.ts';
import { StatusLine } from './status-line.tsx';
import { StopDetails } from './stop-details.tsx';
import { Timeline } from './timeline.tsx';
import { Toolbar } from './toolbar.tsx';
import { Totals } from './totals.tsx';
import { UnassignedPane } from './unassigned-pane.tsx';
import { useDrag } from './use-drag.ts';

function Editor({ path, first, back }: { path: string; first: Board; back: string }): JSX.Element {
  const desk = useDesk(path, first);
  const ghost = useRef<HTMLDivElement>(null);
  const onPress = useDrag(desk, ghost);
  const {
    board: { plan },
    carry,
    question,
  } = desk;
  return (
    <div class="editor" data-pending={desk.pending}>
      <Heading title={plan.name}>
        <Toolbar desk={desk} />
        <Link class="button" href={back}>
          Done
        </Link>
      </Heading>
      <div class="summary">
        <Totals plan={plan} before={desk.before} />
        <StatusLine desk={desk} />
        {plan.estimated && (
          <span class="badge" title={`Distances are ${plan.distances}.`}>
            Estimated distances
          </span>
        )}
        <span class="badge version">
          {question?.about === 'rules' ? 'Preview' : `Version ${desk.version}`}
        </span>
      </div>
      <div class="panes" onPointerDown={onPress}>
        <div>
          <EditorMap desk={desk} />
          <UnassignedPane desk={desk} />
        </div>
        <div>
          <Timeline desk={desk} />
          <ExceptionsPane desk={desk} />
        </div>
        <div>
          <RoutePane desk={desk} />
          <StopDetails desk={desk} />
        </div>
      </div>
      <p id="editor-keys" hidden>
        Arrow keys choose a stop. Space picks it up, arrow keys move it, and Space drops it.
      </p>
      <div ref={ghost} class="ghost" hidden={carry?.by !== 'pointer'}>
        <b>{carry?.stop.order}</b> {carry && describeTarget(carry.target)}
      </div>
      {question && <QuestionDialog question={question} />}
    </div>
  );
}

export function EditorPage({ campaign, plan }: { campaign: string; plan: string }): JSX.Element {
  const [id, number] = [campaign, plan].map(encodeURIComponent);
  const path = `/api/campaigns/${id}/plans/${number}`;
  return (
    <Loaded from={useApi<Board>(`${path}/board`)}>
      {(board) => <Editor path={path} first={board} back={`/campaigns/${id}?plan=${number}`} />}
    </Loaded>
  );
}
