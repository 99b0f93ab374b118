import { createPostgresBackend } from 'bullmq';
import type { Backend } from './backend.ts';
import { TIMEOUT_MS } from './timeout.ts';

export function postgresBackend(url: string): Backend {
  const connection = {
    connectionString: url,
    connectionTimeoutMillis: TIMEOUT_MS,
    application_name: 'gannet',
    migrate: true,
    max: 2,
  };
  const factory = createPostgresBackend as Backend['factory'];
  return { factory, options: { connection }, release: () => undefined };
}
