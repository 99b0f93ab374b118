import { InputError } from '../../problem/input-error.ts';
import { suggestion } from '../../problem/messages.ts';
import { guardSecret } from '../secrets.ts';

export interface Endpoint {
  host: string;
  port: number;
}

export interface Login {
  username?: string;
  password?: string;
}

interface Servers {
  /** The one server, the sentinels, or some of a cluster's nodes. */
  endpoints: Endpoint[];
  tls: boolean;
  login: Login;
}

export type RedisTarget =
  | (Servers & { kind: 'server'; url: string })
  | (Servers & { kind: 'cluster' })
  | (Servers & { kind: 'sentinel'; master: string; db: number; sentinelLogin: Login });

const FORMS = {
  server: 'redis://user:password@host:port',
  sentinel: 'redis+sentinel://user:password@host:port,host:port/master-name',
  cluster: 'redis+cluster://user:password@host:port,host:port',
};
const PORTS = { server: 6379, sentinel: 26379, cluster: 6379 };
const SENTINEL_OPTIONS = ['sentinel_username', 'sentinel_password'];
/** By hand, as `URL` takes no list of hosts. */
const PARTS =
  /^redis(s?)(?:\+(sentinel|cluster))?:\/\/(?:([^/?#]*)@)?([^/?#]*)([^?#]*)(\?[^#]*)?$/i;
const HOST_AND_PORT = /^(?:\[([\da-f:.]+)\]|([^\s:[\]]*))(?::(\d*))?$/i;
const ENCODING = 'percent-encode any / ? # % or @ in the password';

/** Gives the URL back if Gannet can use it. No message quotes it, as it may hold a password. */
export function checkRedisUrl(url: string): string {
  parseRedisUrl(url);
  return url;
}

/** Also keeps the URL's passwords out of every later message. */
export function parseRedisUrl(url: string): RedisTarget {
  const parts = PARTS.exec(url);
  if (!parts) {
    throw new InputError(
      `REDIS_URL is not a URL like ${FORMS.server}, redis+sentinel://… or redis+cluster://…; ${ENCODING}`,
    );
  }
  const [, secure, scheme = 'server', user = '', hosts, path, query] = parts;
  const kind = scheme.toLowerCase() as RedisTarget['kind'];
  const malformed = (): never => {
    throw new InputError(`REDIS_URL is not a URL like ${FORMS[kind]}; ${ENCODING}`);
  };
  const decode = (text: string): string => {
    try {
      return decodeURIComponent(text);
    } catch {
      return malformed();
    }
  };
  const [name, ...secret] = user.split(':');
  const options = new URLSearchParams(query);
  const endpoints = hosts.split(',').map((text) => {
    const [, bracketed, plain, digits] = HOST_AND_PORT.exec(text) ?? malformed();
    const [host, port] = [bracketed ?? plain, digits ? Number(digits) : PORTS[kind]];
    if (port > 65_535 || (!host && kind !== 'server')) malformed();
    return { host: host || 'localhost', port };
  });
  const servers = {
    endpoints,
    tls: secure !== '',
    login: guarded(
      decode(name) || options.get('username'),
      decode(secret.join(':')) || options.get('password'),
    ),
  };
  const steps = path.split('/').filter(Boolean).map(decode);
  // What follows a stray / or ? in a password is no place to quote from.
  if (path.includes('@') || (kind !== 'server' && [...options.keys()].join().includes('@'))) {
    malformed();
  }

  if (kind === 'server') {
    if (endpoints.length > 1) {
      throw new InputError(
        `REDIS_URL lists several hosts; write ${FORMS.cluster} for a cluster, or ${FORMS.sentinel}`,
      );
    }
    if (!URL.canParse(url)) malformed();
    databaseNumber(steps);
    return { kind, url, ...servers };
  }
  if (kind === 'cluster') {
    refuseOthers(options, []);
    if (databaseNumber(steps) !== 0) {
      throw new InputError('REDIS_URL names a database, but a cluster has only 0; leave it out');
    }
    return { kind, ...servers };
  }
  refuseOthers(options, SENTINEL_OPTIONS);
  const [master, ...rest] = steps;
  if (!master) {
    throw new InputError(`REDIS_URL lacks the master's name; write ${FORMS.sentinel}`);
  }
  const sentinelLogin = guarded(options.get('sentinel_username'), options.get('sentinel_password'));
  return { kind, ...servers, master, db: databaseNumber(rest), sentinelLogin };
}

export function describeEndpoint({ host, port }: Endpoint): string {
  return `${host.includes(':') ? `[${host}]` : host}:${port}`;
}

function guarded(username: string | null, password: string | null): Login {
  if (password) for (const form of [password, encodeURIComponent(password)]) guardSecret(form);
  return { username: username || undefined, password: password || undefined };
}

function databaseNumber(steps: string[]): number {
  const text = steps.join('/');
  if (/^\d*$/.test(text)) return Number(text);
  throw new InputError("REDIS_URL must end with a database's number, such as /0, or with none");
}

function refuseOthers(options: URLSearchParams, known: string[]): void {
  const taken = ['username', 'password', ...known];
  const unknown = [...options.keys()].find((name) => !taken.includes(name));
  if (unknown === undefined) return;
  throw new InputError(
    `REDIS_URL has the unknown option "${unknown}"; ${suggestion(unknown, taken)}`,
  );
}
