import type { Claim } from '../store/trials/claim-trials.ts';
import type { LoadedExperiment } from './experiment-cache.ts';

/** Kept in hand at the end, for storing the last results and leaving: this share, up to so many seconds. */
const RESERVE = { share: 0.1, most: 15 };
/** A solver's start and its last step may fall outside its limit. */
const OVERRUN = { factor: 1.02, seconds: 1 };
/** After so many trials in a row that do not fit, the queue is taken to have none that does. */
const MOST_MISFITS = 20;

/** The time that a scheduler leaves a worker. */
export class WallTime {
  /** By `performance.now()`. What is in hand then goes back to the queue. */
  readonly endsAt: number;
  /** The longest that a trial of each experiment has taken here. */
  readonly #longest = new Map<number, number>();
  readonly #misfits = new Set<number>();
  readonly #onOutOfWork: (seconds: number) => void;

  /** `seconds` count from the start of the process. */
  constructor(seconds: number, onOutOfWork: (neededSeconds: number) => void) {
    this.endsAt = 1000 * (seconds - Math.min(RESERVE.most, RESERVE.share * seconds));
    this.#onOutOfWork = onOutOfWork;
  }

  /** A trial with no time limit is taken to last as long as the others of its experiment have. */
  admits(claim: Claim, experiment: LoadedExperiment): boolean {
    const needed = OVERRUN.factor * this.#secondsFor(claim, experiment) + OVERRUN.seconds;
    const fits = performance.now() + 1000 * needed <= this.endsAt;
    if (fits) this.#misfits.clear();
    else if (this.#misfits.has(claim.id) || this.#misfits.add(claim.id).size >= MOST_MISFITS)
      this.#onOutOfWork(needed);
    return fits;
  }

  took({ experimentId, seed, turn }: Claim, seconds: number): void {
    if (seed !== null || turn)
      this.#longest.set(experimentId, Math.max(seconds, this.#longest.get(experimentId) ?? 0));
  }

  #secondsFor(
    { experimentId, seed, checkpoint, turn }: Claim,
    experiment: LoadedExperiment,
  ): number {
    const { configuration, combineLimit, campaign, meanSeconds } = experiment;
    if (turn) return turn.stop.timeLimit ?? this.#longest.get(experimentId) ?? 0;
    if (experiment.cooperating) return 0;
    if (seed === null) return combineLimit ?? 0;
    const { timeLimit = this.#longest.get(experimentId) ?? meanSeconds ?? 0 } = configuration.stop;
    const untilDue = campaign.deadline
      ? (campaign.deadline.getTime() - Date.now()) / 1000
      : Infinity;
    return Math.max(0, Math.min(timeLimit - (checkpoint?.seconds ?? 0), untilDue));
  }
}
