import { userInfo } from 'node:os';
import { InputError } from '../../problem/input-error.ts';
import { guardSecret } from '../secrets.ts';
import type { UrlOptions } from './split-url.ts';
import { readStartupOptions, type StartupOptions } from './startup-options.ts';
import { readTransports, type Transport } from './transports.ts';
import { conflict, readOptions } from './url-options.ts';

export interface Host {
  /** A name, an IP address, or the folder of a Unix socket. */
  name: string;
  /** Where to connect, if not to the name. */
  ip?: string;
  port: number;
}

/** All that a URL says. Times are in milliseconds, and 0 sets no limit. */
export interface Address extends StartupOptions {
  hosts: Host[];
  user: string;
  password?: string;
  passwordFile?: string;
  database: string;
  schema?: string;
  applicationName: string;
  /** libpq's `target_session_attrs`. */
  target: string;
  /** In the order in which they are tried. */
  transports: Transport[];
  directTls: boolean;
  channelBinding?: string;
  /** The URL says that a pooler stands in between. */
  pooled: boolean;
  connectTimeout: number;
  queryTimeout: number;
  keepAlive: boolean;
  keepAliveDelay: number;
  connectionLimit?: number;
  pool: { timeout: number; idleLifetime: number; lifetime: number };
}

const DEFAULT_PORT = 5432;
const DEFAULT_SECONDS = {
  connect_timeout: 6,
  socket_timeout: 0,
  keepalives_idle: 10,
  pool_timeout: 10,
  max_idle_connection_lifetime: 10,
  max_connection_lifetime: 0,
};
const SERVER_TIMEOUTS = [
  'statement_timeout',
  'lock_timeout',
  'idle_in_transaction_session_timeout',
];

export function readAddress(url: string, env: NodeJS.ProcessEnv): Address {
  const options = readOptions(url, env);
  guardSecret(options.get('password'));
  guardSecret(options.get('sslpassword'));
  const time = (name: keyof typeof DEFAULT_SECONDS): number =>
    1000 * Number(options.get(name) ?? DEFAULT_SECONDS[name]);
  const startup = readStartupOptions(options.get('options'));
  for (const [name, value] of options)
    if (SERVER_TIMEOUTS.includes(name)) startup.settings.set(name, value);
  const user = options.get('user') ?? env.USER ?? userInfo().username;
  return {
    ...startup,
    hosts: readHosts(options),
    user,
    password: options.get('password'),
    passwordFile: options.get('passfile'),
    database: options.get('dbname') ?? user,
    schema: options.get('schema'),
    applicationName: options.get('application_name') ?? 'gannet',
    target: options.get('target_session_attrs') ?? 'any',
    transports: readTransports(options, env),
    directTls: options.get('sslnegotiation') === 'direct',
    channelBinding: options.get('channel_binding'),
    pooled: options.get('pgbouncer') === 'true',
    connectTimeout: time('connect_timeout'),
    queryTimeout: Number(options.get('query_timeout') ?? time('socket_timeout')),
    keepAlive: options.get('keepalives') !== '0',
    keepAliveDelay: time('keepalives_idle'),
    connectionLimit: Number(options.get('connection_limit')) || undefined,
    pool: {
      timeout: time('pool_timeout'),
      idleLifetime: time('max_idle_connection_lifetime'),
      lifetime: time('max_connection_lifetime'),
    },
  };
}

function readHosts(options: UrlOptions): Host[] {
  const ips = options.get('hostaddr')?.split(',');
  const names = options.get('host')?.split(',') ?? ips ?? [''];
  const ports = (options.get('port') ?? '').split(',').map((port) => Number(port || DEFAULT_PORT));
  if (ports.some((port) => port < 1 || port > 65535))
    throw new InputError('in DATABASE_URL, a port must lie between 1 and 65535');
  if (ports.length > 1 && ports.length !== names.length)
    throw conflict(options, 'port must give one port, or one a host', { port: `${ports[0]}` });
  if (ips && ips.length !== names.length)
    throw conflict(options, 'hostaddr must give one address a host', { hostaddr: '' });
  return names.map((name, index) => ({
    name: name || 'localhost',
    ip: ips?.[index] || undefined,
    port: ports[index] ?? ports[0],
  }));
}

export const isSocket = ({ name, ip }: Host): boolean => !ip && name.startsWith('/');

export function hostLabel(host: Host): string {
  if (isSocket(host)) return host.name;
  return `${host.name.includes(':') ? `[${host.name}]` : host.name}:${host.port}`;
}
