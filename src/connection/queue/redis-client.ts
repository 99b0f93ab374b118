import { Cluster, Redis, type RedisOptions } from 'ioredis';
import { parseRedisUrl, type RedisTarget } from './redis-url.ts';
import { withTimeout } from './timeout.ts';

export type RedisClient = Redis | Cluster;
type Target<Kind> = Extract<RedisTarget, { kind: Kind }>;

/** A server that owes an answer for this long is dropped, and its address looked up anew. */
export const SILENCE_MS = 5000;
/** There are other sentinels and nodes to ask. */
const LOOKUP_MS = 1500;
const RETRY_MS = 250;
const LONGEST_RETRY_MS = 1000;
/** What a former master says. Redis 6 wraps these in the script's own error. */
const DEMOTED = /\b(READONLY|UNBLOCKED|MASTERDOWN|LOADING)\b/;
/** As `reconnectOnError` has it. */
const RECONNECT_AND_RESEND = 2;

const backOff = (attempt: number): number => Math.min(RETRY_MS * attempt, LONGEST_RETRY_MS);

/** The fields of INFO or CLUSTER INFO. Hosted servers often forbid CONFIG, but not these. */
export function infoFields(info: string): Record<string, string | undefined> {
  const lines = [...info.matchAll(/^(\w+):(.*?)\r?$/gm)];
  return Object.fromEntries(lines.map(([, name, value]) => [name, value]));
}

/** A client that follows its master through any failover. BullMQ's blocking one is a copy of it. */
export function openRedis(url: string, onDemotion?: (error: Error) => void): Promise<RedisClient> {
  const target = parseRedisUrl(url);
  const options: RedisOptions = {
    lazyConnect: true,
    maxRetriesPerRequest: null,
    connectTimeout: SILENCE_MS,
    socketTimeout: SILENCE_MS,
    disconnectTimeout: RETRY_MS,
    maxLoadingRetryTime: LONGEST_RETRY_MS,
    retryStrategy: backOff,
    reconnectOnError(error) {
      if (!DEMOTED.test(error.message)) return false;
      onDemotion?.(error);
      return RECONNECT_AND_RESEND;
    },
  };
  if (target.kind === 'server') return openServer(target, options);
  return target.kind === 'cluster' ? openCluster(target, options) : openMaster(target, options);
}

async function openServer(target: Target<'server'>, options: RedisOptions): Promise<RedisClient> {
  const redis = await connected(new Redis(target.url, options));
  try {
    const info = infoFields(await withTimeout(redis.info()));
    if (info.redis_mode === 'sentinel' || info.server_mode === 'sentinel') {
      throw new Error('it is a sentinel, so write redis+sentinel://host:port/master-name');
    }
    // Managed clusters hand out a plain URL.
    if (info.cluster_enabled !== '1') return redis;
  } catch (error) {
    redis.disconnect();
    throw error;
  }
  redis.disconnect();
  return openCluster(target, { ...options, family: redis.options.family });
}

function openMaster(target: Target<'sentinel'>, options: RedisOptions): Promise<Redis> {
  const redis = new Redis({
    ...options,
    ...target.login,
    ...(target.tls && { tls: {}, sentinelTLS: {}, enableTLSForSentinelMode: true }),
    db: target.db,
    name: target.master,
    sentinels: target.endpoints,
    sentinelUsername: target.sentinelLogin.username,
    sentinelPassword: target.sentinelLogin.password,
    sentinelCommandTimeout: LOOKUP_MS,
    sentinelRetryStrategy: backOff,
    sentinelReconnectStrategy: backOff,
    // The old master may take writes for a while yet, so listen for the sentinels' word.
    failoverDetector: true,
  });
  return connected(redis, (error) => {
    const [, last] = error.message.split(' Last error: ');
    if (!last) return error;
    if (last.includes('No such master')) {
      return new Error(`the sentinels know no master named "${target.master}"`);
    }
    if (/NOAUTH|WRONGPASS/.test(last)) {
      return new Error(`the sentinels refuse the login, which ?sentinel_password= gives: ${last}`);
    }
    return noAnswer('sentinel', target);
  });
}

function openCluster(target: RedisTarget, options: RedisOptions): Promise<Cluster> {
  const cluster = new Cluster(target.endpoints, {
    lazyConnect: true,
    redisOptions: { ...options, ...target.login, ...(target.tls && { tls: {} }) },
    // A certificate names the host, and not its address.
    dnsLookup: (host, callback) => callback(null, host),
    // Or a cluster that is down would look like one that is silent.
    enableReadyCheck: false,
    slotsRefreshTimeout: LOOKUP_MS,
    clusterRetryStrategy: backOff,
    retryDelayOnFailover: RETRY_MS,
    retryDelayOnClusterDown: RETRY_MS,
  });
  let refused: Error | undefined;
  cluster.on('node error', (error: Error) => {
    if (error.name === 'ReplyError') refused = error;
  });
  // The cluster's own error says only that no node gave it the slots.
  return connected(cluster, () => refused ?? noAnswer('node', target));
}

/** ioredis does not say why these connections closed. */
function noAnswer(server: string, { tls }: RedisTarget): Error {
  const trust = tls ? ', or none has a trusted certificate' : '';
  return new Error(`no answer from any ${server}${trust}`);
}

async function connected<Client extends RedisClient>(
  redis: Client,
  explain = (error: Error): Error => error,
): Promise<Client> {
  try {
    // The first error says why; the promise only says that the connection closed.
    await withTimeout(
      new Promise((resolve, reject) => {
        redis.on('error', reject);
        redis.connect().then(resolve, reject);
      }),
    );
    return redis;
  } catch (error) {
    redis.disconnect();
    if (!(error instanceof Error)) throw error;
    throw error.message.startsWith('Socket timeout') ? new Error('no answer') : explain(error);
  }
}

/** Why the server can take no job now, if it cannot. */
export async function refusal(redis: RedisClient): Promise<string | undefined> {
  if (redis instanceof Cluster) {
    const { cluster_state: state } = infoFields(await withTimeout(redis.cluster('INFO')));
    return state === 'ok' ? undefined : 'CLUSTERDOWN: some of its slots have no master';
  }
  const info = infoFields(await withTimeout(redis.info()));
  return info.role === 'slave' && info.slave_read_only !== '0'
    ? `READONLY: it is a replica of ${info.master_host}:${info.master_port}`
    : undefined;
}
