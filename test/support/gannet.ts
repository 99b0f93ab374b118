import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { onTestFinished, vi } from 'vitest';
import { newFolder, repo } from './files.ts';

/** The built command, as a user runs it, with settings of its own and none of the developer's. */
export function gannetWith(settings = {}, cwd = newFolder()) {
  const env = { PATH: process.env.PATH, GANNET_HOME: cwd, ...settings };

  function start(...args) {
    const child = spawn(process.execPath, [repo('dist/cli/main.js'), ...args.map(String)], {
      env,
      cwd,
    });
    const output = { stdout: '', stderr: '' };
    for (const stream of ['stdout', 'stderr']) {
      child[stream].setEncoding('utf8').on('data', (text) => {
        output[stream] += text;
      });
    }
    const ended = once(child, 'close').then(([code]) => ({ code, ...output }));
    onTestFinished(() => child.kill('SIGKILL'));
    return { child, output, ended };
  }

  const gannet = (...args) => start(...args).ended;
  gannet.start = start;
  gannet.env = env;
  gannet.cwd = cwd;
  gannet.json = async (...args) => {
    const { code, stdout, stderr } = await gannet(...args, '--format', 'json');
    if (code !== 0) throw new Error(`gannet ${args.join(' ')} exited ${code}: ${stderr}`);
    return JSON.parse(stdout);
  };
  gannet.worker = async (...args) => {
    const worker = start('worker', ...args);
    await eventually(() => worker.output.stderr.includes('worker started'));
    return worker;
  };
  return gannet;
}

export const eventually = (check) => vi.waitUntil(check, { timeout: 90_000, interval: 40 });

export const logOf = ({ output }) =>
  output.stderr
    .split('\n')
    .filter((line) => line.startsWith('{') && line.endsWith('}'))
    .map((line) => JSON.parse(line));
