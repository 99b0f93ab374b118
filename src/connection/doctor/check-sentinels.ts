import { Redis } from 'ioredis';
import { describeEndpoint, type Endpoint, type RedisTarget } from '../queue/redis-url.ts';
import { withTimeout } from '../queue/timeout.ts';
import { describeError } from '../secrets.ts';
import { advise, type Finding, failed } from './finding.ts';

type Sentinels = Extract<RedisTarget, { kind: 'sentinel' }>;

interface View {
  /** What SENTINEL CKQUORUM says. */
  quorum: string;
  /** Those that could take over. */
  replicas: number;
}

/** Whether a failover could happen now. */
export async function checkSentinels(target: Sentinels): Promise<Finding[]> {
  const answers = await Promise.allSettled(target.endpoints.map((at) => askSentinel(target, at)));
  const silent = target.endpoints.filter((_, index) => answers[index].status === 'rejected');
  const names = silent.map(describeEndpoint).join(', ');
  const view = answers.find((answer) => answer.status === 'fulfilled')?.value;
  if (!view) return failed('Sentinels', `none of ${names} answers for "${target.master}"`);
  return [
    advise(
      'Sentinels',
      silent.length === 0,
      silent.length === 0 ? 'all that are listed answer' : `no answer from ${names}`,
      'start what is down, or correct REDIS_URL',
    ),
    advise(
      'Quorum',
      view.quorum.startsWith('OK'),
      view.quorum.replace(/\.$/, ''),
      'no failover can happen until more sentinels run',
    ),
    advise(
      'Replicas',
      view.replicas > 0,
      `${view.replicas} could take over`,
      'start one, or no failover can happen',
    ),
  ];
}

async function askSentinel(target: Sentinels, endpoint: Endpoint): Promise<View> {
  const sentinel = new Redis({
    ...endpoint,
    ...target.sentinelLogin,
    ...(target.tls && { tls: {} }),
    // In RESP2, a replica is a flat list of names and values.
    protocol: 2,
    retryStrategy: null,
    enableReadyCheck: false,
    disconnectTimeout: 0,
  }).on('error', () => undefined);
  const ask = (question: string): Promise<unknown> =>
    withTimeout(sentinel.call('SENTINEL', question, target.master));
  try {
    const replicas = (await ask('REPLICAS')) as string[][];
    const flags = replicas.map((fields) => fields[fields.indexOf('flags') + 1]);
    return {
      quorum: await ask('CKQUORUM').then(String, describeError),
      replicas: flags.filter((flag) => !/down|disconnected/.test(flag)).length,
    };
  } finally {
    sentinel.disconnect();
  }
}
