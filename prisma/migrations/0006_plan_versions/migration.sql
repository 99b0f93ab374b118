CREATE TABLE "plan_versions" (
    "experiment_id" INTEGER NOT NULL,
    "number" INTEGER NOT NULL,
    "uuid" UUID NOT NULL DEFAULT gen_random_uuid(),
    "parent" INTEGER,
    "undoes_to" INTEGER,
    "set_aside" BOOLEAN NOT NULL,
    "routes" JSON NOT NULL,
    "decisions" JSON NOT NULL,
    "cost" DOUBLE PRECISION NOT NULL,
    "exceptions" JSON NOT NULL,
    "changes" TEXT[],
    "author" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "plan_versions_pkey" PRIMARY KEY ("experiment_id","number")
);

CREATE UNIQUE INDEX "plan_versions_uuid_key" ON "plan_versions"("uuid");

ALTER TABLE "plan_versions" ADD CONSTRAINT "plan_versions_experiment_id_fkey" FOREIGN KEY ("experiment_id") REFERENCES "experiments"("id") ON DELETE CASCADE ON UPDATE CASCADE;

CREATE VIEW history_plan_versions AS
SELECT e.campaign_id, e.instance_name AS plan, v.number AS version, v.parent,
    v.number = max(v.number) FILTER (WHERE NOT v.set_aside) OVER (PARTITION BY v.experiment_id) AS current,
    v.set_aside, v.cost, json_array_length(v.exceptions) AS exceptions, v.changes, v.author, v.created_at
FROM plan_versions v JOIN experiments e ON e.id = v.experiment_id;

-- The stops are those of the current version. A rule that a whole route breaks stands at its first stop.
CREATE OR REPLACE VIEW history_plan_stops AS
SELECT e.campaign_id, e.instance_name AS plan,
    coalesce((b.content ->> 'date')::date, (c.created_at AT TIME ZONE 'UTC')::date) AS date,
    visit.vehicle, visit.stop, visit.item ->> 'id' AS order_id, visit.item ->> 'name' AS name,
    visit.item ->> 'address' AS address, (visit.item ->> 'lat')::float8 AS lat, (visit.item ->> 'lon')::float8 AS lon,
    coalesce(visit.item ->> 'action', 'delivery') AS action, visit.trip, coalesce(v.number, 1) AS version,
    (SELECT string_agg(broken ->> 'message', '; ') FROM json_array_elements(v.exceptions) broken
        WHERE broken ->> 'vehicle' = visit.vehicle AND coalesce((broken ->> 'stop')::int, 1) = visit.stop) AS exceptions
FROM briefs b JOIN experiments e ON e.id = b.experiment_id JOIN campaigns c ON c.id = e.campaign_id
    JOIN summaries s ON s.experiment_id = e.id JOIN runs r ON r.id = s.best_run_id
    LEFT JOIN combinations m ON m.experiment_id = e.id AND m.objective < r.objective
    LEFT JOIN LATERAL (
        SELECT number, routes, exceptions FROM plan_versions
        WHERE experiment_id = e.id AND NOT set_aside ORDER BY number DESC LIMIT 1) v ON true,
    LATERAL (
        SELECT vehicle.item ->> 'id' AS vehicle, (entry.number - entry.reloads)::int AS stop,
            (entry.reloads + 1)::int AS trip, ordered.item
        FROM json_array_elements(coalesce(v.routes, m.routes, r.routes)) WITH ORDINALITY AS route(customers, number)
            JOIN jsonb_array_elements(b.content -> 'vehicles') WITH ORDINALITY AS vehicle(item, number) USING (number)
            CROSS JOIN LATERAL (
                SELECT customer, number, count(*) FILTER (WHERE customer = '0') OVER (ORDER BY number) AS reloads
                FROM json_array_elements_text(route.customers) WITH ORDINALITY AS entry(customer, number)) entry
            JOIN jsonb_array_elements(b.content -> 'orders') WITH ORDINALITY AS ordered(item, number)
                ON ordered.number = entry.customer::bigint
        OFFSET 0) visit;
