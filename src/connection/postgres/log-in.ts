import { InputError } from '../../problem/input-error.ts';
import { DatabaseError } from '../../store/server/driver.ts';
import { type Address, type Host, isSocket } from './address.ts';
import { Session } from './session.ts';
import { PLAIN, type Transport } from './transports.ts';

/** OpenSSL's verdicts on a certificate, and Node's on its name. */
const DISTRUSTED = /^(?!ERR_SSL).*(CERT|UNABLE_TO_|INVALID_CA|INVALID_PURPOSE)/;
const NO_TLS = 'The server does not support SSL connections';
/** What pg_hba.conf, PgBouncer and Neon say to a client that should, or should not, use TLS. */
const WRONG_TRANSPORT = /pg_hba\.conf|\b(SSL|TLS)\b|insecure/;
const INVALID_AUTHORIZATION = '28000';

export interface Login {
  session: Session;
  /** Why the first way that was tried would not do. */
  setback?: Error;
}

/** Tries the address's transports in turn, from `first` on, while a failure says that another may do. */
export async function logIn(address: Address, host: Host, first?: Transport): Promise<Login> {
  // libpq uses no TLS on a Unix socket, whatever the mode.
  const all = isSocket(host) ? [PLAIN] : address.transports;
  let left = all.slice(first ? all.indexOf(first) : 0);
  let setback: Error | undefined;
  for (;;) {
    const [transport, ...rest] = left;
    const session = new Session(address, host, transport);
    try {
      await within(address.connectTimeout, session, session.logIn());
      return { session, setback };
    } catch (caught) {
      const error = caught as NodeJS.ErrnoException;
      session.drop(error);
      left = rest.filter((next) => mayDo(next, transport, error));
      if (left.length === 0) throw explained(error.message === NO_TLS ? (setback ?? error) : error);
      setback ??= error;
    }
  }
}

export async function within<T>(limit: number, session: Session, work: Promise<T>): Promise<T> {
  const giveUp = (): void => session.drop(new Error(`no answer in ${limit / 1000} s`));
  const timer = limit > 0 ? setTimeout(giveUp, limit) : undefined;
  return work.finally(() => clearTimeout(timer));
}

function mayDo(next: Transport, failed: Transport, error: NodeJS.ErrnoException): boolean {
  if (error instanceof DatabaseError) {
    const refused = error.code === INVALID_AUTHORIZATION || WRONG_TRANSPORT.test(error.message);
    return refused && !next.tls !== !failed.tls;
  }
  return DISTRUSTED.test(error.code ?? '') || (error.message === NO_TLS && !next.tls);
}

function explained(error: NodeJS.ErrnoException): Error {
  if (error instanceof InputError) return error;
  if (error.message === NO_TLS)
    return new Error('it offers no TLS, which the URL asks for; sslmode=disable goes without');
  if (error.code === 'ERR_TLS_CERT_ALTNAME_INVALID')
    return new Error(
      `${error.message}; use the name in the certificate, or sslmode=verify-ca with sslrootcert=`,
    );
  if (!DISTRUSTED.test(error.code ?? '')) return error;
  return new Error(`${error.message}; name the file of its authority with sslrootcert=`);
}
