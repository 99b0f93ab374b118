import { InputError } from '../../problem/input-error.ts';
import { likeliest } from '../../problem/messages.ts';
import { notAUrl, otherDialect, shownUrl, splitUrl, type UrlOptions } from './split-url.ts';

interface Option {
  /** Without it, any text. */
  takes?: string[] | { form: RegExp; words: string };
  /** Supplies the option where the URL leaves it out, as in libpq. */
  variable?: string;
}

const WHOLE = { form: /^\d{1,6}$/, words: 'a whole number' };
const MILLISECONDS = { form: /^\d{1,9}$/, words: 'a whole number of milliseconds' };
const TRUTH = ['true', 'false'];
const PROTOCOLS = ['TLSv1', 'TLSv1.1', 'TLSv1.2', 'TLSv1.3'];

/** Every option that Gannet honours, with the values for which it does. */
const OPTIONS: Record<string, Option> = {
  // libpq's
  host: { variable: 'PGHOST' },
  hostaddr: { variable: 'PGHOSTADDR' },
  port: { variable: 'PGPORT', takes: { form: /^\d{0,5}(,\d{0,5})*$/, words: 'a port number' } },
  dbname: { variable: 'PGDATABASE' },
  user: { variable: 'PGUSER' },
  password: { variable: 'PGPASSWORD' },
  passfile: { variable: 'PGPASSFILE' },
  options: { variable: 'PGOPTIONS' },
  application_name: { variable: 'PGAPPNAME' },
  fallback_application_name: {},
  client_encoding: { takes: { form: /^(utf-?8|unicode|auto)$/i, words: 'UTF8' } },
  connect_timeout: { variable: 'PGCONNECT_TIMEOUT', takes: WHOLE },
  keepalives: { takes: ['1', '0'] },
  keepalives_idle: { takes: WHOLE },
  target_session_attrs: {
    variable: 'PGTARGETSESSIONATTRS',
    takes: ['any', 'read-write', 'primary', 'read-only', 'standby', 'prefer-standby'],
  },
  load_balance_hosts: { takes: ['disable'] },
  gssencmode: { variable: 'PGGSSENCMODE', takes: ['disable', 'prefer'] },
  channel_binding: { variable: 'PGCHANNELBINDING', takes: ['disable', 'prefer', 'require'] },
  sslmode: {
    variable: 'PGSSLMODE',
    takes: ['disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full', 'no-verify'],
  },
  sslnegotiation: { variable: 'PGSSLNEGOTIATION', takes: ['postgres', 'direct'] },
  sslrootcert: { variable: 'PGSSLROOTCERT' },
  sslcert: { variable: 'PGSSLCERT' },
  sslkey: { variable: 'PGSSLKEY' },
  sslcrl: { variable: 'PGSSLCRL' },
  sslpassword: {},
  sslsni: { takes: ['1'] },
  sslcompression: { takes: ['0'] },
  ssl_min_protocol_version: { variable: 'PGSSLMINPROTOCOLVERSION', takes: PROTOCOLS },
  ssl_max_protocol_version: { variable: 'PGSSLMAXPROTOCOLVERSION', takes: PROTOCOLS },
  // Prisma's
  schema: { takes: { form: /^[^"\0]{1,63}$/, words: "one schema's name" } },
  pgbouncer: { takes: TRUTH },
  connection_limit: { takes: { form: /^[1-9]\d{0,3}$/, words: 'a whole number from 1' } },
  pool_timeout: { takes: WHOLE },
  socket_timeout: { takes: WHOLE },
  max_connection_lifetime: { takes: WHOLE },
  max_idle_connection_lifetime: { takes: WHOLE },
  // An upper limit, and Gannet keeps no prepared statements.
  statement_cache_size: { takes: WHOLE },
  sslidentity: {},
  sslaccept: { takes: ['strict', 'accept_invalid_certs'] },
  // node-postgres's
  ssl: { takes: ['true', '1', 'require', 'no-verify', 'false', '0'] },
  uselibpqcompat: { takes: TRUTH },
  statement_timeout: { takes: MILLISECONDS },
  lock_timeout: { takes: MILLISECONDS },
  idle_in_transaction_session_timeout: { takes: MILLISECONDS },
  query_timeout: { takes: MILLISECONDS },
  // Labels that Supabase and Prisma Postgres add, which ask nothing of a client.
  supa: {},
  workaround: {},
  pool: {},
};

/** The URL's options over the environment's. What Gannet cannot honour is refused by name. */
export function readOptions(url: string, env: NodeJS.ProcessEnv): UrlOptions {
  if (/^prisma(\+postgres)?:/i.test(url)) {
    throw new InputError(
      `DATABASE_URL is a ${url.split(':')[0]}:// URL, which speaks HTTP to Prisma Accelerate; use the database's direct URL, such as postgresql://user:***@db.prisma.io:5432/postgres?sslmode=require`,
    );
  }
  const dialect = otherDialect(url);
  const options = dialect?.options ?? splitUrl(url);
  const refused = [...options].filter(([name, value]) => objection(name, value));
  // Those are the rest of a password that holds a question mark.
  if (refused.some((option) => option.join().includes('@'))) throw notAUrl();
  if (dialect || refused.length > 0) {
    const faults = refused.map(([name, value]) => `has ${objection(name, value)}`);
    const all = dialect ? [`is ${dialect.name}`, ...faults] : faults;
    throw new InputError(`DATABASE_URL ${all.join(', and ')}; use ${shownUrl(mended(options))}`);
  }
  if (env.PGSERVICE && !options.has('host') && !env.PGHOST)
    throw new InputError('Gannet does not read PGSERVICE; name the host in DATABASE_URL');
  for (const [name, { variable }] of Object.entries(OPTIONS)) {
    const value = variable && env[variable];
    if (!value || options.has(name) || (name === 'sslmode' && options.has('ssl'))) continue;
    const fault = objection(name, value);
    if (fault) throw new InputError(`${variable} gives ${fault}; change it or unset it`);
    options.set(name, value);
  }
  return options;
}

function objection(name: string, value: string): string | undefined {
  if (!Object.hasOwn(OPTIONS, name)) return `the option ${name}, which Gannet cannot honour`;
  const { takes } = OPTIONS[name];
  if (!takes || (Array.isArray(takes) ? takes.includes(value) : takes.form.test(value))) return;
  const wanted = Array.isArray(takes) ? takes.join(' or ') : takes.words;
  return `${name}=${value}, where Gannet takes ${wanted}`;
}

/** Slips are put right, and whatever else is refused is left out. */
function mended(options: UrlOptions): UrlOptions {
  const kept: UrlOptions = new Map();
  for (const [given, text] of options) {
    const name = likeliest(given, Object.keys(OPTIONS), given.length > 5 ? 2 : 0) ?? given;
    if (!Object.hasOwn(OPTIONS, name)) continue;
    const { takes } = OPTIONS[name];
    const value = (Array.isArray(takes) && text.length > 3 && likeliest(text, takes, 2)) || text;
    if (!objection(name, value)) kept.set(name, value);
    // Leaving it out would drop the encryption that was asked for.
    else if (name === 'sslmode') kept.set(name, 'verify-full');
  }
  return kept;
}

/** Refuses options that cannot go together, with a URL in which `changes` are made. */
export function conflict(
  options: UrlOptions,
  reason: string,
  changes: Record<string, string>,
): InputError {
  const changed = [...new Map([...options, ...Object.entries(changes)])];
  const url = shownUrl(new Map(changed.filter(([, value]) => value !== '')));
  return new InputError(`in DATABASE_URL, ${reason}; use ${url}`);
}
