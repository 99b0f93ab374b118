import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, inject } from 'vitest';
import { LocalPostgres } from '../../../bench/local-postgres.ts';
import { readAddress } from '../../../src/connection/postgres/address.ts';
import { PostgresServer } from '../../../src/connection/postgres/server.ts';
import { newFolder } from '../../support/files.ts';
import { gannetWith, logOf } from '../../support/gannet.ts';
import { INSTALLED_POSTGRES } from '../../support/needs.ts';
import { findings, HAS_TLS, testWithTls } from '../../support/postgres.ts';

const folder = newFolder();
const file = (name) => join(folder, name);
let postgres: LocalPostgres;

/** The server's certificate is for "localhost", from an authority that nothing trusts by itself. */
beforeAll(async () => {
  if (!HAS_TLS) return;
  const openssl = (words) =>
    execFileSync('openssl', words.split(' '), { cwd: folder, stdio: 'pipe' });
  const certify = (name, more = '') =>
    openssl(
      `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=${name} -keyout ${name}.key -out ${name}.crt${more}`,
    );
  certify('ca');
  certify('stranger');
  certify('localhost', ' -CA ca.crt -CAkey ca.key -addext subjectAltName=DNS:localhost');
  certify('carrier', ' -CA ca.crt -CAkey ca.key');
  openssl('pkey -in carrier.key -aes256 -passout pass:open-up -out locked.key');
  openssl(
    'pkcs12 -export -in carrier.crt -inkey carrier.key -passout pass:open-up -out carrier.p12',
  );

  postgres = await LocalPostgres.create();
  const copy = (name) => postgres.file(name, readFileSync(file(name)));
  const rules = [
    'local all all scram-sha-256',
    'hostssl all carrier all cert',
    'hostssl all trusted all trust',
    'hostnossl all strict all reject',
    'host all all all scram-sha-256',
  ];
  postgres.configure(
    'ssl = on',
    `ssl_cert_file = '${copy('localhost.crt')}'`,
    `ssl_key_file = '${copy('localhost.key')}'`,
    `ssl_ca_file = '${copy('ca.crt')}'`,
    `hba_file = '${postgres.file('hba', rules.join('\n'))}'`,
  );
  await postgres.launch();
  await postgres.sql(
    "CREATE USER carrier; CREATE USER trusted; CREATE USER strict PASSWORD 'local-secret'",
  );
});
afterAll(() => postgres?.stop());

const urlOf = (query, host = '127.0.0.1') =>
  `${postgres.url.replace('127.0.0.1', host)}?${query.replace(/\w+\.(crt|key|p12)/g, file)}`;

/** How the server was reached, and how many warnings two connections gave. */
async function reach(url, env = {}) {
  const warnings = [];
  const server = new PostgresServer(readAddress(url, env), { warn: (text) => warnings.push(text) });
  try {
    const [session] = await Promise.all([server.open(), server.open()]);
    const { rows } = await session.query(
      'SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()',
    );
    expect(rows[0].ssl).toBe(session.transport.security !== 'plain');
    return `${session.transport.security}${warnings.map(() => ', warned').join('')}`;
  } finally {
    await server.close();
  }
}

testWithTls(
  'each sslmode takes the servers that psql takes, and warns where it checks less',
  async () => {
    for (const [query, host, expected] of [
      ['sslmode=disable', '127.0.0.1', 'plain'],
      ['sslmode=allow', '127.0.0.1', 'encrypted, warned'],
      ['sslmode=prefer', '127.0.0.1', 'encrypted, warned'],
      ['sslmode=require', '127.0.0.1', 'encrypted, warned'],
      ['sslmode=require&sslrootcert=ca.crt', 'localhost', 'verified'],
      ['sslmode=require&sslrootcert=ca.crt', '127.0.0.1', 'authority, warned'],
      ['sslmode=require&sslrootcert=stranger.crt', 'localhost', 'refused'],
      ['sslmode=verify-ca', 'localhost', 'refused'],
      ['sslmode=verify-ca&sslrootcert=ca.crt', '127.0.0.1', 'authority, warned'],
      ['sslmode=verify-ca&sslrootcert=stranger.crt', 'localhost', 'refused'],
      ['sslmode=verify-full&sslrootcert=ca.crt', 'localhost', 'verified'],
      ['sslmode=verify-full&sslrootcert=ca.crt', '127.0.0.1', 'refused'],
      ['sslmode=verify-full&sslrootcert=ca.crt&hostaddr=127.0.0.1', 'localhost', 'verified'],
      ['sslrootcert=system', 'localhost', 'refused'],
      ['sslmode=require&sslnegotiation=direct', '127.0.0.1', 'encrypted, warned'],
      ['sslmode=require&channel_binding=require', '127.0.0.1', 'encrypted, warned'],
      ['sslmode=require&channel_binding=require&user=trusted', '127.0.0.1', 'refused'],
      ['user=strict', '127.0.0.1', 'encrypted'],
      ['user=strict&sslmode=disable', '127.0.0.1', 'refused'],
      [`sslmode=require&host=${postgres.folder}`, '127.0.0.1', 'plain'],
    ]) {
      const url = urlOf(query, host);
      expect.soft(await reach(url).catch(() => 'refused'), `${query} on ${host}`).toBe(expected);
      const psql = spawnSync(join(INSTALLED_POSTGRES, 'psql'), ['-Xc', '', url], {
        env: { HOME: folder },
      });
      expect.soft(psql.status === 0, `psql with ${query} on ${host}`).toBe(expected !== 'refused');
    }
  },
);

testWithTls(
  "the system's authorities, and Prisma's and node-postgres's options, are honoured",
  async () => {
    const system = { SSL_CERT_FILE: file('ca.crt') };
    expect(await reach(urlOf('sslrootcert=system', 'localhost'), system)).toBe('verified');
    expect(await reach(urlOf('sslcert=ca.crt&sslaccept=strict', 'localhost'))).toBe('verified');
    await expect(reach(urlOf('sslmode=require&sslaccept=strict'))).rejects.toThrow(/sslrootcert=/);
    expect(await reach(urlOf('sslaccept=accept_invalid_certs'))).toBe('encrypted, warned');
    expect(await reach(urlOf('sslmode=require&uselibpqcompat=true'))).toBe('encrypted');
  },
);

testWithTls('a client certificate logs in, from each kind of file', async () => {
  const carrier = (query) => reach(urlOf(`user=carrier&sslrootcert=ca.crt&${query}`, 'localhost'));
  expect(await carrier('sslcert=carrier.crt&sslkey=carrier.key')).toBe('verified');
  expect(await carrier('sslcert=carrier.crt&sslkey=locked.key&sslpassword=open-up')).toBe(
    'verified',
  );
  expect(await carrier('sslidentity=carrier.p12&sslpassword=open-up')).toBe('verified');
  await expect(carrier('sslidentity=carrier.p12&sslpassword=wrong')).rejects.toThrow(/sslpassword/);
  await expect(carrier('')).rejects.toThrow(/client certificate/);
});

testWithTls('a password comes from the password file, if that is private', async () => {
  const url = `postgresql://gannet@127.0.0.1:${postgres.port}/postgres?passfile=${file('pgpass')}`;
  await expect(reach(url)).rejects.toThrow(/asks for a password/);
  writeFileSync(file('pgpass'), 'other:*:*:*:no\n127.0.0.1:*:postgres:gannet:local\\-secret\n');
  chmodSync(file('pgpass'), 0o644);
  await expect(reach(url)).rejects.toThrow(/chmod 600/);
  chmodSync(file('pgpass'), 0o600);
  expect(await reach(url)).toBe('plain');
});

testWithTls(
  'only prefer and allow go on with a server that has no TLS, and they say so',
  async () => {
    const url = (mode) => inject('postgresUrl').replace('disable', mode);
    expect(await reach(url('prefer'))).toBe('plain, warned');
    await expect(reach(url('require'))).rejects.toThrow(/offers no TLS/);
  },
);

testWithTls(
  'a command warns once of a certificate that it cannot verify, and so does doctor',
  async () => {
    const url = urlOf('sslmode=require');
    const output = await gannetWith({ DATABASE_URL: url })('workers');
    expect(output.code).toBe(0);
    expect(output.stderr.trim().split('\n')).toHaveLength(1);
    expect(logOf({ output })[0].msg).toMatch(/certificate is not verified .* sslmode=verify-full/);
    expect(await findings(url)).toMatchObject({
      Encryption: expect.stringMatching(/^warning: .*not verified/),
      Queue: expect.stringMatching(/^ok/),
    });
  },
);
