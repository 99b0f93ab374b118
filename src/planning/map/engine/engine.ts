import { wholeCores } from '../../../package/cores.ts';
import { routingConfiguration } from './configuration.ts';
import type { Action, Question, Reply } from './engine-child.ts';
import { type Child, startChild } from './start-child.ts';

/** Each holds its own copy of the tiles that it meets. */
const MOST_PROCESSES = 8;

/** The engine understood the question, and has no answer: there is no such road, or no way. */
export class NoAnswer extends Error {}

/** Engine processes on one graph, one for each core. They start as they are needed. */
export class Engine {
  readonly #args: string[];
  readonly #children: Child[] = [];

  constructor(folder: string, tiles: string) {
    this.#args = ['answer', folder, JSON.stringify(routingConfiguration(tiles))];
  }

  #ask(slot: number, question: Question): Promise<unknown> {
    this.#children[slot] ??= startChild(this.#args, 'ignore');
    const { process: child, complaint } = this.#children[slot];
    return new Promise((resolve, reject) => {
      const ended = (): void =>
        reject(new Error(`the road engine stopped: ${complaint() || 'it may lack memory'}`));
      child.once('close', ended);
      child.once('message', (reply: Reply) => {
        child.off('close', ended);
        if ('answer' in reply) resolve(reply.answer);
        else if (/no (suitable edges|path|data found)|unconnected|reach/i.test(reply.refusal))
          reject(new NoAnswer(reply.refusal));
        else reject(new Error(`the road engine refused a question: ${reply.refusal}`));
      });
      child.send(question, (error) => error && ended());
    });
  }

  /** Shares the items among the processes. One such call runs at a time. */
  async each<Item>(items: Item[], work: (item: Item, ask: Ask) => Promise<void>): Promise<void> {
    let next = 0;
    const slots = Math.min(MOST_PROCESSES, wholeCores(), items.length);
    await Promise.all(
      Array.from({ length: slots }, async (_, slot) => {
        const ask = ((action, query) => this.#ask(slot, { action, query })) as Ask;
        try {
          while (next < items.length) await work(items[next++], ask);
        } finally {
          next = items.length;
        }
      }),
    );
  }

  close(): void {
    for (const child of this.#children.splice(0)) child?.process.kill('SIGKILL');
  }
}

export type Ask = <Answer>(action: Action, query: object) => Promise<Answer>;
