-- Older workers may be running. Their tables are taken at once, so that they wait only once.
DO $$ BEGIN
    LOCK TABLE workers, trials, experiments, installation;
END $$;

ALTER TABLE "experiments" ADD COLUMN "cooperating" INTEGER, ADD COLUMN "rounds" INTEGER;

ALTER TABLE "trials" ADD COLUMN "member" INTEGER;

CREATE TABLE "teams" (
    "trial_id" INTEGER NOT NULL,
    "experiment_id" INTEGER NOT NULL,
    "opening" UUID NOT NULL DEFAULT gen_random_uuid(),
    "round" INTEGER NOT NULL DEFAULT 0,
    "stop" JSON,
    "standing" TEXT,
    "cost" DOUBLE PRECISION,
    "opened_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "closes_at" TIMESTAMPTZ(3),
    "overhead" DOUBLE PRECISION,
    "contended" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "teams_pkey" PRIMARY KEY ("trial_id"),
    CONSTRAINT "teams_trial_id_fkey" FOREIGN KEY ("trial_id") REFERENCES "trials"("id") ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE UNIQUE INDEX "teams_experiment_id_key" ON "teams"("experiment_id");

CREATE TABLE "contributions" (
    "trial_id" INTEGER NOT NULL,
    "content" TEXT NOT NULL,

    CONSTRAINT "contributions_pkey" PRIMARY KEY ("trial_id"),
    CONSTRAINT "contributions_trial_id_fkey" FOREIGN KEY ("trial_id") REFERENCES "trials"("id") ON DELETE CASCADE ON UPDATE CASCADE
);

CREATE TABLE "team_rounds" (
    "experiment_id" INTEGER NOT NULL,
    "round" INTEGER NOT NULL,
    "stop" JSON NOT NULL,
    "clock_readings" JSON NOT NULL,
    "missed" INTEGER NOT NULL,
    "seconds" DOUBLE PRECISION NOT NULL,
    "cpu_seconds" DOUBLE PRECISION NOT NULL,
    "iterations" DOUBLE PRECISION NOT NULL,
    "objective" DOUBLE PRECISION,

    CONSTRAINT "team_rounds_pkey" PRIMARY KEY ("experiment_id", "round"),
    CONSTRAINT "team_rounds_experiment_id_fkey" FOREIGN KEY ("experiment_id") REFERENCES "experiments"("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- Prisma's schema cannot describe what follows, and its tools leave it alone.

-- These live for one round, and compressing them would lengthen it.
ALTER TABLE "teams" ALTER COLUMN "standing" SET STORAGE EXTERNAL;
ALTER TABLE "contributions" ALTER COLUMN "content" SET STORAGE EXTERNAL;

CREATE OR REPLACE VIEW history_runs AS
SELECT r.id AS run_id, c.id AS campaign_id, c.name AS campaign_name, c.tags,
    e.instance_name AS instance, e.instance_hash, e.algorithm, e.label AS configuration,
    e.parameters, e.stop, r.solver_version, r.seed, r.objective, r.cost, r.feasible, r.vehicles,
    e.bks, r.gap, r.seconds, r.cpu_seconds, r.iterations, r.resumed, r.host, r.cpu_model, r.finished_at,
    r.starved_core_share IS NOT NULL AS starved, r.starved_core_share, e.cooperating
FROM marked_runs r JOIN experiments e ON e.id = r.experiment_id JOIN campaigns c ON c.id = e.campaign_id;

CREATE OR REPLACE VIEW history_summaries AS
SELECT c.id AS campaign_id, c.name AS campaign_name, c.tags, c.created_at,
    e.instance_name AS instance, e.instance_hash, e.algorithm, e.label AS configuration,
    s.runs, s.feasible_runs,
    (SELECT count(seed)::int FROM trials WHERE experiment_id = e.id AND status = 'failed') AS failed,
    s.best, s.mean, s.stddev, s.mean_seconds, e.bks, r.gap, s.best_run_id,
    marks.starved, marks.starved_core_share, e.cooperating
FROM summaries s JOIN experiments e ON e.id = s.experiment_id JOIN campaigns c ON c.id = e.campaign_id
    LEFT JOIN runs r ON r.id = s.best_run_id
    LEFT JOIN LATERAL (
        SELECT count(starved_core_share)::int AS starved,
            avg(starved_core_share::numeric)::float8 AS starved_core_share
        FROM marked_runs WHERE experiment_id = e.id) marks ON true;

UPDATE installation SET level = 3;
