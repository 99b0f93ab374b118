import { expect, test } from 'vitest';
import { PLAN_FILES } from '../../../src/planning/outputs/plan-files.ts';
import { readRouteSheet } from '../../../src/planning/sheets/routes/route-sheet.ts';
import { saved } from '../../support/files.ts';
import { planOf } from '../../support/plans.ts';
import { dataXml, workbookOf } from '../../support/workbooks.ts';

const read = (content, options = {}) => readRouteSheet(saved(content, 'routes.csv'), options);
const driven = async (content, options = {}) =>
  (await read(content, options)).rows.map(({ vehicle, order }) => `${vehicle}:${order}`).join(' ');

test.each([
  ['rows in order', 'vehicle,order\nv,a\nw,c\nv,b'],
  ['other headers, under a title', 'Rounds for Monday\n\nReference;Truck\na;v\nb;v\nc;w'],
  ['stop numbers', 'Driver\tSeq\tOrder No\nv\t10\tb\nw\t1\tc\nv\t2,5\ta'],
  ['trips that each count from 1', 'van,trip,stop,id\nv,2,1,b\nv,1,7,a\nw,1,1,c'],
  ['two orders at one stop', 'van,stop,id\nv,1,a\nv,1,b\nw,1,c'],
  ['a vehicle on its first row', 'route,order\nv,a\n,b\nw,c\nTotal,'],
  ['a vehicle above its rows', 'route,order\nv,\n,a\n,b\nw,\n,c'],
  ['a vehicle beside a route and a driver', 'route,driver,van,id\n1,x,v,a\n1,x,v,b\n2,y,w,c'],
  ['ids under "stop"', 'vehicle,stop\nv,a\nv,b\nw,c'],
  ['UTF-16', Buffer.from('\ufeffvehicle\torder\r\nv\ta\r\nv\tb\r\nw\tc', 'utf16le')],
])('reads %s', async (_, content) => {
  expect(await driven(content)).toBe('v:a v:b w:c');
});

test('the rows can decide, and still report their numbers', async () => {
  const { rows } = await read('van,stop,id,type\nv,2,b,Collection\nv,2,c,\nv,,a,drop', {
    order: 'rows',
  });
  expect(rows).toEqual([
    { vehicle: 'v', order: 'b', stop: 2, action: 'pickup', line: 2 },
    { vehicle: 'v', order: 'c', stop: 2, line: 3 },
    { vehicle: 'v', order: 'a', action: 'delivery', line: 4 },
  ]);
});

test('a blank vehicle stays blank if asked, or where the others are written on every row', async () => {
  expect(await driven('van,id\nv,a\n,b', { fillDown: false })).toBe('v:a :b');
  expect(await driven('van,id\nv,a\nv,c\n,b')).toBe('v:a v:c :b');
});

test.each([
  ['van,name\nv,a', 'routes.csv:1: no column names the order, among "van", "name"; head one'],
  ['van,stop,id\nv,1,a\nv,,b', 'routes.csv:3: it has no stop number'],
  ['van,stop,id\nv,1,a\nv,2,b\nv,1,c', 'routes.csv:4: line 2 is also stop 1 of "v"'],
  ['van,stop,id\nv,1,a\nv,last,b', 'routes.csv:3: stop is "last"; write its place'],
  ['van,id\nv,#REF!', 'routes.csv:2: id is "#REF!"; correct its formula'],
  ['van,id\nv,a,b', 'routes.csv:2: the row has more cells than the header'],
  ['van,id,id\nv,a,b', 'routes.csv:1: two columns are headed "id"'],
])('refuses %j', async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

test('two tabs of routes need a choice', async () => {
  const tab = (name) => ({ name, xml: dataXml(['van', 'id'], [name, 7]) });
  const book = workbookOf([tab('North'), tab('South')]);
  await expect(read(book)).rejects.toThrow('the tabs "North", "South" all look like routes');
  expect(await driven(book, { tab: 'south' })).toBe('South:7');
});

test.each(['plan.xlsx', 'stops.csv'])("reads a plan's own %s", async (name) => {
  const plan = await planOf('id,lat,lon,demand\n007,52.1,5,1\n=1+1,52.1,5.1,1\n-3,52,5.1,1');
  const { rows, warnings } = await read(await PLAN_FILES[name](plan));
  expect(warnings).toEqual([]);
  expect(rows).toEqual(
    plan.routes[0].stops.map(({ id }, at) => ({
      ...{ vehicle: 'van', order: id, action: 'delivery' },
      ...{ trip: 1, stop: at + 1, line: at + 2 },
    })),
  );
});
