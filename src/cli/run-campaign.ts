import type { Connection } from '../connection/connection.ts';
import { resume } from '../producer/retry.ts';
import { findCampaign } from '../store/campaigns/find-campaign.ts';
import { checkReportOut, checkStoredOut } from './check-out.ts';
import { connected } from './connected.ts';
import type { ReportFlags } from './flags/output.ts';
import type { ServerFlags } from './flags/servers.ts';
import type { WorkerFlags } from './flags/worker.ts';
import { printReport } from './print/report.ts';
import type { Request } from './requests/campaign.ts';
import { printDryRun, submitRequest } from './requests/submit.ts';
import { exitSoon } from './signals.ts';
import { workUntilDone } from './work-until-done.ts';

type Flags = WorkerFlags & ReportFlags & ServerFlags & { extend?: string; dryRun?: boolean };

/** Submits a campaign, or takes up a stored one; works until it ends; and reports. */
export async function runCampaign(request: Request | string, flags: Flags): Promise<void> {
  if (flags.dryRun && typeof request !== 'string')
    return printDryRun(request, {
      ...flags,
      format: flags.format === 'html' ? 'table' : flags.format,
    });
  if (typeof request !== 'string') {
    const instances = request.campaign.experiments.map(({ instance }) => instance);
    await checkReportOut(
      new Map(instances.map(({ name, problem }) => [name, () => problem])),
      flags,
    );
  }
  await connected(flags, async (connection) => {
    const id = await begin(connection, request, flags);
    if (await workUntilDone(connection, id, flags)) await printReport(connection, id, flags);
  });
  exitSoon();
}

async function begin(
  connection: Connection,
  request: Request | string,
  flags: Flags,
): Promise<number> {
  if (typeof request === 'string') {
    const { id } = await findCampaign(connection.db, request);
    await checkStoredOut(connection.db, id, flags);
    await resume(connection, id);
    return id;
  }
  const attended = { ...request, campaign: { ...request.campaign, attended: true } };
  const { campaign } = await submitRequest(connection, attended, flags);
  if (flags.extend !== undefined) await resume(connection, campaign);
  return campaign;
}
