import { execFileSync } from 'node:child_process';
import {
  appendFileSync,
  chmodSync,
  cpSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { loadInstance } from '../../src/formats/instances/load-instance.ts';
import { formatSolution } from '../../src/formats/solution-file.ts';
import { PLAN_FILES } from '../../src/planning/outputs/plan-files.ts';
import { checkPlanFolder, writePlans } from '../../src/planning/outputs/write-plans.ts';
import { TEMPLATE_SHEETS, writeTemplate } from '../../src/planning/sheets/template.ts';
import { verify } from '../../src/problem/verify.ts';
import { swapFiles } from '../../src/render/files/swap-files.ts';
import { SolutionFolder } from '../../src/render/solution-files.ts';
import { writeGenerated } from '../../src/research/studies/generated-files.ts';
import { example, fixture, newFolder, saved } from '../support/files.ts';
import { gannetWith } from '../support/gannet.ts';
import { planOf } from '../support/plans.ts';
import { newCluster } from '../support/servers.ts';
import { solve } from '../support/solve.ts';

const text = (...path) => readFileSync(join(...path), 'utf8');

/** Every file under the folder, with its bytes. */
const contentsOf = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true })
      .sort()
      .map((name) => [name, lstatSync(join(folder, name)).isFile() && text(folder, name)]),
  );

const editsIn = (folder) =>
  Object.entries(contentsOf(folder))
    .filter(([name, content]) => name.startsWith('your-edits/') && content)
    .map(([name, content]) => [name.split('/').slice(2).join('/'), content]);

/** With `plan` and `results`, as release 1.0 wrote them. */
function oldFolders(folder = newFolder()) {
  execFileSync('tar', ['-xzf', fixture('written-by-1.0.tar.gz'), '-C', folder]);
  return folder;
}

const { problem } = loadInstance(example('bakery'), {});
const solutionOf = (routes) => ({ instance: 'bakery', routes, cost: verify(problem, routes).cost });
const POOR = solutionOf(Array.from({ length: problem.customers }, (_, at) => [at + 1]));
const GOOD = solutionOf((await solve('ruin-recreate', problem, { iterations: 500 })).routes);
const solOf = ({ routes, cost }) => formatSolution(routes, cost);

function writeSolution(folder, solution, force) {
  const notes = [];
  new SolutionFolder(folder, { force, tell: (note) => notes.push(note) }).write(problem, solution);
  return notes.join('\n');
}

const planned = await planOf(TEMPLATE_SHEETS['orders.csv'], TEMPLATE_SHEETS['fleet.csv'], {
  iterations: 50,
});
const { outcome: _, problem: __, manifest, ...PLAN } = planned;
const writePlan = (folder, options, plan = PLAN) =>
  writePlans({ plans: [plan], batch: false, basemapOf: async () => undefined }, folder, options);

test("Gannet's solution gives way to a better one, and to a worse one only by force", () => {
  const out = newFolder();
  expect(writeSolution(out, POOR) + writeSolution(out, GOOD)).toBe('');
  const before = contentsOf(out);
  expect(writeSolution(out, POOR)).toMatch(/kept .*bakery.sol, whose solution is better/);
  expect(writeSolution(out, solutionOf([[1]]))).toMatch(/against an infeasible one/);
  expect(contentsOf(out)).toEqual(before);
  writeSolution(out, POOR, true);
  expect(text(out, 'bakery.sol')).toBe(solOf(POOR));
});

test("someone else's solution is judged by its routes, and stays whichever is better", () => {
  const out = newFolder();
  writeFileSync(join(out, 'bakery.sol'), formatSolution(GOOD.routes, 99999));
  expect(writeSolution(out, POOR)).toContain(`is better (${GOOD.cost}, against ${POOR.cost})`);
  expect(readdirSync(out)).toEqual(['bakery.sol']);

  const boast = formatSolution(POOR.routes, 1);
  writeFileSync(join(out, 'bakery.sol'), boast);
  expect(writeSolution(out, GOOD)).toMatch(/goes to .*bakery.gannet.sol/);
  const [[first, ...rest], ...others] = GOOD.routes;
  const fair = solutionOf([[first], rest, ...others]);
  expect(writeSolution(out, fair)).toMatch(/kept .*gannet.sol/);
  expect([text(out, 'bakery.sol'), text(out, 'bakery.gannet.sol')]).toEqual([boast, solOf(GOOD)]);
});

test('a solution or a drawing that was edited is kept beside the new ones', () => {
  const out = newFolder();
  writeSolution(out, POOR);
  for (const name of ['bakery.sol', 'bakery.svg']) appendFileSync(join(out, name), '# mine\n');
  const edited = Object.entries(contentsOf(out));
  expect(writeSolution(out, GOOD)).toMatch(/bakery.sol had been edited/);
  expect(editsIn(out)).toEqual(edited);
  expect(text(out, 'bakery.sol')).toBe(solOf(GOOD));
});

test.for([
  ...Object.keys(PLAN_FILES).filter((name) => name !== 'addresses.csv'),
  `drivers/${PLAN.routes[0].vehicle}.html`,
])(
  "the user's own %s stops a plan before and after it is solved, and nothing is written",
  async (name) => {
    const out = newFolder();
    mkdirSync(join(out, 'drivers'));
    const workbook = writeExcelFile(
      ['Summary', 'Stops', 'Costs'].map((sheet) => ({ sheet, data: [['mine']] })),
    );
    writeFileSync(
      join(out, name),
      name.endsWith('xlsx') ? await workbook.toBuffer() : 'id,cost\n1,2\n',
    );
    const before = contentsOf(out);
    const refusal = new RegExp(`${name}: Gannet did not write this file.*--force`);
    expect(() => checkPlanFolder([manifest], out, {})).toThrow(refusal);
    await expect(writePlan(out)).rejects.toThrow(refusal);
    expect(contentsOf(out)).toEqual(before);
    await writePlan(out, { force: true });
    expect(text(out, name)).not.toBe(before[name]);
  },
);

test('one folder takes plan after plan, from release 1.0 on, with or without its checksums', async () => {
  const out = join(oldFolders(), 'plan');
  for (const name of ['monday', 'tuesday', 'wednesday']) {
    checkPlanFolder([manifest], out, {});
    await writePlan(out, {}, { ...PLAN, name });
    expect(JSON.parse(text(out, 'plan.json')).name).toBe(name);
    if (name === 'tuesday') rmSync(join(out, '.gannet-checksums'));
  }
  expect(editsIn(out)).toEqual([]);
});

test("a plan's files that were edited are kept, and the night's plan is written", async () => {
  const out = join(oldFolders(), 'plan');
  const resaved = text(out, 'stops.csv').replaceAll(',', ';').replaceAll('\n', '\r\n');
  writeFileSync(join(out, 'stops.csv'), resaved);
  await writePlan(out);
  expect(editsIn(out)).toEqual([['stops.csv', resaved]]);
  rmSync(join(out, 'your-edits'), { recursive: true });

  const page = `drivers/${PLAN.routes[0].vehicle}.html`;
  const names = ['carrier.csv', page, 'plan.xlsx'];
  for (const name of names) appendFileSync(join(out, name), 'ring first');
  chmodSync(join(out, 'stops.csv'), 0o600);
  const edited = names.map((name) => [name, text(out, name)]);
  const notes = [];
  await writePlan(out, { tell: (note) => notes.push(note) }, { ...PLAN, routes: [] });
  expect(editsIn(out)).toEqual(edited);
  expect(notes).toHaveLength(3);
  expect(readdirSync(join(out, 'drivers'))).toEqual([]);
  expect(statSync(join(out, 'stops.csv')).mode & 0o777).toBe(0o600);
});

test("corrected addresses carry over, and the user's own list of them is not touched", async () => {
  const out = newFolder();
  const match = {
    role: 'order',
    id: '1',
    address: '1 High Street',
    postcode: '',
    town: '',
    lat: 52.5,
    lon: 5.5,
    match: 'street',
    matched: '',
    warning: '',
    candidates: [],
  };
  const plan = { ...PLAN, addresses: [match] };
  await writePlan(out, {}, plan);
  writeFileSync(join(out, 'addresses.csv'), text(out, 'addresses.csv').replace('52.5', '52.75'));
  await writePlan(out, {}, plan);
  expect(text(out, 'addresses.csv')).toContain('52.75');

  const own = 'address,lat,lon,phone\n1 High Street,52,5,0123\n';
  writeFileSync(join(out, 'addresses.csv'), own);
  await expect(writePlan(out, {}, plan)).rejects.toThrow(/addresses.csv: Gannet did not write/);
  expect(text(out, 'addresses.csv')).toBe(own);
});

test('a plan does not replace the sheet that it is made from', async () => {
  const out = newFolder();
  await writePlan(out);
  expect(() => checkPlanFolder([manifest], out, { inputs: [`${out}/./stops.csv`] })).toThrow(
    /stops.csv: the plan is made from this file/,
  );
});

test('nothing is written through a link, and force replaces only the link', async () => {
  const [out, elsewhere] = [newFolder(), saved('mine', 'notes.txt')];
  for (const name of ['plan.json', 'bakery.svg']) symlinkSync(elsewhere, join(out, name));
  symlinkSync(`${elsewhere}.absent`, join(out, 'orders.csv'));
  await expect(writePlan(out)).rejects.toThrow('plan.json: this is a link');
  expect(() => writeSolution(out, GOOD)).toThrow('bakery.svg: this is a link');
  expect(() => writeTemplate(out)).toThrow('orders.csv: this file exists');
  expect(readdirSync(out)).toHaveLength(3);
  await writePlan(out, { force: true });
  writeSolution(out, GOOD, true);
  writeTemplate(out, { force: true });
  expect(contentsOf(join(elsewhere, '..'))).toEqual({ 'notes.txt': 'mine' });
});

test('a folder or a file in the wrong place is never replaced', async () => {
  const out = newFolder();
  mkdirSync(join(out, 'map.html'));
  await expect(writePlan(out, { force: true })).rejects.toThrow('map.html: this is a folder');
  expect(readdirSync(out)).toEqual(['map.html']);
  const other = join(saved('mine', 'drivers'), '..');
  expect(() => checkPlanFolder([manifest], other, { force: true })).toThrow(
    'drivers: a folder is needed',
  );
});

test('a swap that fails half way is undone', () => {
  const out = newFolder();
  for (const name of ['a', 'b', 'draft']) writeFileSync(join(out, name), name);
  const swaps = [
    ['a', 'draft'],
    ['b', 'missing'],
  ].map(([file, draft]) => ({ file: join(out, file), draft: join(out, draft) }));
  expect(() => swapFiles(swaps)).toThrow('ENOENT');
  expect(contentsOf(out)).toEqual({ a: 'a', b: 'b', draft: 'draft' });
});

test("generated instances replace their like, and not the user's", () => {
  const [out, series] = [newFolder(), { customers: 5, seed: 1, count: 2 }];
  const [first, second] = writeGenerated(series, out, {});
  expect(writeGenerated(series, out, {})).toEqual([first, second]);
  rmSync(first);
  writeFileSync(second, 'NAME : mine\n');
  const before = contentsOf(out);
  expect(() => writeGenerated(series, out, {})).toThrow('Gannet did not write');
  expect(contentsOf(out)).toEqual(before);
});

const WEAK = ['--generations', 1];

test('solve keeps a better solution beside its instance, and refuses a stranger before it solves', async () => {
  const gannet = gannetWith();
  cpSync(example('bakery'), join(gannet.cwd, 'bakery.vrp'));
  writeFileSync(join(gannet.cwd, 'bakery.sol'), solOf(GOOD));
  const words = ['solve', 'bakery.vrp', ...WEAK, '--out', '.'];
  expect(await gannet(...words)).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('kept bakery.sol'),
  });
  expect(text(gannet.cwd, 'bakery.sol')).toBe(solOf(GOOD));
  writeFileSync(join(gannet.cwd, 'bakery.sol'), 'my notes');
  expect(await gannet(...words)).toMatchObject({ code: 2, stdout: '' });
  expect(await gannet(...words, '--force')).toMatchObject({ code: 0 });
  expect(text(gannet.cwd, 'bakery.sol')).toMatch(/^Route #1/);
});

test("a campaign is written over release 1.0's report, and not begun if the user's is in the way", async () => {
  const { gannet, sql } = await newCluster('postgres');
  const out = join(oldFolders(gannet.cwd), 'results');
  const words = [
    'run',
    example('bakery'),
    '--algorithm',
    'ruin-recreate',
    '--iterations',
    500,
    '--trials',
    1,
    '--name',
    'new',
    '--out',
  ];
  const own = join(saved('mine', 'report.html'), '..');
  expect(await gannet(...words, own)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--force'),
  });
  expect(await gannet(...words, out)).toMatchObject({ code: 0 });
  expect(await sql('SELECT name FROM campaigns')).toEqual([{ name: 'new' }]);
  expect(text(out, 'report/report.md')).toMatch(/^# .*new/);
  expect(await gannet('show', 1, '--out', out)).toMatchObject({ code: 0, stderr: '' });
  expect(editsIn(out)).toEqual([]);
  expect(await gannet('report', 1, '--out', own)).toMatchObject({
    code: 2,
    stdout: expect.stringContaining('bakery'),
    stderr: expect.stringContaining('the results are stored'),
  });
  expect(contentsOf(own)).toEqual({ 'report.html': 'mine' });
});
