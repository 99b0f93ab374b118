-- The one definition of a starved run: its time limit ended it, and it had too little of a core.
-- starved_core_share is the share that it had, and is null for every other run.
CREATE VIEW marked_runs AS
SELECT r.*, CASE
    -- A healthy run has about 95% of a core, but any run may lose a few of the scheduler's turns.
    WHEN r.cpu_seconds + tuned.lost_turns_seconds >= tuned.fair_share * r.seconds THEN NULL
    WHEN r.iterations >= (e.stop ->> 'iterations')::float8 THEN NULL
    WHEN r.iterations > 0 THEN
        CASE WHEN r.seconds >= coalesce(r.time_limit, (e.stop ->> 'timeLimit')::float8)
            THEN r.cpu_seconds / r.seconds END
    -- An outside solver counts no iterations. It may only wait for work that is done elsewhere, and it
    -- keeps its own time, so it may stop a little early. Where its CPU time is unknown, that is its time.
    WHEN r.cpu_seconds > greatest(tuned.start_up_seconds, tuned.waiting_share * r.seconds)
        AND r.seconds >= tuned.early_stop * coalesce(r.time_limit, (e.stop ->> 'timeLimit')::float8)
        THEN r.cpu_seconds / r.seconds
    END AS starved_core_share
-- Postgres drops a left join from a query that does not ask for the mark.
FROM runs r LEFT JOIN experiments e ON e.id = r.experiment_id,
    (SELECT 0.75::float8 AS fair_share, 0.04::float8 AS lost_turns_seconds,
        0.5::float8 AS start_up_seconds, 0.1::float8 AS waiting_share, 0.9::float8 AS early_stop) tuned;

CREATE OR REPLACE VIEW history_runs AS
SELECT r.id AS run_id, c.id AS campaign_id, c.name AS campaign_name, c.tags,
    e.instance_name AS instance, e.instance_hash, e.algorithm, e.label AS configuration,
    e.parameters, e.stop, r.solver_version, r.seed, r.objective, r.cost, r.feasible, r.vehicles,
    e.bks, r.gap, r.seconds, r.cpu_seconds, r.iterations, r.resumed, r.host, r.cpu_model, r.finished_at,
    r.starved_core_share IS NOT NULL AS starved, r.starved_core_share
FROM marked_runs r JOIN experiments e ON e.id = r.experiment_id JOIN campaigns c ON c.id = e.campaign_id;

CREATE OR REPLACE VIEW history_summaries AS
SELECT c.id AS campaign_id, c.name AS campaign_name, c.tags, c.created_at,
    e.instance_name AS instance, e.instance_hash, e.algorithm, e.label AS configuration,
    s.runs, s.feasible_runs,
    (SELECT count(seed)::int FROM trials WHERE experiment_id = e.id AND status = 'failed') AS failed,
    s.best, s.mean, s.stddev, s.mean_seconds, e.bks, r.gap, s.best_run_id,
    marks.starved, marks.starved_core_share
FROM summaries s JOIN experiments e ON e.id = s.experiment_id JOIN campaigns c ON c.id = e.campaign_id
    LEFT JOIN runs r ON r.id = s.best_run_id
    LEFT JOIN LATERAL (
        SELECT count(starved_core_share)::int AS starved,
            avg(starved_core_share::numeric)::float8 AS starved_core_share
        FROM marked_runs WHERE experiment_id = e.id) marks ON true;
