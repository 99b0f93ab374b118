import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import { InputError } from '../problem/input-error.ts';
import type { TrialRunner } from './trial-runner.ts';

export interface Monitored {
  runner: TrialRunner;
  slots: number;
  busySlots(): number;
  health(): Promise<{ postgres: boolean; queue: boolean }>;
}

function metrics({ runner, slots, busySlots }: Monitored): Registry {
  const registry = new Registry();
  const registers = [registry];
  collectDefaultMetrics({ register: registry });
  new Gauge({ name: 'gannet_slots', help: 'Trials that can run at once', registers }).set(slots);
  const busy: Gauge = new Gauge({
    name: 'gannet_slots_busy',
    help: 'Trials that are being solved',
    registers,
    collect: () => busy.set(busySlots()),
  });
  const attempts = new Counter({
    name: 'gannet_attempts_total',
    help: 'Attempts at trials, by how they ended',
    labelNames: ['ending'],
    registers,
  });
  const duration = new Histogram({
    name: 'gannet_attempt_seconds',
    help: 'From the claim to the end',
    buckets: [0.01, 0.1, 1, 10, 60, 600, 3600],
    registers,
  });
  runner.on('ended', (ending, seconds) => {
    attempts.inc({ ending });
    duration.observe(seconds);
  });
  return registry;
}

/** Serves /healthz, and /metrics for Prometheus. */
export async function serveMonitor(
  worker: Monitored,
  { host, port }: { host: string; port: number },
): Promise<Server> {
  const registry = metrics(worker);
  const server = createServer(async (request, response) => {
    const [path] = (request.url ?? '').split('?');
    if (path === '/metrics') {
      response.setHeader('content-type', registry.contentType).end(await registry.metrics());
    } else if (path === '/healthz') {
      const health = await worker.health();
      response.statusCode = health.postgres && health.queue ? 200 : 503;
      response.setHeader('content-type', 'application/json').end(JSON.stringify(health));
    } else {
      response.writeHead(404).end();
    }
  });
  await once(server.listen(port, host), 'listening').catch((error: NodeJS.ErrnoException) => {
    throw new InputError(
      `cannot listen on ${host}:${port} (${error.code}); give another --health-port`,
    );
  });
  return server.unref();
}
