import type { JSX } from 'preact';
import type { Basemap } from '../../../render/map/basemap.ts';
import { PageData } from '../../../render/page/page-data.tsx';
import { renderPage } from '../../../render/page/render-page.tsx';
import type { Plan, PlannedRoute } from '../../plan-fields.ts';
import { planKey } from './calls.ts';
import { Sheet } from './sheet.tsx';

/** web/offline/driver.ts fills and shows this, and hides the note once it can keep a tick. */
function NextStop(): JSX.Element {
  return (
    <div id="now" class="on-screen">
      <section id="next" hidden>
        <h2 id="progress" aria-live="polite">
          Next stop
        </h2>
        <div id="coming" />
        <button type="button" id="done" class="button">
          Done
        </button>
        <button type="button" id="undo" class="button" />
      </section>
      <p id="unkept" class="remark">
        Ticks are not kept here: they are lost when this page is closed or reloaded.
      </p>
    </div>
  );
}

/** One driver's page, as a file that needs no other. */
export function driverPage(plan: Plan, route: PlannedRoute, basemap?: Basemap): string {
  return renderPage({
    title: `${route.vehicle}: ${plan.name}`,
    style: 'driver-sheets.css',
    script: 'driver.js',
    body: (
      <>
        <main>
          <Sheet plan={plan} route={route} basemap={basemap} nextStop={<NextStop />} />
        </main>
        <nav class="on-screen">
          <a href="#now">Next</a>
          <a href="#stops">Stops</a>
          <a href="#map">Map</a>
          <a href="#loading">Loading</a>
        </nav>
        <PageData id="ticks" value={planKey(plan)} />
      </>
    ),
  });
}
