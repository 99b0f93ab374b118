ALTER TABLE "campaigns" ADD COLUMN "uuid" UUID NOT NULL DEFAULT gen_random_uuid(),
    ADD COLUMN "tags" TEXT[] DEFAULT ARRAY[]::TEXT[];
CREATE UNIQUE INDEX "campaigns_uuid_key" ON "campaigns"("uuid");

ALTER TABLE "experiments" ADD COLUMN "uuid" UUID NOT NULL DEFAULT gen_random_uuid();
CREATE UNIQUE INDEX "experiments_uuid_key" ON "experiments"("uuid");

ALTER TABLE "summaries" ADD COLUMN "first_run_at" TIMESTAMPTZ(3), ADD COLUMN "last_run_at" TIMESTAMPTZ(3);
UPDATE summaries s SET (first_run_at, last_run_at) =
    (SELECT min(finished_at), max(finished_at) FROM runs WHERE experiment_id = s.experiment_id);

ALTER TABLE "runs" ADD COLUMN "gap" DOUBLE PRECISION;
UPDATE runs SET gap = 100 * (cost - bks) / bks FROM experiments e
WHERE e.id = experiment_id AND feasible AND bks <> 0;

-- One for each order of the run search. With the experiment in it, a search need not read the table.
CREATE INDEX "runs_finished_at_id_experiment_id_gap_idx" ON "runs"("finished_at", "id", "experiment_id", "gap");
CREATE INDEX "runs_cost_id_experiment_id_idx" ON "runs"("cost", "id", "experiment_id");
CREATE INDEX "runs_seconds_id_experiment_id_idx" ON "runs"("seconds", "id", "experiment_id");
CREATE INDEX "runs_solver_version_finished_at_id_idx" ON "runs"("solver_version", "finished_at", "id");

-- Prisma's schema cannot describe what follows, and its tools leave it alone.
CREATE INDEX runs_by_gap ON runs (coalesce(gap, 1e300::float8), id) INCLUDE (experiment_id, gap);
CREATE INDEX runs_infeasible ON runs (finished_at, id) WHERE NOT feasible;
CREATE INDEX briefs_by_date ON briefs ((content ->> 'date'));
CREATE INDEX briefs_by_order ON briefs USING gin ((lower((jsonb_path_query_array(content, '$.orders[*].id')
    || jsonb_path_query_array(content, '$.unservable[*].order.id'))::text)::jsonb));
CREATE INDEX briefs_by_vehicle ON briefs USING gin ((lower(jsonb_path_query_array(content, '$.vehicles[*].id')::text)::jsonb));

CREATE VIEW history_runs AS
SELECT r.id AS run_id, c.id AS campaign_id, c.name AS campaign_name, c.tags,
    e.instance_name AS instance, e.instance_hash, e.algorithm, e.label AS configuration,
    e.parameters, e.stop, r.solver_version, r.seed, r.objective, r.cost, r.feasible, r.vehicles,
    e.bks, r.gap, r.seconds, r.cpu_seconds, r.iterations, r.resumed, r.host, r.cpu_model, r.finished_at
FROM runs r JOIN experiments e ON e.id = r.experiment_id JOIN campaigns c ON c.id = e.campaign_id;

CREATE VIEW history_summaries AS
SELECT c.id AS campaign_id, c.name AS campaign_name, c.tags, c.created_at,
    e.instance_name AS instance, e.instance_hash, e.algorithm, e.label AS configuration,
    s.runs, s.feasible_runs,
    (SELECT count(seed)::int FROM trials WHERE experiment_id = e.id AND status = 'failed') AS failed,
    s.best, s.mean, s.stddev, s.mean_seconds, e.bks, r.gap, s.best_run_id
FROM summaries s JOIN experiments e ON e.id = s.experiment_id JOIN campaigns c ON c.id = e.campaign_id
    LEFT JOIN runs r ON r.id = s.best_run_id;

-- Where a solver's objective adds to the cost, its best run may not be its cheapest, so all are looked at.
CREATE VIEW history_bests AS
SELECT DISTINCT ON (e.instance_hash) e.instance_name AS instance, e.instance_hash, r.cost, e.bks, r.gap,
    r.id AS run_id, e.campaign_id, e.algorithm, e.label AS configuration, r.seed, r.finished_at
FROM experiments e JOIN summaries s ON s.experiment_id = e.id
    JOIN runs r ON r.id = CASE WHEN coalesce(e.parameters -> 'wv', '0') = '0' THEN s.best_run_id
        ELSE (SELECT id FROM runs WHERE experiment_id = e.id AND feasible ORDER BY cost, id LIMIT 1) END
WHERE NOT EXISTS (SELECT FROM briefs WHERE experiment_id = e.id)
ORDER BY e.instance_hash, r.cost, r.finished_at, r.id;

CREATE VIEW history_route_stops AS
SELECT r.id AS run_id, e.campaign_id, e.instance_name AS instance,
    route.number::int AS route, stop.number::int AS stop, stop.customer::int AS customer
FROM runs r JOIN experiments e ON e.id = r.experiment_id,
    json_array_elements(r.routes) WITH ORDINALITY AS route(customers, number),
    json_array_elements_text(route.customers) WITH ORDINALITY AS stop(customer, number);

CREATE VIEW history_plan_stops AS
SELECT e.campaign_id, e.instance_name AS plan,
    coalesce((b.content ->> 'date')::date, (c.created_at AT TIME ZONE 'UTC')::date) AS date,
    visit.vehicle, visit.stop, visit.item ->> 'id' AS order_id, visit.item ->> 'name' AS name,
    visit.item ->> 'address' AS address, (visit.item ->> 'lat')::float8 AS lat, (visit.item ->> 'lon')::float8 AS lon
FROM briefs b JOIN experiments e ON e.id = b.experiment_id JOIN campaigns c ON c.id = e.campaign_id
    JOIN summaries s ON s.experiment_id = e.id JOIN runs r ON r.id = s.best_run_id
    LEFT JOIN combinations m ON m.experiment_id = e.id AND m.objective < r.objective,
    LATERAL (
        SELECT vehicle.item ->> 'id' AS vehicle, stop.number::int AS stop, ordered.item
        FROM json_array_elements(coalesce(m.routes, r.routes)) WITH ORDINALITY AS route(customers, number)
            JOIN jsonb_array_elements(b.content -> 'vehicles') WITH ORDINALITY AS vehicle(item, number) USING (number)
            CROSS JOIN json_array_elements_text(route.customers) WITH ORDINALITY AS stop(customer, number)
            JOIN jsonb_array_elements(b.content -> 'orders') WITH ORDINALITY AS ordered(item, number)
                ON ordered.number = stop.customer::bigint
        OFFSET 0) visit;
