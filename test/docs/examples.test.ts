// Each page's `sh` and `sql` blocks are run in order, in an empty folder. Indented blocks need more than that.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { createProgram } from '../../src/cli/program.ts';
import { blocksOf, PAGES, textOf } from '../support/docs.ts';
import { newFolder, repo } from '../support/files.ts';
import { newDatabase, query } from '../support/servers.ts';

const runnable = PAGES.filter((page) => blocksOf(page).some(({ language }) => language === 'sh'));

test.each(runnable)('the examples of %s work', async (page) => {
  const [cwd, bin, url] = [newFolder(), newFolder(), await newDatabase()];
  symlinkSync(repo('dist/cli/main.js'), join(bin, 'gannet'));
  const env = { PATH: `${bin}:${process.env.PATH}`, GANNET_HOME: bin, DATABASE_URL: url };
  const blocks = blocksOf(page);
  for (const { file, text } of blocks.filter(({ file }) => file))
    writeFileSync(join(cwd, file), text);

  const script = blocks.flatMap(({ language, text }) => (language === 'sh' ? text : [])).join('');
  // In a group of its own, so that what a page leaves running can be ended.
  const shell = spawn('bash', ['-exo', 'pipefail', '-c', script], { cwd, env, detached: true });
  onTestFinished(() => {
    try {
      process.kill(-shell.pid, 'SIGKILL');
    } catch {}
  });
  let output = '';
  for (const stream of [shell.stdout, shell.stderr])
    stream.on('data', (text) => {
      output += text;
    });
  const [code] = await once(shell, 'exit');
  expect(code, output.slice(-3000)).toBe(0);

  for (const { text } of blocks.filter(({ language }) => language === 'sql'))
    expect((await query(url, text)).length, text).toBeGreaterThan(0);
});

test.each(PAGES)('%s links only to what exists', (page) => {
  const anchorsOf = (path) =>
    [...textOf(path).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = [...textOf(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(
    ([, target, anchor]) => {
      const path = target ? join(dirname(page), target) : page;
      return !existsSync(repo(path)) || (anchor && !anchorsOf(path).includes(anchor));
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});

test('every command is in the manual, and every flag there exists', () => {
  const all = (command) => [command, ...command.commands.flatMap(all)];
  const { commands } = createProgram();
  const listed = textOf('docs/commands.md');
  const names = commands.map((command) => command.name());
  expect(names.filter((name) => !new RegExp(`\`${name}[\` ]`).test(listed))).toEqual([]);

  const flags = commands.flatMap(all).flatMap(({ options }) => options.map(({ long }) => long));
  const ofOtherTools = ['--help', '--version', '--suite'];
  const named = PAGES.flatMap((page) => textOf(page).match(/(?<=`)--[a-z-]+/g) ?? []);
  expect(named.filter((flag) => ![...flags, ...ofOtherTools].includes(flag))).toEqual([]);
});
