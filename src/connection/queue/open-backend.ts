import type { Backend, OnError, QueueAddress } from './backend.ts';
import { postgresBackend } from './postgres-backend.ts';
import { redisBackend } from './redis-backend.ts';

export async function openBackend(address: QueueAddress, onError: OnError): Promise<Backend> {
  const { redisUrl, prefix } = address;
  return redisUrl ? redisBackend(redisUrl, prefix, onError) : postgresBackend(address);
}
