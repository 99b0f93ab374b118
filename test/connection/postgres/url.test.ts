import { expect, test } from 'vitest';
import { hostLabel, readAddress } from '../../../src/connection/postgres/address.ts';
import { redact } from '../../../src/connection/secrets.ts';
import { InputError } from '../../../src/problem/input-error.ts';

function read(url, env = {}) {
  const address = readAddress(url, env);
  return {
    ...address,
    hosts: address.hosts.map(hostLabel).join(' '),
    transports: address.transports.map(({ security }) => security).join(' '),
    settings: Object.fromEntries(address.settings),
  };
}

test.each([
  [
    'Neon',
    'postgresql://me:pw@ep-a-1-pooler.aws.neon.example/db?sslmode=require&channel_binding=require&options=endpoint%3Dep-a-1',
    { transports: 'verified encrypted', channelBinding: 'require', forProxy: 'endpoint=ep-a-1' },
  ],
  [
    'Supabase',
    'postgres://postgres.ref:pw@pooler.supabase.example:6543/postgres?pgbouncer=true&connection_limit=1&supa=base-pooler.x',
    { user: 'postgres.ref', pooled: true, connectionLimit: 1 },
  ],
  [
    'Heroku and RDS',
    'postgres://me:pw@a.rds.example:5432/db',
    { hosts: 'a.rds.example:5432', transports: 'plain verified encrypted' },
  ],
  [
    'Azure',
    'postgres://me@server:p%40ss%@server.azure.example/db?ssl=true',
    { user: 'me@server', password: 'p@ss%', transports: 'verified encrypted' },
  ],
  [
    'Cloud SQL',
    'postgresql://me:pw@/db?host=/cloudsql/project:region:name',
    { hosts: '/cloudsql/project:region:name', database: 'db' },
  ],
  ['a socket as a host', 'postgresql://%2Frun%2Fpostgresql/db', { hosts: '/run/postgresql' }],
  [
    'several hosts',
    'postgresql://me@a:1,[::1]:2,c/db?target_session_attrs=primary',
    { hosts: 'a:1 [::1]:2 c:5432', target: 'primary' },
  ],
  ['hosts as options', 'postgresql:///db?host=a,b&port=7', { hosts: 'a:7 b:7' }],
  [
    'Prisma',
    'postgresql://a/db?schema=Fleet&pool_timeout=0&connect_timeout=2&socket_timeout=3&statement_cache_size=0&application_name=night',
    {
      schema: 'Fleet',
      pool: { timeout: 0 },
      connectTimeout: 2000,
      queryTimeout: 3000,
      applicationName: 'night',
    },
  ],
  [
    'options',
    'postgresql://a/db?options=-c%20search_path%3DOne,"Two"%20--work-mem%3D8MB&lock_timeout=5',
    { searchPath: ['one', 'Two'], settings: { work_mem: '8MB', lock_timeout: '5' } },
  ],
])('a URL is read: %s', (_, url, expected) => {
  expect(read(url)).toMatchObject(expected);
});

test('the PG variables supply what the URL leaves out', () => {
  const env = { PGHOST: 'b', PGPORT: '7', PGUSER: 'you', PGDATABASE: 'other', PGSSLMODE: 'prefer' };
  expect(read('postgresql:///db', env)).toMatchObject({
    hosts: 'b:7',
    user: 'you',
    database: 'db',
    transports: 'verified encrypted plain',
  });
  expect(() => read('postgresql://a/db', { PGSSLMODE: 'on' })).toThrow(
    /PGSSLMODE gives sslmode=on/,
  );
  expect(() => read('postgresql://', { PGSERVICE: 'mine' })).toThrow(/PGSERVICE/);
});

const BASE = 'postgresql://me:s3cret@a:5/db';
const SHOWN = 'postgresql://me:***@a:5/db';

test.each([
  [`${BASE}?service=x&schema=s`, 'the option service', `${SHOWN}?schema=s`],
  [`${BASE}?sslMode=require`, 'the option sslMode', `${SHOWN}?sslmode=require`],
  [`${BASE}?sslmode=required`, 'sslmode=required', `${SHOWN}?sslmode=require`],
  [`${BASE}?sslmode=on`, 'sslmode=on', `${SHOWN}?sslmode=verify-full`],
  [`${BASE}?gssencmode=require&sslpassword=s3cret`, 'gssencmode', `${SHOWN}?sslpassword=***`],
  [`${BASE}?connection_limit=0`, 'connection_limit=0', SHOWN],
  [
    `${BASE}?sslnegotiation=direct&sslmode=prefer`,
    'sslnegotiation=direct',
    `${SHOWN}?sslnegotiation=direct&sslmode=require`,
  ],
  [
    'jdbc:postgresql://a:5/db?user=me&password=s3cret&currentSchema=s',
    'jdbc:',
    `${SHOWN}?schema=s`,
  ],
  [BASE.replace('ql:', 'ql+psycopg2:'), 'postgresql+psycopg2', SHOWN],
  ["host=a port=5 dbname=db user=me password='s3cret too'", 'keywords', SHOWN],
])('%s is refused by name, with the URL that works', (url, name, working) => {
  const error = errorOf(url);
  expect(error.message).toContain(name);
  expect(error.message.split('; use ')[1]).toBe(working);
  expect(() => read(working)).not.toThrow();
});

test.each([
  ['prisma+postgres://accelerate.example/?api_key=s3cret', /direct URL/],
  ['postgresql://me:12?s3cret@a/db', /percent-encode/],
  ['postgresql://me:s3cret/x@a/db', /percent-encode/],
  ['postgresql://me:s3cret#x@a/db', /percent-encode/],
  ['postgresql://me:s3cret@a:70000/db', /between 1 and 65535/],
  [`${BASE}?sslrootcert=/no/such.crt`, /cannot read \/no\/such.crt .* sslrootcert/],
])('%s is refused', (url, message) => {
  expect(errorOf(url).message).toMatch(message);
});

test('the secrets of a URL with several hosts are hidden in messages', () => {
  read('postgresql://me:hush-one@a:1,b:2/db?sslpassword=hush-two');
  expect(redact('hush-one hush-two')).toBe('*** ***');
});

function errorOf(url) {
  try {
    read(url);
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).not.toContain('s3cret');
    return error;
  }
  throw new Error('it was accepted');
}
