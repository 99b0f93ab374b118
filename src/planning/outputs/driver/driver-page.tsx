import type { Basemap } from '../../../render/map/basemap.ts';
import type { Plan, PlannedRoute } from '../../plan-fields.ts';
import { driverSheets } from './driver-sheets.tsx';

/** One driver's page, as a file that needs no other. */
export function driverPage(plan: Plan, route: PlannedRoute, _basemap?: Basemap): string {
  return driverSheets(plan, [route]);
}
