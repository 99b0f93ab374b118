import { hostLabel } from './address.ts';
import type { Session } from './session.ts';

const VERIFY = 'sslmode=verify-full&sslrootcert=FILE, with the file of its authority';
const LEVELS = {
  authority: [
    'checks who signed the certificate, but not its name',
    'sslmode=verify-full, with the name in the certificate',
  ],
  encrypted: ['is encrypted, but the certificate is not verified', VERIFY],
  plain: ['is not encrypted', 'sslmode=verify-full, on a server with TLS'],
};

/** What a connection that is not fully verified lacks, and how to have it. */
export function weakness({ peer, transport }: Session, setback?: Error): string {
  const [lack, cure] = LEVELS[transport.security as keyof typeof LEVELS];
  const why = setback ? ` (${setback.message})` : '';
  const accept = setback ? '. To accept this without a warning, add uselibpqcompat=true' : '';
  return `the connection to Postgres at ${hostLabel(peer)} ${lack}${why}. To be sure of the server, use ${cure}${accept}`;
}
