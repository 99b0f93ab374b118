import type { Basemap } from '../../../render/map/basemap.ts';
import { renderPage } from '../../../render/page/render-page.tsx';
import type { Plan, PlannedRoute } from '../../plan-fields.ts';
import { SHEET_CLASS, Sheet } from './sheet.tsx';

/** Text that only a sheet holds: as written now, and as release 1.0 wrote it. */
const MARKERS = [`class="${SHEET_CLASS}"`, '<th>Stop<th>Arrival'];

export const isDriverSheet = (html: string): boolean =>
  MARKERS.some((marker) => html.includes(marker));

/** These routes' sheets for the printer, each from the top of a page. */
export function driverSheets(plan: Plan, routes: PlannedRoute[], basemap?: Basemap): string {
  return renderPage({
    title: `${routes.length === 1 ? routes[0].vehicle : 'Driver sheets'}: ${plan.name}`,
    style: 'driver-sheets.css',
    body: (
      <main>
        {routes.map((route) => (
          <Sheet key={route.vehicle} plan={plan} route={route} basemap={basemap} />
        ))}
        {routes.length === 0 && <h1>No vehicle drives</h1>}
      </main>
    ),
  });
}
