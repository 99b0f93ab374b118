import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { STRONG } from '../support/campaigns.ts';
import { example, fixture } from '../support/files.ts';
import { gannetWith } from '../support/gannet.ts';
import { serve } from '../support/serve.ts';
import { newCluster } from '../support/servers.ts';

const TOKEN = 'a-token-for-this-test-only';
const sent = (file, name) => ({ name, base64: readFileSync(file, 'base64') });

test('submit, follow, cancel, retry and page', async () => {
  const { ask } = await serve((await newCluster('postgres')).gannet, '--work');
  const instances = [{ name: '../../up.vrp', text: readFileSync(example('bakery'), 'utf8') }];
  const json = { instances, solvers: STRONG, trials: 5, name: 'a/b ü', combineLimit: 0 };
  expect(await ask('/api/campaigns', { json })).toMatchObject({
    status: 201,
    body: { campaign: 1, trials: 5 },
  });
  expect((await ask('/api/campaigns/1/events')).body).toMatch(
    /^event: progress\n.*event: end\ndata: \{[^\n]*"done":5/s,
  );
  expect(
    (await ask(`/api/campaigns/${encodeURIComponent('a/b ü')}/report`)).body.rows,
  ).toMatchObject([{ instance: 'bakery', trials: 5 }]);

  const seeds = [];
  for (let after = ''; after !== null; ) {
    const { items, next } = (await ask(`/api/runs?limit=2&sort=cost${after && `&after=${after}`}`))
      .body;
    seeds.push(...items.map(({ seed }) => seed));
    after = next;
  }
  expect(seeds.sort()).toEqual([1, 2, 3, 4, 5]);
  const { routes } = (await ask('/api/runs/1')).body;
  expect(
    (await ask('/api/runs/1/map')).body.routes.map(({ stops }) =>
      stops.map(({ label }) => Number(label)),
    ),
  ).toEqual(routes);

  await ask('/api/campaigns', { json: { instances, timeLimit: 500, trials: 3 } });
  expect((await ask('/api/campaigns/2/cancel', { method: 'POST' })).body).toEqual({
    campaign: 2,
    trials: 3,
  });
  expect((await ask('/api/campaigns/2/retry?cancelled=true', { method: 'POST' })).body).toEqual({
    campaign: 2,
    trials: 3,
  });
  expect((await ask('/api/campaigns?limit=1')).body).toMatchObject({
    items: [{ campaign: 2, cancelled: 0 }],
    next: '2',
  });
});

test('bad requests are refused in words, and none can name a path or a URL', async () => {
  const { gannet, sql } = await newCluster('postgres');
  const { ask } = await serve(gannet);
  const sheets = {
    orders: sent(fixture('orders.csv'), 'o.csv'),
    fleet: sent(fixture('fleet.csv'), 'f.csv'),
  };
  const instances = [sent(example('bakery'), 'b.vrp')];
  const refusals = [
    [
      '/api/campaigns',
      { instances: [sent(fixture('cut-short.vrp'), 'short.vrp')] },
      400,
      /^short\.vrp:\d+: /,
    ],
    ['/api/campaigns', { instances: [example('bakery')] }, 400, /instances/],
    ['/api/campaigns', { instances: [{ name: example('bakery') }] }, 400, /text or base64/],
    ['/api/campaigns', { instances, warmStart: fixture('x.sol') }, 400, /warmStart/],
    [
      '/api/campaigns',
      { instances, solvers: { algorithm: 'x', command: ['true'] } },
      400,
      /command/,
    ],
    ['/api/campaigns', { instances, trials: 6e6 }, 400, /limit/],
    ['/api/plans', { ...sheets, osrm: 'http://127.0.0.1:1' }, 400, /osrm/],
    ['/api/plans', { ...sheets, webhook: 'http://127.0.0.1:1', out: gannet.cwd }, 400, /webhook/],
    ['/api/plans', { ...sheets, matrix: fixture('orders.csv') }, 400, /matrix/],
    ['/api/runs?after=junk', undefined, 400, /cursor/],
    ['/api/runs?since=soon', undefined, 400, /since is "soon"/],
    ['/api/runs?instance=%00', undefined, 400, /instance/],
    ['/api/runs?instanc=x', undefined, 400, /instanc/],
    ['/api/runs/7', undefined, 404, /no run 7/],
    ['/api/campaigns/9/events', undefined, 404, /no campaign/],
    ['/templates/..%2Fpackage.json', undefined, 404, /no such route/],
  ];
  for (const [path, json, status, error] of refusals) {
    expect(await ask(path, { json }), path).toMatchObject({
      status,
      body: { error: expect.stringMatching(error) },
    });
  }
  const large = await ask('/api/plans', {
    method: 'POST',
    headers: { 'content-type': 'application/json', 'content-length': 2 ** 26 },
  });
  expect(large).toMatchObject({ status: 413, body: { error: expect.stringContaining('32 MB') } });
  for (const headers of [
    { host: 'elsewhere.example' },
    { origin: 'http://elsewhere.example' },
    { origin: 'null' },
    { origin: 'http://127.0.0.1:1' },
    { 'sec-fetch-site': 'cross-site' },
  ]) {
    expect((await ask('/api/campaigns', { json: { instances }, headers })).status).toBe(403);
  }
  expect(await sql('SELECT id FROM campaigns')).toEqual([]);
});

test('with a token, every route of the API refuses without it', async () => {
  const { ask } = await serve((await newCluster('postgres', { GANNET_TOKEN: TOKEN })).gannet);
  const headers = { authorization: `Bearer ${TOKEN}` };
  const { paths } = (await ask('/openapi.json', { headers })).body;
  expect(paths['/api/plans'].post.requestBody.content['application/json'].schema.required).toEqual([
    'orders',
    'fleet',
  ]);
  const routes = Object.entries(paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((method) => [method, path.replace(/\{\w+\}/g, '1')]),
  );
  expect(routes.length).toBeGreaterThan(20);
  for (const [method, path] of [
    ...routes,
    ['get', '/openapi.json'],
    ['post', '/session'],
    ['head', '/api/runs'],
    ['get', '/%61pi/runs'],
  ]) {
    for (const wrong of [
      {},
      { authorization: `Bearer ${TOKEN}x` },
      { cookie: 'gannet_session=0' },
    ]) {
      expect((await ask(path, { method, headers: wrong })).status, path).toBe(
        path === '/healthz' ? 200 : 401,
      );
    }
    expect((await ask(path, { method, headers })).status, path).toBeOneOf([200, 400, 404]);
  }
  const [cookie] = (await ask('/session', { method: 'POST', headers })).headers['set-cookie'];
  expect(cookie).not.toContain(TOKEN);
  expect((await ask('/api/runs', { headers: { cookie: cookie.split(';')[0] } })).status).toBe(200);
  expect(
    (await ask('/api/runs', { headers: { ...headers, host: 'elsewhere.example' } })).status,
  ).toBe(403);
});

test.each([[['--host', '0.0.0.0']], [['--allow-host', 'a.example']], [['--token', 'short']]])(
  'serve %j is refused before it listens',
  async (flags) => {
    expect(await gannetWith()('serve', ...flags)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('GANNET_TOKEN'),
    });
  },
);
