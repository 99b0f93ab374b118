import * as z from 'zod';
import type { Connection } from '../../connection/connection.ts';
import { driverPage } from '../../planning/outputs/driver/driver-page.tsx';
import { PLAN_FILES } from '../../planning/outputs/plan-files.ts';
import { basemapOf, readPlans, showVersion } from '../../planning/read-plans.ts';
import { NotFound } from '../../problem/input-error.ts';
import { type Drawing, drawingOf, minutesOf } from '../../render/map/drawing.ts';
import { findCampaign } from '../../store/campaigns/find-campaign.ts';
import { type Api, sendFile } from '../api.ts';
import { PlanReader, planParams, versionQuery } from '../plan-reader.ts';
import { asCommand, campaignParams, drawing, refusal, word } from '../schemas.ts';
import { versionRoutes } from './plan-versions.ts';

const texts = z.array(z.string());
const basemap = z.object({
  version: z.int(),
  bounds: z.record(z.enum(['south', 'west', 'north', 'east']), z.number()),
  layers: z.array(z.object({ kind: z.string(), shapes: texts, names: texts })),
});

/** The problem's own rules give a late route no break, so its times are taken from the plan. */
function drawn({ solved, plan }: Awaited<ReturnType<typeof showVersion>>): Drawing {
  const whole = drawingOf({ ...solved, plan });
  const routes = whole.routes.map((route, index) => {
    const { vehicle, end, stops } = plan.routes[index];
    if (!plan.exceptions.some((exception) => exception.vehicle === vehicle)) return route;
    const timed = route.stops.map((stop, at) => ({
      ...stop,
      begins: minutesOf(stops[at].arrival),
      leaves: minutesOf(stops[at].departure),
    }));
    return { ...route, ends: minutesOf(end), stops: timed };
  });
  return { ...whole, routes };
}

export function storedPlanRoutes(app: Api, connection: Connection): void {
  const { db } = connection;
  const reader = new PlanReader(connection);

  app.get(
    '/api/campaigns/:campaign/plans',
    {
      schema: {
        summary: "A campaign's plans, and the names of those that have no solution",
        params: campaignParams,
        response: {
          200: z.object({ plans: z.array(asCommand('plan')), unsolved: texts }),
          ...refusal,
        },
      },
    },
    async ({ params: { campaign } }) => {
      const { id } = await findCampaign(db, campaign);
      const { plans, unsolved } = await readPlans(db, id, reader.trace);
      return { plans, unsolved };
    },
  );

  app.get(
    '/api/campaigns/:campaign/plans/:plan/map',
    {
      schema: {
        summary: "A plan's routes in the plane and in time",
        params: planParams,
        querystring: versionQuery,
        response: { 200: drawing, ...refusal },
      },
    },
    async (asked) => drawn(await showVersion(db, ...(await reader.traced(asked)))),
  );

  app.get(
    '/api/campaigns/:campaign/plans/:plan/basemap',
    {
      schema: {
        summary: 'The streets around a plan, or null if it was made without a map',
        params: planParams,
        response: { 200: basemap.nullable(), ...refusal },
      },
    },
    async ({ params }) => (await basemapOf(db, (await reader.open(params)).experimentId)) ?? null,
  );

  app.get(
    '/api/campaigns/:campaign/plans/:plan/files/:file',
    {
      schema: {
        summary: "Download one of a plan's files",
        params: planParams.extend({ file: z.enum(Object.keys(PLAN_FILES)) }),
        querystring: versionQuery,
      },
    },
    async (asked, reply) => {
      const [stored, version] = await reader.traced(asked);
      const { plan } = await showVersion(db, stored, version);
      const { file } = asked.params;
      const content = await PLAN_FILES[file](plan, await basemapOf(db, stored.experimentId));
      return sendFile(reply, `${plan.name}-${file}`, content);
    },
  );

  app.get(
    '/api/campaigns/:campaign/plans/:plan/drivers/:vehicle',
    {
      schema: {
        summary: "Download one driver's page",
        params: planParams.extend({ vehicle: word }),
        querystring: versionQuery,
      },
    },
    async (asked, reply) => {
      const [stored, version] = await reader.traced(asked);
      const { plan } = await showVersion(db, stored, version);
      const route = plan.routes.find(({ vehicle }) => vehicle === asked.params.vehicle);
      if (!route) throw new NotFound(`${asked.params.vehicle} has no route in this plan`);
      const page = driverPage(plan, route, await basemapOf(db, stored.experimentId));
      return sendFile(reply, `${route.vehicle}.html`, page);
    },
  );

  versionRoutes(app, connection, reader);
}
