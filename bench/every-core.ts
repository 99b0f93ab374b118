import { availableParallelism } from 'node:os';

/** Works through the jobs in order, one a core at a time. */
export async function onEveryCore<Job>(
  jobs: Job[],
  work: (job: Job, core: number) => Promise<void>,
): Promise<void> {
  const remaining = jobs.values();
  await Promise.all(
    Array.from({ length: availableParallelism() }, async (_, core) => {
      for (const job of remaining) await work(job, core);
    }),
  );
}
