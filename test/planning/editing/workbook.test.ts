import { describe, expect, test } from 'vitest';
import { applyEdit } from '../../../src/planning/editing/apply-edit.ts';
import { Draft } from '../../../src/planning/editing/draft.ts';
import { editsOfRows } from '../../../src/planning/editing/workbook/row-edits.ts';
import { drawnUp, written } from '../../support/editing.ts';

/** A row is its order, then `@vehicle`, `#number` or `/trip` for each cell that was changed. */
async function handedBack(text, routes = 'a: 1 2 3 | b: 4 5 6 | c: 7 8 9') {
  const { day, dispatch, plan } = await drawnUp(routes);
  const stops = plan.routes.flatMap(({ vehicle, stops }) =>
    stops.map(({ id, trip }, at) => ({ order: id, vehicle, trip, stop: at + 1 })),
  );
  const rows = text.split(' ').map((row, at) => {
    const [, order, vehicle, stop, trip] = /^(\w+)(?:@(\w*))?(?:#([\d.]+))?(?:\/(\d))?$/.exec(row);
    const was = stops.find((each) => each.order === order);
    return {
      ...{ order, line: at + 2, vehicle: vehicle ?? was.vehicle },
      ...{ stop: stop ? Number(stop) : was?.stop, trip: trip ? Number(trip) : was?.trip },
    };
  });
  const draft = new Draft(day, dispatch);
  for (const edit of editsOfRows({ file: 'plan.xlsx', rows }, plan, day.manifest))
    await applyEdit(draft, edit, {});
  return written(draft);
}

describe('a sheet that is handed back', () => {
  test.each([
    ['as it was', '1 2 3 4 5 6 7 8 9', 'a: 1 2 3 | b: 4 5 6 | c: 7 8 9'],
    ['with a row moved on its route', '3 1 2 4 5 6 7 8 9', 'a: 3 1 2 | b: 4 5 6 | c: 7 8 9'],
    ["with a row among another vehicle's", '2 3 4 5 1 6 7 8 9', 'a: 2 3 | b: 4 5 1 6 | c: 7 8 9'],
    ['with a row at the very end', '2 3 4 5 6 7 8 9 1', 'a: 2 3 | b: 4 5 6 | c: 7 8 9 1'],
    [
      'with a row moved and its vehicle changed',
      '2 3 4 5 6 1@c 7 8 9',
      'a: 2 3 | b: 4 5 6 | c: 1 7 8 9',
    ],
    ['with only a vehicle changed', '1 2 3 4 5 6 7 8@A 9', 'a: 1 2 3 8 | b: 4 5 6 | c: 7 9'],
    [
      'with a vehicle and a number changed',
      '1 2 3 4 5 6 7 8@a#1 9',
      'a: 8 1 2 3 | b: 4 5 6 | c: 7 9',
    ],
    ['with a number raised', '1#2 2 3 4 5 6 7 8 9', 'a: 2 1 3 | b: 4 5 6 | c: 7 8 9'],
    ['with a number between two others', '1 2 3#1.5 4 5 6 7 8 9', 'a: 1 3 2 | b: 4 5 6 | c: 7 8 9'],
    [
      'with rows moved and all renumbered',
      '3#1 1#2 2#3 4 5 6 7 8 9',
      'a: 3 1 2 | b: 4 5 6 | c: 7 8 9',
    ],
    [
      "with a vehicle's rows moved as a block",
      '4 5 6 7 8 9 1 2 3',
      'a: 1 2 3 | b: 4 5 6 | c: 7 8 9',
    ],
    ['with a row deleted, and a vehicle cleared', '1 3 4 5@ 6 7 8 9', 'a: 1 3 | b: 4 6 | c: 7 8 9'],
    [
      'with an unassigned order typed in',
      '1 10@a 2 3 4 5 6 7 8 9',
      'a: 1 10 2 3 | b: 4 5 6 | c: 7 8 9',
    ],
    [
      'with a route given to an idle vehicle',
      '1@d 2@d 3@d 4 5 6 7 8 9',
      'b: 4 5 6 | c: 7 8 9 | d: 1 2 3',
    ],
  ])('%s', async (_, rows, routes) => expect(await handedBack(rows)).toBe(routes));

  test.each([
    ['1 2 3 4 5 6', 'a: 1 2 R 3 4 | b: 5 6'],
    ['2 3 1 4 5 6', 'a: 2 R 3 1 4 | b: 5 6'],
    ['1 2 3 6 4 5', 'a: 1 2 R 3 6 4 | b: 5'],
    ['1 2/2 3 4 5 6', 'a: 1 R 2 3 4 | b: 5 6'],
  ])('keeps its trips: %s', async (rows, routes) =>
    expect(await handedBack(rows, 'a: 1 2 R 3 4 | b: 5 6')).toBe(routes),
  );

  test.each([
    ['2 3 4 5 6 1 7 8 9', /plan.xlsx:7: the rows of two vehicles meet here, so 1 could be/],
    ['1 2 4 3 5 6 7 8 9', /plan.xlsx:4: the rows of two vehicles meet here/],
    ['1 4 7 2 5 8 3 6 9', /looks sorted|two vehicles meet/],
    ['1 2 3 4 5 6 7 8 9 2', /plan.xlsx:11: 2 is also on line 3/],
    ['1 2@lorry 3 99@a', /:3: the plan has no vehicle "lorry".*\n.*:5: the plan has no order "99"/],
    ['3 1#3 2 4 5 6 7 8 9', /3 was moved, and other stops of its vehicle were renumbered/],
    ['1@', /no row has a vehicle/],
  ])('is refused where it is unclear: %s', (rows, message) =>
    expect(handedBack(rows)).rejects.toThrow(message),
  );
});
