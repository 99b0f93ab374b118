-- Older workers may be running. Their tables are taken at once, so that they wait only once.
DO $$ BEGIN
    LOCK TABLE workers, trials, campaigns, races, schedules, deliveries, installation;
END $$;

ALTER TABLE "installation" ADD COLUMN "level" INTEGER NOT NULL DEFAULT 1,
    ADD COLUMN "former_ids" UUID[] DEFAULT ARRAY[]::UUID[];

ALTER TABLE "workers" ADD COLUMN "level" INTEGER NOT NULL DEFAULT 1;

ALTER TABLE "campaigns" ADD COLUMN "level" INTEGER NOT NULL DEFAULT 1,
    ADD COLUMN "hidden_deadline" TIMESTAMPTZ(3);
CREATE INDEX "campaigns_hidden_deadline_idx" ON "campaigns"("hidden_deadline");

CREATE TABLE "rounds" (
    "level" INTEGER NOT NULL,
    "taken_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "rounds_pkey" PRIMARY KEY ("level")
);

ALTER TABLE "deliveries" ADD COLUMN "force" BOOLEAN NOT NULL DEFAULT false,
    ADD COLUMN "schedule_id" INTEGER,
    ADD COLUMN "failure" TEXT;
UPDATE deliveries SET schedule_id = s.id FROM schedules s WHERE s.last_campaign = campaign_id;
-- Release 1.0 kept those that it had given up, which are no news now.
DELETE FROM deliveries WHERE attempts >= 10 AND held_until < now();

CREATE TABLE "announcements" (
    "id" SERIAL NOT NULL,
    "uuid" UUID NOT NULL,
    "campaign_id" INTEGER,
    "schedule_id" INTEGER,
    "webhook" TEXT NOT NULL,
    "body" TEXT NOT NULL,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "failure" TEXT,
    "held_until" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "busy_until" TIMESTAMPTZ(3),
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "announcements_pkey" PRIMARY KEY ("id")
);

-- Prisma's schema cannot describe what follows, and its tools leave it alone. It keeps a worker from
-- work above its level, whatever that worker's own statements are; see src/store/level.ts.

-- Workers that are running keep the queue that they know. Those that start from now on get a new one,
-- so that no older worker can use up their jobs.
CREATE FUNCTION change_queue() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
BEGIN
    IF EXISTS (SELECT FROM workers) THEN
        NEW.former_ids := OLD.former_ids || OLD.id;
        NEW.id := gen_random_uuid();
    END IF;
    RETURN NEW;
END $$;
CREATE TRIGGER change_queue BEFORE UPDATE OF level ON installation
    FOR EACH ROW WHEN (NEW.level > OLD.level) EXECUTE FUNCTION change_queue();

-- Release 1.0 solves on the spot for any campaign whose deadline has passed, and makes jobs for any
-- whose mark is null or old. It only reads before it does so, so it must not find them.
CREATE FUNCTION hide_campaign() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    NEW.hidden_deadline := coalesce(NEW.deadline, NEW.hidden_deadline);
    NEW.deadline := NULL;
    NEW.enqueuing_at := coalesce(NEW.enqueuing_at, '9999-01-01T00:00Z');
    RETURN NEW;
END $$;
CREATE TRIGGER hide_campaign BEFORE INSERT OR UPDATE ON campaigns
    FOR EACH ROW WHEN (NEW.level > 1) EXECUTE FUNCTION hide_campaign();

-- A claim that is passed over looks to the worker like that of a trial which another has. This one
-- runs for every trial, and does without a search path of its own, as the claim has named the tables.
CREATE FUNCTION guard_claim() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
    needed integer := (SELECT level FROM campaigns WHERE id = NEW.campaign_id);
BEGIN
    IF needed = 1 THEN RETURN NEW; END IF;
    RETURN CASE WHEN needed <= (SELECT level FROM workers WHERE id = NEW.worker_id) THEN NEW END;
END $$;
CREATE TRIGGER guard_claim BEFORE UPDATE OF worker_id ON trials
    FOR EACH ROW WHEN (NEW.status = 'running') EXECUTE FUNCTION guard_claim();

-- The other statements name no worker, so they declare its level for their own transaction.
CREATE FUNCTION declared_level() RETURNS integer LANGUAGE sql
    RETURN coalesce(nullif(current_setting('gannet.level', true), '')::integer, 1);

-- Nobody can tell what columns tonight's sheets will have, so only the newest workers read them.
CREATE FUNCTION guard_firing() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
BEGIN
    RETURN CASE WHEN declared_level() >= (SELECT level FROM installation) THEN NEW END;
END $$;
CREATE TRIGGER guard_firing BEFORE UPDATE OF held_until ON schedules
    FOR EACH ROW WHEN (NEW.held_until > now()) EXECUTE FUNCTION guard_firing();

-- Release 1.0 may deliver its own plans, unless a later release has edited one, solved one in its own
-- way, or begun to deliver them.
CREATE FUNCTION guard_delivery() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
BEGIN
    IF declared_level() < (SELECT level FROM campaigns WHERE id = NEW.campaign_id) THEN RETURN NULL; END IF;
    IF declared_level() = 1 AND (OLD.failure IS NOT NULL OR EXISTS (
        SELECT FROM experiments e WHERE campaign_id = NEW.campaign_id AND (
            EXISTS (SELECT FROM plan_versions WHERE experiment_id = e.id)
            OR EXISTS (SELECT FROM runs WHERE experiment_id = e.id AND solver_version <> e.solver_version)))
    ) THEN RETURN NULL; END IF;
    RETURN NEW;
END $$;
CREATE TRIGGER guard_delivery BEFORE UPDATE OF held_until ON deliveries
    FOR EACH ROW WHEN (NEW.attempts = OLD.attempts + 1) EXECUTE FUNCTION guard_delivery();

-- Its trials are added in the same transaction, so nothing less than an error undoes a wrong step.
CREATE FUNCTION guard_race() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
BEGIN
    IF declared_level() < (SELECT level FROM campaigns WHERE id = NEW.campaign_id) THEN
        RAISE 'race % is left to the workers of a newer Gannet; upgrade this one', NEW.campaign_id;
    END IF;
    RETURN NEW;
END $$;
CREATE TRIGGER guard_race BEFORE UPDATE OF judged ON races
    FOR EACH ROW WHEN (OLD.status = 'running') EXECUTE FUNCTION guard_race();

-- What was stored since release 1.0, and before there were levels.
UPDATE campaigns c SET level = 2
WHERE EXISTS (SELECT FROM races WHERE campaign_id = c.id AND drawn)
    OR id IN (SELECT campaign_id FROM experiments
        WHERE bks_vehicles IS NOT NULL OR (algorithm = 'ruin-recreate' AND solver_version <> '1'));

UPDATE installation SET level = 2;
