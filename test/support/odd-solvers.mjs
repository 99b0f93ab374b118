// Loaded into the built command with --import: solvers that misbehave on cue.
import { appendFileSync, existsSync } from 'node:fs';
import { z } from 'zod';
import { SOLVERS } from '../../dist/solvers/registry.js';

const hoard = [];
const ACTS = {
  throws() {
    throw new Error('no route\0 to it');
  },
  exits: () => process.exit(7),
  hangs() {
    for (;;);
  },
  overruns({ search }) {
    for (;;) search.poll();
  },
  fillsHeap() {
    for (;;) hoard.push(new Array(100_000).fill(hoard.length));
  },
  fillsBuffers() {
    while (hoard.length < 60) hoard.push(Buffer.alloc(10_000_000, 1));
    for (;;);
  },
  // Keeps its core busy until the test makes the file "go".
  spins({ search }) {
    while (!existsSync('go')) search.poll();
  },
  behaves() {},
};

SOLVERS.set('odd', {
  version: process.env.ODD_VERSION ?? '1',
  parameters: z.object({ act: z.string().default('behaves') }),
  defaultBudget: () => ({ iterations: 1 }),
  solve(task) {
    appendFileSync('calls', `${process.pid}\n`);
    if (!existsSync('cured')) ACTS[task.parameters.act](task);
    return {
      routes: Array.from({ length: task.problem.customers }, (_, at) => [at + 1]),
      penalty: 0,
    };
  },
});
