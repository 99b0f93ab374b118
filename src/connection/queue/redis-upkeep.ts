// What the queue needs beyond BullMQ on a server that is full, or that evicts keys.
import { infoFields, type RedisClient } from './redis-client.ts';

export interface Upkeep {
  /** Whether more jobs could fill the server, or make it evict. */
  crowded(queue: string): Promise<boolean>;
  /** How many waiting jobs would go before a new one of this priority. */
  ahead(queue: string, priority: number): Promise<number>;
  /** The ids that are not in the queue. It clears what is left of them, so that they can be added. */
  lacking(queue: string, ids: string[]): Promise<string[]>;
}

/** The share of `maxmemory` beyond which the queue is kept short. */
export const CROWDED = 0.8;
/** Nothing reads the events, and Redis would keep the last 10,000. */
export const KEPT_EVENTS = 100;
/** BullMQ scores a job as its priority times this, plus a counter. */
const PRIORITY_STEP = 2 ** 32;

/** A full Redis lets a script run to its end if its first write needs no memory. */
const EVEN_IF_FULL = "redis.call('DEL', KEYS[1] .. ':none')";
const FIRST_LINES: Record<string, string | undefined> = {
  // Taking a job needs memory before it frees any, so a full queue would never drain.
  moveToActive: EVEN_IF_FULL,
  extendLocks: EVEN_IF_FULL,
  moveStalledJobsToWait: EVEN_IF_FULL,
  // As a write, it is never answered by a former master with its stale counts.
  getCounts: EVEN_IF_FULL,
  addPrioritizedJob: `if string.find(ARGV[2], '"window"', 1, true) then ${EVEN_IF_FULL} end`,
};

/** BullMQ takes a job whose hash exists for a duplicate, though the list that held it be evicted. */
const LACKING = `
  ${EVEN_IF_FULL}
  local base, listed, lacking = KEYS[1], {}, {}
  redis.call('HSETNX', base .. 'meta', 'opts.maxLenEvents', ${KEPT_EVENTS})
  for _, list in ipairs({ 'wait', 'active' }) do
    for _, id in ipairs(redis.call('LRANGE', base .. list, 0, -1)) do listed[id] = true end
  end
  for _, id in ipairs(ARGV) do
    if not listed[id] and not redis.call('ZSCORE', base .. 'prioritized', id) then
      redis.call('DEL', base .. id)
      lacking[#lacking + 1] = id
    end
  end
  return lacking`;

/** In a script, so that it reaches the node of a cluster that holds the queue. */
const MEMORY = `
  local info = redis.pcall('INFO', 'memory')
  return type(info) == 'string' and info or ''`;

/** Call it before BullMQ defines its scripts on the client. */
export function amendScripts(redis: RedisClient): void {
  const define = redis.defineCommand.bind(redis);
  redis.defineCommand = (name, script) => {
    const first = FIRST_LINES[name.split(':')[0]];
    define(name, first ? { ...script, lua: `${first}\n${script.lua}` } : script);
  };
}

/** The bytes that count towards `maxmemory`, and that limit, which is 0 if there is none. */
export function memoryOf(info: ReturnType<typeof infoFields>): { used: number; most: number } {
  return {
    used: Number(info.used_memory ?? 0) - Number(info.mem_not_counted_for_evict ?? 0),
    most: Number(info.maxmemory ?? 0),
  };
}

export function redisUpkeep(redis: RedisClient, prefix: string): Upkeep {
  const base = (queue: string): string => `${prefix}:${queue}:`;
  return {
    async crowded(queue) {
      const { used, most } = memoryOf(infoFields(String(await redis.eval(MEMORY, 1, base(queue)))));
      return most > 0 && used > CROWDED * most;
    },
    ahead: (queue, priority) =>
      redis.zcount(`${base(queue)}prioritized`, 0, `(${(priority + 1) * PRIORITY_STEP}`),
    lacking: (queue, ids) => redis.eval(LACKING, 1, base(queue), ...ids) as Promise<string[]>,
  };
}
