CREATE TYPE "trial_status" AS ENUM ('queued', 'running', 'done', 'failed');

CREATE TABLE "installation" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),

    CONSTRAINT "installation_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "instances" (
    "hash" TEXT NOT NULL,
    "customers" INTEGER NOT NULL,
    "problem" BYTEA NOT NULL,

    CONSTRAINT "instances_pkey" PRIMARY KEY ("hash")
);

CREATE TABLE "campaigns" (
    "id" SERIAL NOT NULL,
    "name" TEXT,
    "attended" BOOLEAN NOT NULL DEFAULT false,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "campaigns_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "experiments" (
    "id" SERIAL NOT NULL,
    "campaign_id" INTEGER NOT NULL,
    "instance_hash" TEXT NOT NULL,
    "instance_name" TEXT NOT NULL,
    "bks" DOUBLE PRECISION,
    "algorithm" TEXT NOT NULL,
    "solver_version" TEXT NOT NULL,
    "parameters" JSONB NOT NULL,
    "stop" JSONB NOT NULL,

    CONSTRAINT "experiments_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "trials" (
    "id" SERIAL NOT NULL,
    "campaign_id" INTEGER NOT NULL,
    "experiment_id" INTEGER NOT NULL,
    "seed" INTEGER NOT NULL,
    "status" "trial_status" NOT NULL DEFAULT 'queued',
    "error" TEXT,

    CONSTRAINT "trials_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "runs" (
    "id" SERIAL NOT NULL,
    "trial_id" INTEGER NOT NULL,
    "experiment_id" INTEGER NOT NULL,
    "seed" INTEGER NOT NULL,
    "objective" DOUBLE PRECISION NOT NULL,
    "cost" DOUBLE PRECISION NOT NULL,
    "feasible" BOOLEAN NOT NULL,
    "vehicles" INTEGER NOT NULL,
    "routes" JSON NOT NULL,
    "violations" JSON NOT NULL,
    "seconds" DOUBLE PRECISION NOT NULL,
    "cpu_seconds" DOUBLE PRECISION NOT NULL,
    "iterations" DOUBLE PRECISION NOT NULL,
    "trace" JSON NOT NULL,
    "clock_readings" JSON NOT NULL,
    "solver_version" TEXT NOT NULL,
    "host" TEXT NOT NULL,
    "cpu_model" TEXT NOT NULL,
    "finished_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "runs_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "summaries" (
    "experiment_id" INTEGER NOT NULL,
    "runs" INTEGER NOT NULL DEFAULT 0,
    "feasible_runs" INTEGER NOT NULL DEFAULT 0,
    "best" DOUBLE PRECISION,
    "best_run_id" INTEGER,
    "mean" DOUBLE PRECISION,
    "stddev" DOUBLE PRECISION,
    "mean_seconds" DOUBLE PRECISION,
    "objective_sum" DECIMAL NOT NULL DEFAULT 0,
    "objective_squares" DECIMAL NOT NULL DEFAULT 0,
    "seconds_sum" DECIMAL NOT NULL DEFAULT 0,

    CONSTRAINT "summaries_pkey" PRIMARY KEY ("experiment_id")
);

CREATE INDEX "campaigns_name_idx" ON "campaigns"("name");

CREATE INDEX "experiments_campaign_id_idx" ON "experiments"("campaign_id");

CREATE INDEX "experiments_instance_hash_idx" ON "experiments"("instance_hash");

CREATE INDEX "trials_campaign_id_status_idx" ON "trials"("campaign_id", "status");

CREATE UNIQUE INDEX "trials_experiment_id_seed_key" ON "trials"("experiment_id", "seed");

CREATE UNIQUE INDEX "runs_trial_id_key" ON "runs"("trial_id");

CREATE INDEX "runs_experiment_id_idx" ON "runs"("experiment_id");

ALTER TABLE "experiments" ADD CONSTRAINT "experiments_campaign_id_fkey" FOREIGN KEY ("campaign_id") REFERENCES "campaigns"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "experiments" ADD CONSTRAINT "experiments_instance_hash_fkey" FOREIGN KEY ("instance_hash") REFERENCES "instances"("hash") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "trials" ADD CONSTRAINT "trials_campaign_id_fkey" FOREIGN KEY ("campaign_id") REFERENCES "campaigns"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "trials" ADD CONSTRAINT "trials_experiment_id_fkey" FOREIGN KEY ("experiment_id") REFERENCES "experiments"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "runs" ADD CONSTRAINT "runs_trial_id_fkey" FOREIGN KEY ("trial_id") REFERENCES "trials"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "runs" ADD CONSTRAINT "runs_experiment_id_fkey" FOREIGN KEY ("experiment_id") REFERENCES "experiments"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "summaries" ADD CONSTRAINT "summaries_experiment_id_fkey" FOREIGN KEY ("experiment_id") REFERENCES "experiments"("id") ON DELETE CASCADE ON UPDATE CASCADE;

INSERT INTO "installation" DEFAULT VALUES;
