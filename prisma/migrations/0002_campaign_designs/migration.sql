ALTER TABLE "experiments" ADD COLUMN "label" TEXT;
UPDATE "experiments" SET "label" = "algorithm";
ALTER TABLE "experiments" ALTER COLUMN "label" SET NOT NULL;

ALTER TABLE "runs" ADD COLUMN "stated_cost" DOUBLE PRECISION;

ALTER TABLE "workers" ADD COLUMN "solvers" TEXT[];

CREATE TABLE "outside_solvers" (
    "name" TEXT NOT NULL,
    "version" TEXT NOT NULL,
    "parameters" JSON NOT NULL,

    CONSTRAINT "outside_solvers_pkey" PRIMARY KEY ("name")
);

CREATE TYPE "race_status" AS ENUM ('running', 'cancelled', 'finished');

CREATE TABLE "races" (
    "campaign_id" INTEGER NOT NULL,
    "status" "race_status" NOT NULL DEFAULT 'running',
    "first_seed" INTEGER NOT NULL,
    "seeds" INTEGER NOT NULL,
    "first_test" INTEGER NOT NULL,
    "alpha" DOUBLE PRECISION NOT NULL,
    "budget" DOUBLE PRECISION NOT NULL,
    "issued" INTEGER NOT NULL DEFAULT 0,
    "judged" INTEGER NOT NULL DEFAULT 0,
    "dropped" JSON NOT NULL DEFAULT '[]',
    "winner" TEXT,

    CONSTRAINT "races_pkey" PRIMARY KEY ("campaign_id")
);

ALTER TABLE "races" ADD CONSTRAINT "races_campaign_id_fkey" FOREIGN KEY ("campaign_id") REFERENCES "campaigns"("id") ON DELETE CASCADE ON UPDATE CASCADE;
