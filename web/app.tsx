import { type JSX, render } from 'preact';
import { useState } from 'preact/hooks';
import { Link, Route, Switch, useLocation } from 'wouter-preact';
import { useApi } from './api.ts';
import { CampaignPage } from './pages/campaign.tsx';
import { CampaignsPage } from './pages/campaigns.tsx';
import { ComparePage } from './pages/compare.tsx';
import { InstancePage, InstancesPage } from './pages/instances.tsx';
import { PlanPage } from './pages/plan.tsx';
import { RunPage } from './pages/run.tsx';
import { RunsPage } from './pages/runs.tsx';
import { SignIn } from './pages/sign-in.tsx';
import { StopsPage } from './pages/stops.tsx';
import { WorkersPage } from './pages/workers.tsx';
import { Loaded } from './parts/states.tsx';

const NAVIGATION = {
  '/': 'Campaigns',
  '/plan': 'New plan',
  '/runs': 'Runs',
  '/instances': 'Instances',
  '/stops': 'Deliveries',
  '/compare': 'Compare',
  '/workers': 'Workers',
};

/** The system's theme, until the user chooses one. */
function ThemeButton(): JSX.Element {
  const usual = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
  const [chosen, choose] = useState(localStorage.getItem('theme'));
  if (chosen) document.documentElement.dataset.theme = chosen;
  const other = (chosen ?? usual) === 'dark' ? 'light' : 'dark';
  const change = (): void => {
    localStorage.setItem('theme', other);
    choose(other);
  };
  return (
    <button type="button" class="quiet" onClick={change} aria-label={`Use the ${other} theme`}>
      {other === 'dark' ? 'Dark' : 'Light'}
    </button>
  );
}

function Pages(): JSX.Element {
  return (
    <Switch>
      <Route path="/" component={CampaignsPage} />
      <Route path="/campaigns/:id">{({ id }) => <CampaignPage key={id} id={id} />}</Route>
      <Route path="/compare" component={ComparePage} />
      <Route path="/runs" component={RunsPage} />
      <Route path="/runs/:id">{({ id }) => <RunPage key={id} id={id} />}</Route>
      <Route path="/instances" component={InstancesPage} />
      <Route path="/instances/:hash">{({ hash }) => <InstancePage key={hash} hash={hash} />}</Route>
      <Route path="/plan" component={PlanPage} />
      <Route path="/stops" component={StopsPage} />
      <Route path="/workers" component={WorkersPage} />
    </Switch>
  );
}

function App(): JSX.Element {
  const [location] = useLocation();
  const section = location.startsWith('/campaigns') ? '/' : `/${location.split('/')[1]}`;
  const session = useApi<{ signedIn: boolean }>('/session');
  return (
    <>
      <a class="skip" href="#main">
        Skip to the content
      </a>
      <header>
        <Link class="brand" href="/">
          <img src="/icon.svg" alt="" width="26" height="26" /> Gannet
        </Link>
        <nav aria-label="Sections">
          {Object.entries(NAVIGATION).map(([path, title]) => (
            <Link key={path} href={path} aria-current={path === section ? 'page' : undefined}>
              {title}
            </Link>
          ))}
        </nav>
        <ThemeButton />
      </header>
      <main id="main">
        <Loaded from={session}>
          {({ signedIn }) => (signedIn ? <Pages /> : <SignIn onDone={session.reload} />)}
        </Loaded>
      </main>
    </>
  );
}

render(<App />, document.getElementById('app') as HTMLElement);
