import { InputError } from '../../problem/input-error.ts';
import { percentDecoded } from '../secrets.ts';

/** Under libpq's names. `host` and `port` are lists with commas, as they are there. */
export type UrlOptions = Map<string, string>;

/** Not `URL`, which takes neither several hosts nor a user without a host. */
const PARTS = /^postgres(?:ql)?:\/\/(?:([^/?#]*)@)?([^/?#@]*)(?:\/([^?#]*))?(?:\?([^#]*))?$/i;
const HOST = /^(?:\[([^\]]+)\]|([^:[\]\s]*))(?::(\d*))?$/;
const IN_PLACE = ['user', 'password', 'host', 'port', 'dbname'];
const JDBC_NAMES: Record<string, string> = {
  currentSchema: 'schema',
  ApplicationName: 'application_name',
  connectTimeout: 'connect_timeout',
  socketTimeout: 'socket_timeout',
};

/** The message leaves the value out, as it may hold a password. */
export const notAUrl = (): InputError =>
  new InputError(
    'DATABASE_URL is not a URL like postgresql://user:password@host:port; percent-encode any / ? # or @ in the password',
  );

export function splitUrl(url: string): UrlOptions {
  const parts = PARTS.exec(url);
  if (!parts) throw notAUrl();
  const [, login = '', authority, database = '', query] = parts;
  const [user, ...password] = login.split(':');
  const hosts = authority.split(',').map((text) => {
    const [found, address, name, port = ''] = HOST.exec(text) ?? [];
    if (found === undefined) throw notAUrl();
    return { name: percentDecoded(address ?? name), port };
  });
  const options: [string, string][] = [
    ['user', percentDecoded(user)],
    ['password', percentDecoded(password.join(':'))],
    ['host', hosts.map(({ name }) => name).join()],
    ['port', hosts.some(({ port }) => port) ? hosts.map(({ port }) => port).join() : ''],
    ['dbname', percentDecoded(database)],
    ...new URLSearchParams(query),
  ];
  return new Map(options.filter(([name, value]) => value !== '' || name.includes('@')));
}

/** A URL to show: stars stand for its secrets. */
export function shownUrl(options: UrlOptions): string {
  const part = (name: string): string => encodeURIComponent(options.get(name) ?? '');
  const login = `${part('user')}${options.has('password') ? ':***' : ''}`;
  const ports = (options.get('port') ?? '').split(',');
  const hosts = (options.get('host') ?? '').split(',').map((host, index) => {
    const port = ports[index] ?? ports[0];
    const name = /^[\da-f]*:/i.test(host) ? `[${host}]` : encodeURIComponent(host);
    return port ? `${name}:${port}` : name;
  });
  const query = [...options.keys()]
    .filter((name) => !IN_PLACE.includes(name))
    .map((name) => `${name}=${/password/i.test(name) ? '***' : part(name).replaceAll('%2F', '/')}`)
    .join('&');
  return `postgresql://${login && `${login}@`}${hosts.join()}/${part('dbname')}${query && `?${query}`}`;
}

/** What another driver's way to name a server says, so that the URL which works can be shown. */
export function otherDialect(text: string): { name: string; options: UrlOptions } | undefined {
  const [, scheme, rest] = /^(jdbc:postgresql|postgres(?:ql)?\+\w+):(\/\/.*)$/i.exec(text) ?? [];
  if (scheme) {
    const options = [...splitUrl(`postgresql:${rest}`)];
    return {
      name: `a ${scheme}:// URL`,
      options: new Map(options.map(([name, value]) => [JDBC_NAMES[name] ?? name, value])),
    };
  }
  const pair = /(\w+)\s*=\s*(?:'((?:\\.|[^'\\])*)'|([^\s';]+))(?:\s+|$)/g;
  if (!/\b(host|hostaddr|dbname)\s*=/.test(text) || text.replace(pair, '') !== '') return undefined;
  const pairs = [...text.matchAll(pair)];
  return {
    name: 'a list of keywords',
    options: new Map(pairs.map(([, name, quoted, bare]) => [name, quoted ?? bare])),
  };
}
