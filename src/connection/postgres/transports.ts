import { type ConnectionOptions, createSecureContext, type SecureVersion } from 'node:tls';
import { InputError } from '../../problem/input-error.ts';
import { readCertificates } from './certificates.ts';
import type { UrlOptions } from './split-url.ts';
import { conflict } from './url-options.ts';

/** One way to reach a server. */
export interface Transport {
  /** What is checked of its certificate: the authority and the name, the first alone, or neither. */
  security: 'verified' | 'authority' | 'encrypted' | 'plain';
  /** Made at first use, as reading authorities takes time. */
  tls?: () => ConnectionOptions;
  /** Release 1.0 refused a server that needs this, so the user must be told. */
  weakened?: boolean;
}

export const PLAIN: Transport = { security: 'plain' };

const MODE_OF_SSL: Record<string, string> = {
  true: 'require',
  1: 'require',
  require: 'require',
  'no-verify': 'no-verify',
  false: 'disable',
  0: 'disable',
};
const IMPLY_TLS = ['sslrootcert', 'sslcert', 'sslkey', 'sslidentity'];

/** The strictest way first, and then each weaker one that libpq would take in the URL's mode. */
export function readTransports(options: UrlOptions, env: NodeJS.ProcessEnv): Transport[] {
  const mode = readMode(options);
  if (mode === 'disable') return [PLAIN];
  const { named, usual, client } = readCertificates(options, env);
  const over = (security: Transport['security'], ca?: string[]): Transport => {
    let made: ConnectionOptions | undefined;
    const make = (): ConnectionOptions => ({
      secureContext: contextOf(options, { ...client, ca }),
      ...(security === 'encrypted' && { rejectUnauthorized: false }),
      ...(security === 'authority' && { checkServerIdentity: () => undefined }),
    });
    return { security, tls: () => (made ??= make()) };
  };
  if (mode === 'no-verify') return [over('encrypted')];

  const verified = [over('verified', named), ...(usual ? [over('verified', usual)] : [])];
  const roots = named ?? usual;
  if (mode === 'verify-full' || (mode === 'verify-ca' && !roots)) return verified;
  const lax = mode !== 'verify-ca' && options.get('sslaccept') === 'accept_invalid_certs';
  const weaker = roots && !lax ? over('authority', roots) : over('encrypted');
  const optional = ['allow', 'prefer', undefined].includes(mode);
  const plain = optional && options.get('channel_binding') !== 'require' ? [PLAIN] : [];
  // With no word on TLS, release 1.0 used none.
  if (mode === undefined) return [...plain, ...verified, weaker];
  const weakened = options.get('uselibpqcompat') !== 'true';
  return [...verified, ...[weaker, ...plain].map((transport) => ({ ...transport, weakened }))];
}

function readMode(options: UrlOptions): string | undefined {
  const given: string | undefined = options.get('sslmode') ?? MODE_OF_SSL[options.get('ssl') ?? ''];
  const refuse = (option: string, sslmode: string): never => {
    throw conflict(options, `${option} cannot go with sslmode=${given}`, { sslmode });
  };
  if (options.get('channel_binding') === 'require' && given === 'disable')
    refuse('channel_binding=require', 'require');
  const direct = options.get('sslnegotiation') === 'direct';
  if (direct && ['disable', 'allow', 'prefer'].includes(given))
    refuse('sslnegotiation=direct', 'require');
  if (given === 'disable') return given;
  if (options.get('sslrootcert') === 'system' || options.get('sslaccept') === 'strict')
    return 'verify-full';
  if (given) return given;
  if (direct || IMPLY_TLS.some((name) => options.has(name))) return 'require';
  return options.has('sslaccept') ? 'prefer' : undefined;
}

function contextOf(
  options: UrlOptions,
  files: ConnectionOptions,
): ConnectionOptions['secureContext'] {
  try {
    return createSecureContext({
      ...files,
      minVersion: options.get('ssl_min_protocol_version') as SecureVersion | undefined,
      maxVersion: options.get('ssl_max_protocol_version') as SecureVersion | undefined,
    });
  } catch (error) {
    throw new InputError(
      `cannot use the client's certificate (${(error as Error).message}); check sslcert, sslkey, sslidentity and sslpassword in DATABASE_URL`,
    );
  }
}
