import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { utimesSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { livingKeeper } from '../../src/connection/embedded/election.ts';
import { Home } from '../../src/connection/embedded/home.ts';
import { joinEmbedded } from '../../src/connection/embedded/join.ts';
import { fateOf, identify } from '../../src/connection/embedded/process-identity.ts';
import { descendantsOf, signalProven } from '../../src/worker/outside/process-tree.ts';
import { newFolder } from '../support/files.ts';

const SEEN = Date.parse('2027-01-31T05:30:00Z');

/** A system on which the id is in use, and whose program answers this, or fails. */
const systemOf = (platform, answer) => ({
  platform,
  exists: () => true,
  output() {
    if (answer instanceof Error) throw answer;
    return answer;
  },
});

test.for([
  ['was created just before it was seen', '2027-01-31T05:29:59.8765432Z\r\n', 'running'],
  ['was created later', '2027-01-31T05:30:00.5000000Z\r\n', 'ended'],
  ['is far older, as the clock was set back', '2027-01-31T04:30:00.0000000Z\r\n', 'unknown'],
  ['has no creation time', '', 'unknown'],
  ['is described in other words', 'Error 2028', 'unknown'],
  ['cannot be asked about', new Error('ENOENT'), 'unknown'],
])('on Windows, a process with our id that %s', ([, answer, fate]) => {
  const system = systemOf('win32', answer);
  expect(fateOf({ ...identify(4242, system), seen: SEEN }, system)).toBe(fate);
});

test('on macOS, the start time decides, and a failure to learn it proves nothing', () => {
  const ours = identify(4242, systemOf('darwin', 'Sun Jan 31 05:30:00 2027\n'));
  const answers = [ours.started, 'Mon Feb  1 09:00:00 2027\n', new Error('EAGAIN')];
  const fates = answers.map((answer) => fateOf(ours, systemOf('darwin', answer)));
  expect(fates).toEqual(['running', 'ended', 'unknown']);
  expect(fateOf(ours, { ...systemOf('darwin', ''), exists: () => false })).toBe('ended');
});

test("release 1.0's record on Windows is dated by its file", () => {
  const home = new Home(newFolder());
  home.write('server', JSON.stringify({ pid: 4242, started: 'unknown' }));
  utimesSync(home.path('server'), new Date(SEEN), new Date(SEEN));
  const fates = ['2027-01-31T05:29:59.9Z', '2027-02-01T09:00:00.0Z'].map((created) =>
    fateOf(home.process('server'), systemOf('win32', created)),
  );
  expect(fates).toEqual(['running', 'ended']);
});

/** It ends well once its input does, unless a signal came first. */
async function bystander() {
  const child = spawn('cat', { stdio: ['pipe', 'ignore', 'ignore'] });
  onTestFinished(() => child.kill('SIGKILL'));
  await once(child, 'spawn');
  const exited = once(child, 'exit');
  const release = async () => {
    child.stdin.on('error', () => {}).end();
    return (await exited)[1] ?? 'unharmed';
  };
  return { pid: child.pid, release };
}

test("an outside solver's child is signalled only while its id is its own", async () => {
  const [ours, stranger] = [await bystander(), await bystander()];
  const known = descendantsOf(process.pid);
  const recordOf = ({ pid }) => known.find((each) => each.pid === pid);
  signalProven([recordOf(ours), { ...recordOf(stranger), started: 'another time' }], 'SIGKILL');
  expect([await ours.release(), await stranger.release()]).toEqual(['SIGKILL', 'unharmed']);
});

test('the embedded Postgres starts, and spares a process that it cannot prove to be its old server', async () => {
  const [folder, stranger] = [newFolder(), await bystander()];
  const home = new Home(folder);
  home.write('keeper-1', JSON.stringify({ pid: stranger.pid, port: 0, token: '' }));
  expect(livingKeeper(home)).toBeDefined();
  home.write('keeper-1', JSON.stringify({ pid: stranger.pid, started: 'another time' }));
  home.write('server', JSON.stringify({ pid: stranger.pid }));
  await (await joinEmbedded(folder)).leave();
  expect(await stranger.release()).toBe('unharmed');
});
