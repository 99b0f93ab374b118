// surface/ records all that programs may rely on. A later release may add lines to it, and take none away.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as z from 'zod';
import { createProgram } from '../../src/cli/program.ts';
import { FLEET_COLUMNS } from '../../src/planning/sheets/fleet/columns.ts';
import { ORDER_COLUMNS } from '../../src/planning/sheets/orders/columns.ts';
import { design } from '../../src/research/design/design.ts';
import { SOLVERS } from '../../src/solvers/registry.ts';
import { campaignFile, STRONG, WEAK } from '../support/campaigns.ts';
import { example, fixture, repo, saved } from '../support/files.ts';
import { RELEASES, releasedFile, restoredCluster } from '../support/released.ts';
import { serve } from '../support/serve.ts';

const expectRecord = (name, lines) =>
  expect(`${lines.join('\n')}\n`).toMatchFileSnapshot(`surface/${name}.txt`);

/** The path of every field, as rows[].best. */
function fields(value, path = '') {
  if (Array.isArray(value)) return value.flatMap((item) => fields(item, `${path}[]`));
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, inner]) => {
    const own = path ? `${path}.${key}` : key;
    return [own, ...fields(inner, own)];
  });
}

/** The same for a JSON Schema. */
function properties(schema, path = '') {
  if (!schema) return [];
  return [
    ...(schema.anyOf ?? []).flatMap((option) => properties(option, path)),
    ...properties(schema.items, `${path}[]`),
    ...Object.entries(schema.properties ?? {}).flatMap(([key, inner]) => {
      const own = path ? `${path}.${key}` : key;
      return [own, ...properties(inner, own)];
    }),
  ];
}

const under = (title, names) => [...new Set(names)].sort().map((name) => `${title}: ${name}`);

/** A word that a released flag has gained gets a line of its own, so that the released line stays. */
const isAdded = (word) => ['vroom'].includes(word);

test('the commands and their flags', async () => {
  const describe = (command, name) => [
    `${name} ${command.usage()}`,
    ...under(
      name,
      command.options.flatMap(({ flags, argChoices = [], defaultValue }) => [
        [
          flags,
          argChoices.filter((word) => !isAdded(word)).join('|'),
          defaultValue === undefined ? '' : `= ${defaultValue}`,
        ]
          .filter(Boolean)
          .join(' '),
        ...argChoices.filter(isAdded).map((word) => `${flags} ${word}`),
      ]),
    ),
    ...command.commands.flatMap((part) => describe(part, `${name} ${part.name()}`)),
  ];
  await expectRecord('commands', describe(createProgram(), 'gannet'));
});

test('the settings of solvers, campaigns and sheets', async () => {
  await expectRecord('settings', [
    ...[...SOLVERS].flatMap(([name, { parameters }]) => under(name, Object.keys(parameters.shape))),
    ...under('campaign', properties(z.toJSONSchema(design))),
    ...under('orders', Object.keys(ORDER_COLUMNS)),
    ...under('fleet', Object.keys(FLEET_COLUMNS)),
  ]);
});

test("the library's exports and types", async () => {
  const types = readdirSync(repo('dist/types'), { recursive: true })
    .filter((file) => file.endsWith('.d.ts'))
    .sort()
    .flatMap((file) => readFileSync(repo(`dist/types/${file}`), 'utf8').split('\n'))
    .filter((line) => line && !/^\s*(\/\*|\*|import )/.test(line));
  const exported = Object.keys(await import(repo('dist/library/index.js')));
  await expectRecord('library', [...under('export', exported), ...types]);
});

test('the JSON fields, the routes and the views', async () => {
  const { gannet, sql } = await restoredCluster(RELEASES[0]);
  const quick = [example('bakery'), '--iterations', 2];
  const commands = {
    solve: quick,
    check: [example('bakery')],
    'check, with a solution': [fixture('half-rounds-up.vrp'), saved('Route #1: 1\nCost 6')],
    'submit, dry run': [campaignFile({ solvers: [WEAK, STRONG] }), '--dry-run'],
    submit: quick,
    cancel: [7],
    retry: [7],
    status: [1],
    report: ['race', '--statistics'],
    compare: [1, 1],
    runs: [],
    'runs, grouped': [
      '--group-by',
      'campaign,instance,algorithm,configuration,solverVersion,host,day',
    ],
    best: [],
    show: [1],
    replay: [1],
    stops: [],
    tag: [1, 'final'],
    export: [1, '--out', 'one.gannet'],
    import: [releasedFile(RELEASES[0], 'history.gannet')],
    prune: [1, '--dry-run'],
    schedule: ['list'],
    study: ['networks', '--graphs', 20],
    doctor: [],
    plan: [fixture('orders.csv'), '--fleet', fixture('fleet.csv'), '--iterations', 50],
    edit: ['monday', '--lock', 'van-1=1'],
    versions: ['monday'],
  };
  const json = [];
  for (const [name, words] of Object.entries(commands))
    json.push(...under(name, fields(await gannet.json(name.split(',')[0], ...words))));

  const { ask } = await serve(gannet, '--work');
  const idle = (await ask('/api/workers')).body.map((worker) => ({ ...worker, trials: [] }));
  await expectRecord('json', [...json, ...under('workers', fields(idle))]);

  const { paths } = (await ask('/openapi.json')).body;
  const bodyOf = (part) => properties(part?.content?.['application/json']?.schema);
  const routes = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).flatMap(([method, { parameters = [], requestBody, responses }]) => [
      `${method.toUpperCase()} ${path}`,
      ...under(`${method.toUpperCase()} ${path}`, [
        ...parameters.map((parameter) => `${parameter.in} ${parameter.name}`),
        ...bodyOf(requestBody).map((field) => `body ${field}`),
        ...bodyOf(responses[200] ?? responses[201]).map((field) => `answer ${field}`),
      ]),
    ]),
  );
  await expectRecord('routes', routes);

  const columns = await sql(`
    SELECT table_name || ': ' || column_name || ' ' || udt_name AS line FROM information_schema.columns
    WHERE table_name LIKE 'history%' ORDER BY table_name, ordinal_position`);
  await expectRecord(
    'views',
    columns.map(({ line }) => line),
  );
});
