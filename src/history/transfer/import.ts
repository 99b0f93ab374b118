import { gunzipSync } from 'node:zlib';
import { LRUCache } from 'lru-cache';
import type { Day } from '../../planning/editing/dispatch.ts';
import { contentHash, decodeProblem } from '../../problem/encoding.ts';
import { InputError, type Place } from '../../problem/input-error.ts';
import type { Problem, Routes } from '../../problem/problem.ts';
import { verify } from '../../problem/verify.ts';
import type { Database, Transaction } from '../../store/database.ts';
import { storeProblem } from '../../store/experiments/add-experiments.ts';
import { loadProblem } from '../../store/experiments/load-problem.ts';
import { rebuildSummaries } from '../../store/experiments/rebuild-summaries.ts';
import { addBasemap, addTraces } from '../../store/plans/plan-maps.ts';
import { readManifest } from '../../store/plans/read-manifests.ts';
import { importRound } from '../../store/teams/team-rounds.ts';
import { importCampaign } from '../../store/transfer/import-campaign.ts';
import {
  type ImportedExperiment,
  importCombination,
  importExperiment,
} from '../../store/transfer/import-experiment.ts';
import { withImportLock } from '../../store/transfer/import-lock.ts';
import { importTrials } from '../../store/transfer/import-trials.ts';
import { VersionImporter } from './import-versions.ts';
import { readExport } from './read-export.ts';
import type { ExportRecord, RecordOf } from './records.ts';

export interface Imported {
  /** With their ids in this database. */
  campaigns: { campaign: number; name: string | null; added: boolean }[];
  runs: number;
  addedRuns: number;
  /** Versions of plans that this database had edited in its own way meanwhile. */
  setAside: number;
}

const BATCH = 500;
const LARGEST_PROBLEM = 2 ** 29;

/** Adds what the database lacks, all or nothing. Every solution is verified again on its way in. */
export function importCampaigns(db: Database, file: string): Promise<Imported> {
  return withImportLock(db, async (tx) => {
    const importer = new Importer(tx);
    for await (const [record, place] of readExport(file)) await importer.add(record, place);
    return importer.finish();
  });
}

class Importer {
  readonly #tx: Transaction;
  readonly #result: Imported = { campaigns: [], runs: 0, addedRuns: 0, setAside: 0 };
  readonly #campaigns = new Map<string, number>();
  readonly #hashes = new Set<string>();
  readonly #experiments = new Map<string, ImportedExperiment>();
  readonly #problems: LRUCache<string, Problem>;
  readonly #pending = new Map<string, object>();
  #place: Place | undefined;
  #versions: VersionImporter | undefined;

  constructor(tx: Transaction) {
    this.#tx = tx;
    this.#problems = new LRUCache({
      maxSize: 2 ** 26,
      sizeCalculation: ({ customers, distances }) =>
        Math.min(
          2 ** 25,
          distances.kind !== 'points' ? 8 * customers ** 2 + 1 : 200 * customers + 1,
        ),
      fetchMethod: (hash) => loadProblem(tx, hash),
    });
  }

  async add(record: ExportRecord, place: Place): Promise<void> {
    this.#place = place;
    if (record.type === 'campaign') await this.#campaign(record);
    else if (record.type === 'instance') await this.#instance(record);
    else if (record.type === 'experiment') await this.#experiment(record);
    else if (record.type === 'map') await this.#map(record);
    else if (record.type === 'version') await this.#version(record);
    else if (record.type === 'round') await this.#round(record);
    else if (record.type !== 'end') await this.#trial(record);
  }

  async finish(): Promise<Imported> {
    await this.#flush();
    await rebuildSummaries(
      this.#tx,
      [...this.#experiments.values()].map(({ id }) => id),
    );
    return this.#result;
  }

  #refuse(fault: string): never {
    throw new InputError(`${fault}; export it again`, this.#place);
  }

  async #campaign({ type: _, ...campaign }: RecordOf<'campaign'>): Promise<void> {
    const { id, name, added } = await importCampaign(this.#tx, campaign);
    this.#campaigns.set(campaign.uuid, id);
    this.#result.campaigns.push({ campaign: id, name, added });
  }

  async #instance({ hash, problem: packed }: RecordOf<'instance'>): Promise<void> {
    let problem: Problem;
    try {
      problem = decodeProblem(
        gunzipSync(Buffer.from(packed, 'base64'), { maxOutputLength: LARGEST_PROBLEM }),
      );
    } catch (error) {
      this.#refuse(`this instance cannot be read (${(error as Error).message})`);
    }
    if (contentHash(problem) !== hash) this.#refuse('this instance does not match its hash');
    await storeProblem(this.#tx, hash, problem);
    this.#hashes.add(hash);
  }

  async #experiment({
    type: _,
    campaign,
    brief: manifest,
    combination,
    ...data
  }: RecordOf<'experiment'>): Promise<void> {
    const campaignId = this.#campaigns.get(campaign);
    if (!campaignId || !this.#hashes.has(data.instanceHash))
      this.#refuse("this experiment's campaign or instance is not in the file");
    const stored = await importExperiment(this.#tx, campaignId, { ...data, manifest });
    this.#experiments.set(data.uuid, stored);
    if (!combination) return;
    await this.#verify(stored.instanceHash, { ...combination, feasible: true });
    await importCombination(this.#tx, stored.id, combination);
  }

  async #map({ experiment, basemap, legs }: RecordOf<'map'>): Promise<void> {
    const { id } =
      this.#experiments.get(experiment) ?? this.#refuse("this map's experiment is not in the file");
    if (basemap) await addBasemap(this.#tx, id, basemap);
    await addTraces(this.#tx, id, legs);
  }

  async #version(record: RecordOf<'version'>): Promise<void> {
    const { id, instanceHash } =
      this.#experiments.get(record.experiment) ??
      this.#refuse("this version's plan is not in the file");
    if (this.#versions?.experimentId !== id) {
      const manifest =
        (await readManifest(this.#tx, id)) ?? this.#refuse('this version is of no plan');
      const problem = await this.#problems.forceFetch(instanceHash);
      this.#versions = new VersionImporter(id, { manifest, problem } as Day);
    }
    try {
      if (await this.#versions.add(this.#tx, record)) this.#result.setAside++;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.#refuse(error.message);
    }
  }

  async #round({ type: _, experiment, ...round }: RecordOf<'round'>): Promise<void> {
    const { id, cooperating } =
      this.#experiments.get(experiment) ??
      this.#refuse("this round's experiment is not in the file");
    if (round.clockReadings.length !== cooperating || !round.clockReadings.some(Boolean))
      this.#refuse("this round's turns are not those of its team");
    await importRound(this.#tx, id, round);
  }

  async #trial(record: RecordOf<'run' | 'trial'>): Promise<void> {
    const experiment =
      this.#experiments.get(record.experiment) ??
      this.#refuse("this trial's experiment is not in the file");
    if (record.type === 'run') {
      await this.#verify(experiment.instanceHash, record);
      this.#result.runs++;
    }
    this.#pending.set(`${experiment.id} ${record.seed}`, {
      status: 'done',
      ...record,
      experiment: experiment.id,
    });
    if (this.#pending.size >= BATCH) await this.#flush();
  }

  async #verify(
    hash: string,
    stated: { routes: Routes; cost: number; feasible: boolean },
  ): Promise<void> {
    const { cost, feasible } = verify(await this.#problems.forceFetch(hash), stated.routes);
    if (feasible === stated.feasible && Math.abs(cost - stated.cost) <= 1e-9 * Math.abs(cost))
      return;
    this.#refuse(
      `these routes are ${feasible ? 'feasible' : 'infeasible'} and cost ${cost}, which is not what the file says`,
    );
  }

  async #flush(): Promise<void> {
    this.#result.addedRuns += await importTrials(this.#tx, [...this.#pending.values()]);
    this.#pending.clear();
  }
}
