import { truncateSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import * as made from './made-up-files.ts';

export type Save = (content: string | Buffer, name: string) => string;

const plan = (save: Save, orders: string | Buffer, name = 'orders.csv'): string[] => [
  'plan',
  save(orders, name),
  '--fleet',
  save(made.FLEET, 'fleet.csv'),
];

/** Input past each limit: the command that meets it, and what that must say. */
export const REFUSALS: Record<string, [(save: Save) => string[] | Promise<string[]>, RegExp]> = {
  'ten lines that claim a billion nodes': [
    (save) => ['check', save(made.pointsInstance(2, 1e9), 'a.vrp')],
    /a\.vrp:1: .* limit of 100000 customers/,
  ],
  'half a million customers, gzipped': [
    (save) => ['check', save(gzipSync(made.pointsInstance(5e5), { level: 1 }), 'a.vrp.gz')],
    /limit of 100000 customers/,
  ],
  "half a million customers in Solomon's format": [
    (save) => ['check', save(made.solomonInstance(5e5), 'a.txt')],
    /limit of 100000 customers/,
  ],
  'a matrix of 5,002 nodes': [
    (save) => ['check', save(made.matrixInstance(5002), 'a.vrp')],
    /a\.vrp:1: a matrix of 5002 nodes is past the limit/,
  ],
  'a file of 300 MB': [
    (save) => {
      const file = save('NAME: large\n', 'a.vrp');
      truncateSync(file, 300 * 2 ** 20);
      return ['check', file];
    },
    /limit of 256 MB/,
  ],
  'gzip that unpacks to 10 GB': [
    (save) => ['check', save(made.gzipBomb(10_000), 'a.vrp.gz')],
    /unpacks to more than the limit of 96 MB/,
  ],
  'half a million orders': [(save) => plan(save, made.orderSheet(5e5)), /limit of 100000 rows/],
  'a workbook of 101,000 orders': [
    async (save) => plan(save, await made.orderWorkbook(101_000), 'orders.xlsx'),
    /limit of 100000 rows/,
  ],
  'a workbook that unpacks to 100 MB': [
    async (save) => plan(save, await made.workbook([['x'.repeat(100 * 2 ** 20)]]), 'orders.xlsx'),
    /unpacks to more than the limit of 96 MB/,
  ],
  'a workbook with a far stray cell': [
    async (save) => {
      const rows = [[...Array(16_000).fill(null), 'x'], ...Array(1000).fill(['x'])];
      return plan(save, await made.workbook(rows), 'orders.xlsx');
    },
    /limit of 10000000 cells/,
  ],
  'a matrix sheet of 5,001 places': [
    (save) => [
      ...plan(save, made.orderSheet(3)),
      '--matrix',
      save(made.matrixSheet(5001), 'km.csv'),
    ],
    /km\.csv: .* limit of 5000 places/,
  ],
  'a billion trials': [
    (save) => ['submit', save(made.pointsInstance(5), 'a.vrp'), '--trials', '1000000000'],
    /limit of 5000000/,
  ],
  'a grid of a million configurations': [
    (save) => {
      const values = Array.from({ length: 100 }, (_, at) => at / 100);
      const set = { elite: values, crossover: values, mutation: values };
      const instances = save(made.pointsInstance(5), 'a.vrp');
      return [
        'submit',
        save(JSON.stringify({ instances, solvers: { algorithm: 'ga-nn', set } }), 'c.json'),
      ];
    },
    /1000000 configurations are past the limit/,
  ],
};
