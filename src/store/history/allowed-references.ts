// What a user's query may name. Whatever is not allowed here is refused.
import type pg from 'pg';
import { ownRelations } from './own-relations.ts';
import type { References } from './parse-tree.ts';

/** Postgres numbers its own objects below this, and a user's or an extension's from here on. */
const FIRST_USER_ID = 16384;

/** These list tables and columns, and hold none of their rows. */
const LISTINGS = [
  ...['columns', 'tables', 'views'].map((name) => `information_schema.${name}`),
  ...['attribute', 'class', 'indexes', 'namespace', 'tables', 'type', 'views'].map(
    (name) => `pg_catalog.pg_${name}`,
  ),
];

/** Postgres does not call these immutable, but they only depend on the clock, the locale, chance or a table's layout. */
const HARMLESS = `
  now clock_timestamp statement_timestamp transaction_timestamp timeofday age date_add date_subtract
  date_part date_trunc extract make_timestamptz overlaps timezone in_range generate_series
  to_char to_date to_number to_timestamp
  array_to_string concat concat_ws convert convert_from convert_to format length quote_literal quote_nullable
  to_tsvector to_tsquery plainto_tsquery phraseto_tsquery websearch_to_tsquery ts_headline
  array_to_json row_to_json to_json to_jsonb json_to_tsvector jsonb_to_tsvector
  json_build_array json_build_object json_populate_record json_populate_recordset json_to_record json_to_recordset
  jsonb_build_array jsonb_build_object jsonb_populate_record jsonb_populate_recordset jsonb_to_record jsonb_to_recordset
  jsonb_path_exists_tz jsonb_path_match_tz jsonb_path_query_tz jsonb_path_query_array_tz jsonb_path_query_first_tz
  random random_normal array_sample array_shuffle gen_random_uuid uuidv4 uuidv7 bernoulli system
  enum_first enum_last enum_range pg_typeof format_type to_regclass col_description obj_description
  pg_get_viewdef pg_table_is_visible version current_database current_schema current_schemas pg_sleep
  pg_column_size pg_relation_size pg_table_size pg_indexes_size pg_total_relation_size pg_database_size
  pg_size_pretty pg_size_bytes`
  .trim()
  .split(/\s+/);

/**
 * A function must be Postgres's own, and be immutable, an aggregate, the work of an operator or a
 * cast, or named above. Another program's type is refused too, as a domain's checks call functions.
 */
const REFUSED = `
  WITH own AS (
    SELECT oid, reltype FROM pg_catalog.pg_class WHERE relname = ANY($5::name[]) AND relnamespace =
      (SELECT relnamespace FROM pg_catalog.pg_class WHERE oid = pg_catalog.to_regclass('_prisma_migrations')))
  SELECT 'the table ' || c.oid::regclass::text AS name
  FROM pg_catalog.pg_class c JOIN pg_catalog.pg_namespace n ON n.oid = c.relnamespace
  WHERE c.oid = ANY($1::oid[]) AND c.oid NOT IN (SELECT oid FROM own)
    AND NOT (c.oid < ${FIRST_USER_ID} AND nspname || '.' || relname = ANY($6::text[]))
  UNION
  SELECT 'the function ' || proname FROM pg_catalog.pg_proc p
  WHERE oid = ANY($2::oid[]) AND NOT (oid < ${FIRST_USER_ID} AND (
    proname = ANY($7::name[]) OR prokind IN ('a', 'w') OR provolatile = 'i' AND proname !~ '^_?pg_'
    OR EXISTS (SELECT FROM pg_catalog.pg_operator WHERE oprcode::oid = p.oid AND oid < ${FIRST_USER_ID})
    OR EXISTS (SELECT FROM pg_catalog.pg_cast WHERE castfunc = p.oid AND oid < ${FIRST_USER_ID})))
  UNION
  SELECT 'the operator ' || oprname FROM pg_catalog.pg_operator
  WHERE oid = ANY($3::oid[]) AND oid >= ${FIRST_USER_ID}
  UNION
  SELECT 'the type ' || t.oid::regtype::text FROM pg_catalog.pg_type t
  WHERE oid = ANY($4::oid[]) AND oid >= ${FIRST_USER_ID} AND NOT EXISTS (
    SELECT FROM pg_catalog.pg_type e WHERE e.oid IN (t.oid, t.typelem)
      AND (e.typtype = 'e' OR e.oid IN (SELECT reltype FROM own)))
  ORDER BY 1`;

/** Those that are not allowed, in words. */
export async function refusedAmong(
  client: pg.Client,
  { relations, functions, operators, types }: References,
): Promise<string[]> {
  const values = [relations, functions, operators, types, ownRelations(), LISTINGS, HARMLESS];
  const { rows } = await client.query<{ name: string }>(REFUSED, values);
  return rows.map(({ name }) => name);
}
