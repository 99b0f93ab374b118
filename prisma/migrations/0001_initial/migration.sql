-- CreateSchema
CREATE SCHEMA IF NOT EXISTS "public";

-- CreateEnum
CREATE TYPE "trial_status" AS ENUM ('waiting', 'queued', 'running', 'done', 'failed', 'cancelled');

-- CreateTable
CREATE TABLE "installation" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "reconciled_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "installation_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "instances" (
    "hash" TEXT NOT NULL,
    "customers" INTEGER NOT NULL,
    "problem" BYTEA NOT NULL,

    CONSTRAINT "instances_pkey" PRIMARY KEY ("hash")
);

-- CreateTable
CREATE TABLE "campaigns" (
    "id" SERIAL NOT NULL,
    "name" TEXT,
    "priority" INTEGER NOT NULL DEFAULT 0,
    "turn" INTEGER,
    "idempotency_key" TEXT,
    "request" TEXT NOT NULL,
    "enqueuing_at" TIMESTAMPTZ(3) DEFAULT CURRENT_TIMESTAMP,
    "deadline" TIMESTAMPTZ(3),
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "campaigns_pkey" PRIMARY KEY ("id")
);

-- CreateTable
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
    "start" JSON,
    "trial_count" INTEGER NOT NULL,
    "combine_limit" DOUBLE PRECISION,

    CONSTRAINT "experiments_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "trials" (
    "id" SERIAL NOT NULL,
    "campaign_id" INTEGER NOT NULL,
    "experiment_id" INTEGER NOT NULL,
    "seed" INTEGER,
    "status" "trial_status" NOT NULL DEFAULT 'queued',
    "dispatch" INTEGER NOT NULL DEFAULT 0,
    "failures" INTEGER NOT NULL DEFAULT 0,
    "losses" INTEGER NOT NULL DEFAULT 0,
    "error" TEXT,
    "worker_id" UUID,
    "started_at" TIMESTAMPTZ(3),

    CONSTRAINT "trials_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "workers" (
    "id" UUID NOT NULL,
    "host" TEXT NOT NULL,
    "pid" INTEGER NOT NULL,
    "slots" INTEGER NOT NULL,
    "version" TEXT NOT NULL,
    "lease_seconds" DOUBLE PRECISION NOT NULL,
    "started_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "workers_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "checkpoints" (
    "trial_id" INTEGER NOT NULL,
    "routes" JSON NOT NULL,
    "seconds" DOUBLE PRECISION NOT NULL,
    "cpu_seconds" DOUBLE PRECISION NOT NULL,
    "iterations" DOUBLE PRECISION NOT NULL,

    CONSTRAINT "checkpoints_pkey" PRIMARY KEY ("trial_id")
);

-- CreateTable
CREATE TABLE "route_pools" (
    "trial_id" INTEGER NOT NULL,
    "routes" JSON NOT NULL,

    CONSTRAINT "route_pools_pkey" PRIMARY KEY ("trial_id")
);

-- CreateTable
CREATE TABLE "combinations" (
    "experiment_id" INTEGER NOT NULL,
    "objective" DOUBLE PRECISION NOT NULL,
    "cost" DOUBLE PRECISION NOT NULL,
    "routes" JSON NOT NULL,
    "pooled_routes" INTEGER NOT NULL,
    "proven" BOOLEAN NOT NULL,
    "seconds" DOUBLE PRECISION NOT NULL,

    CONSTRAINT "combinations_pkey" PRIMARY KEY ("experiment_id")
);

-- CreateTable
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
    "time_limit" DOUBLE PRECISION,
    "resumed" BOOLEAN NOT NULL DEFAULT false,
    "host" TEXT NOT NULL,
    "cpu_model" TEXT NOT NULL,
    "finished_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "runs_pkey" PRIMARY KEY ("id")
);

-- CreateTable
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

-- CreateTable
CREATE TABLE "briefs" (
    "experiment_id" INTEGER NOT NULL,
    "content" JSONB NOT NULL,

    CONSTRAINT "briefs_pkey" PRIMARY KEY ("experiment_id")
);

-- CreateTable
CREATE TABLE "schedules" (
    "id" SERIAL NOT NULL,
    "name" TEXT NOT NULL,
    "cron" TEXT NOT NULL,
    "time_zone" TEXT NOT NULL,
    "request" JSONB NOT NULL,
    "next_at" TIMESTAMPTZ(3) NOT NULL,
    "held_until" TIMESTAMPTZ(3),
    "last_campaign" INTEGER,
    "last_error" TEXT,

    CONSTRAINT "schedules_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "deliveries" (
    "campaign_id" INTEGER NOT NULL,
    "out" TEXT,
    "webhook" TEXT,
    "errors" TEXT[],
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "held_until" TIMESTAMPTZ(3),

    CONSTRAINT "deliveries_pkey" PRIMARY KEY ("campaign_id")
);

-- CreateIndex
CREATE UNIQUE INDEX "campaigns_idempotency_key_key" ON "campaigns"("idempotency_key");

-- CreateIndex
CREATE INDEX "campaigns_name_idx" ON "campaigns"("name");

-- CreateIndex
CREATE INDEX "campaigns_enqueuing_at_idx" ON "campaigns"("enqueuing_at");

-- CreateIndex
CREATE INDEX "campaigns_deadline_idx" ON "campaigns"("deadline");

-- CreateIndex
CREATE INDEX "experiments_campaign_id_idx" ON "experiments"("campaign_id");

-- CreateIndex
CREATE INDEX "experiments_instance_hash_idx" ON "experiments"("instance_hash");

-- CreateIndex
CREATE INDEX "trials_campaign_id_status_id_idx" ON "trials"("campaign_id", "status", "id");

-- CreateIndex
CREATE INDEX "trials_status_dispatch_idx" ON "trials"("status", "dispatch");

-- CreateIndex
CREATE UNIQUE INDEX "trials_experiment_id_seed_key" ON "trials"("experiment_id", "seed");

-- CreateIndex
CREATE UNIQUE INDEX "runs_trial_id_key" ON "runs"("trial_id");

-- CreateIndex
CREATE INDEX "runs_experiment_id_idx" ON "runs"("experiment_id");

-- CreateIndex
CREATE UNIQUE INDEX "schedules_name_key" ON "schedules"("name");

-- AddForeignKey
ALTER TABLE "experiments" ADD CONSTRAINT "experiments_campaign_id_fkey" FOREIGN KEY ("campaign_id") REFERENCES "campaigns"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "experiments" ADD CONSTRAINT "experiments_instance_hash_fkey" FOREIGN KEY ("instance_hash") REFERENCES "instances"("hash") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "trials" ADD CONSTRAINT "trials_campaign_id_fkey" FOREIGN KEY ("campaign_id") REFERENCES "campaigns"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "trials" ADD CONSTRAINT "trials_experiment_id_fkey" FOREIGN KEY ("experiment_id") REFERENCES "experiments"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "checkpoints" ADD CONSTRAINT "checkpoints_trial_id_fkey" FOREIGN KEY ("trial_id") REFERENCES "trials"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "route_pools" ADD CONSTRAINT "route_pools_trial_id_fkey" FOREIGN KEY ("trial_id") REFERENCES "trials"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "combinations" ADD CONSTRAINT "combinations_experiment_id_fkey" FOREIGN KEY ("experiment_id") REFERENCES "experiments"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "runs" ADD CONSTRAINT "runs_trial_id_fkey" FOREIGN KEY ("trial_id") REFERENCES "trials"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "runs" ADD CONSTRAINT "runs_experiment_id_fkey" FOREIGN KEY ("experiment_id") REFERENCES "experiments"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "summaries" ADD CONSTRAINT "summaries_experiment_id_fkey" FOREIGN KEY ("experiment_id") REFERENCES "experiments"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "briefs" ADD CONSTRAINT "briefs_experiment_id_fkey" FOREIGN KEY ("experiment_id") REFERENCES "experiments"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "deliveries" ADD CONSTRAINT "deliveries_campaign_id_fkey" FOREIGN KEY ("campaign_id") REFERENCES "campaigns"("id") ON DELETE CASCADE ON UPDATE CASCADE;

INSERT INTO "installation" DEFAULT VALUES;
