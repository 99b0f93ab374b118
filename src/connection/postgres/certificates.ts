import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { rootCertificates, type SecureContextOptions } from 'node:tls';
import { InputError } from '../../problem/input-error.ts';
import type { UrlOptions } from './split-url.ts';

export interface Certificates {
  /** The authorities that the URL names. */
  named?: string[];
  /** Those in libpq's own folder, if the URL names none. */
  usual?: string[];
  client: Pick<SecureContextOptions, 'cert' | 'key' | 'pfx' | 'passphrase' | 'crl'>;
}

/** Where Debian, Red Hat, and Alpine and macOS keep their authorities. */
const SYSTEM_BUNDLES = [
  '/etc/ssl/certs/ca-certificates.crt',
  '/etc/pki/tls/certs/ca-bundle.crt',
  '/etc/ssl/cert.pem',
];

export function readCertificates(options: UrlOptions, env: NodeJS.ProcessEnv): Certificates {
  const named = (option: string): Buffer | undefined => {
    const path = options.get(option);
    try {
      return path === undefined ? undefined : readFileSync(path);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      throw new InputError(
        `cannot read ${path} (${code}), which DATABASE_URL has for ${option}; give the file's full path`,
      );
    }
  };
  const folder = env.APPDATA
    ? join(env.APPDATA, 'postgresql')
    : env.HOME && join(env.HOME, '.postgresql');
  const usual = (name: string): string | undefined => textOf(folder && join(folder, name));

  const given = named('sslcert')?.toString();
  const pfx = named('sslidentity');
  const ownKey = given?.includes('PRIVATE KEY') ? given : undefined;
  const key = named('sslkey') ?? ownKey ?? (pfx ? undefined : usual('postgresql.key'));
  const root =
    options.get('sslrootcert') === 'system' ? systemRoots(env) : named('sslrootcert')?.toString();
  // To libpq, sslcert is the client's certificate. To Prisma it is the server's, and has no key.
  const authorities = root ?? (key ? undefined : given);
  const usualRoot = authorities === undefined ? usual('root.crt') : undefined;
  return {
    named: authorities === undefined ? undefined : [authorities].flat(),
    usual: usualRoot === undefined ? undefined : [usualRoot],
    client: {
      ...(key && { key, cert: given ?? usual('postgresql.crt') }),
      pfx,
      passphrase: options.get('sslpassword'),
      crl: named('sslcrl'),
    },
  };
}

/** Node trusts a list of its own, which lacks what an administrator has added to the system's. */
function systemRoots(env: NodeJS.ProcessEnv): string[] {
  const bundle = textOf(env.SSL_CERT_FILE ?? SYSTEM_BUNDLES.find(existsSync));
  const extra = textOf(env.NODE_EXTRA_CA_CERTS);
  return [...(bundle ? [bundle] : rootCertificates), ...(extra ? [extra] : [])];
}

function textOf(path: string | undefined): string | undefined {
  return path && existsSync(path) ? readFileSync(path, 'utf8') : undefined;
}
