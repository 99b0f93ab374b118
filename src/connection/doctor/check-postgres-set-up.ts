import type { ServerFacts } from '../../store/server/read-server.ts';
import type { Connection } from '../connection.ts';
import { type Address, hostLabel, isSocket } from '../postgres/address.ts';
import { PostgresServer, roleOf } from '../postgres/server.ts';
import type { Session } from '../postgres/session.ts';
import { weakness } from '../postgres/weakness.ts';
import { describeError } from '../secrets.ts';
import { advise, type Finding, failed, ok } from './finding.ts';

const LOOPBACK = /^(localhost|127\.[\d.]+|::1)$/;

const warning = (check: string, detail: string): Finding => ({ check, status: 'warning', detail });

/** How a server of the user's own is reached. What is not in use gets no line. */
export async function checkSetUp(connection: Connection, facts: ServerFacts): Promise<Finding[]> {
  const { server, schema, schemaWarning } = connection;
  const session = await server.open();
  await session.end();
  const { standing, pooled } = session;
  const findings = checkEncryption(session);
  if (schemaWarning) findings.push(warning('Schema', schemaWarning));
  else if (schema !== 'public') findings.push(ok('Schema', schema));
  if (standing?.readOnly) {
    const advice = 'history can be read, but nothing stored; name the primary in DATABASE_URL';
    findings.push(...failed('Writing', `the server is ${roleOf(standing)}: ${advice}`));
  }
  if (pooled)
    findings.push(ok('Pooler', 'one is in between, so no setting outlasts a transaction'));
  if (server.address.hosts.length > 1) findings.push(await checkHosts(server.address));
  return standing?.standby ? findings : [...findings, ...checkStandbys(facts)];
}

function checkEncryption(session: Session): Finding[] {
  const { transport, peer } = session;
  if (transport.security === 'verified')
    return [ok('Encryption', 'TLS, with a verified certificate')];
  const local = isSocket(peer) || LOOPBACK.test(peer.ip ?? peer.name);
  if (local && !transport.tls && !transport.weakened) return [];
  return [warning('Encryption', weakness(session))];
}

async function checkHosts(address: Address): Promise<Finding> {
  const hosts = await Promise.all(
    address.hosts.map(async (host) => {
      const server = new PostgresServer({ ...address, hosts: [host], target: 'any' });
      const outcome = await server.open().then(
        ({ standing }) => ({ standing, state: standing && `is ${roleOf(standing)}` }),
        (error) => ({ standing: undefined, state: `cannot be used (${describeError(error)})` }),
      );
      await server.close();
      return { standing: outcome.standing, text: `${hostLabel(host)} ${outcome.state}` };
    }),
  );
  const detail = hosts.map(({ text }) => text).join('; ');
  // Several hosts, such as poolers, may lead to one server.
  const primaries = new Set(
    hosts.flatMap(({ standing }) => (standing?.readOnly === false ? standing.startedAt : [])),
  );
  if (primaries.size > 1)
    return failed('Hosts', `${detail}; stop all primaries but one, or the history will split`)[0];
  const allAnswer = hosts.every(({ standing }) => standing);
  return advise('Hosts', allAnswer, detail, 'a failover cannot go to a host that is down');
}

function checkStandbys({ standbys, synchronous }: ServerFacts): Finding[] {
  if (standbys === 0) {
    const advice = 'start one, or clear synchronous_standby_names';
    return synchronous
      ? failed('Standbys', `every commit waits for a standby, and none is connected; ${advice}`)
      : [];
  }
  return [
    advise(
      'Standbys',
      synchronous,
      `${standbys} connected, ${synchronous ? 'synchronous' : 'asynchronous'}`,
      'a failover can lose the last commits, so set synchronous_standby_names',
    ),
  ];
}
