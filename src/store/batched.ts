import { setTimeout as sleep } from 'node:timers/promises';

interface Request<Input, Output> {
  input: Input;
  resolve(output: Output): void;
  reject(error: unknown): void;
}

const LARGEST_BATCH = 100;

/**
 * Turns an operation on many into one on a single input. Calls that arrive while a statement is
 * under way share the next one, so a lone call never waits and a burst costs few round trips.
 * With `gatherMs`, each statement first waits that long for more.
 */
export function batched<Input, Output>(
  operation: (inputs: Input[]) => Promise<Output[]>,
  gatherMs = (): number => 0,
): (input: Input) => Promise<Output> {
  const waiting: Request<Input, Output>[] = [];
  let busy = false;

  async function send(batch: Request<Input, Output>[]): Promise<void> {
    try {
      const outputs = await operation(batch.map(({ input }) => input));
      for (const [index, { resolve }] of batch.entries()) resolve(outputs[index]);
    } catch (error) {
      // One bad input must not fail its companions.
      if (batch.length > 1) await Promise.all(batch.map((request) => send([request])));
      else batch[0].reject(error);
    }
  }

  async function drain(): Promise<void> {
    busy = true;
    while (waiting.length > 0) {
      if (gatherMs() > 0 && waiting.length < LARGEST_BATCH) await sleep(gatherMs());
      await send(waiting.splice(0, LARGEST_BATCH));
    }
    busy = false;
  }

  return (input) =>
    new Promise((resolve, reject) => {
      waiting.push({ input, resolve, reject });
      if (!busy) void drain();
    });
}
