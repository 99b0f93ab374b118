import { readFileSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { guardSecret } from '../secrets.ts';
import { type Address, type Host, isSocket } from './address.ts';

const OPEN_TO_OTHERS = 0o077;
const FIELD = String.raw`((?:\\.|[^:\\])*)`;
const LINE = new RegExp(`^${Array(5).fill(FIELD).join(':')}`);

/** From libpq's password file. It is read at each login, so a password there may be rotated. */
export function filedPassword(address: Address, host: Host): string {
  const windows = process.platform === 'win32';
  const file =
    address.passwordFile ??
    (windows
      ? join(process.env.APPDATA ?? '', 'postgresql', 'pgpass.conf')
      : join(homedir(), '.pgpass'));
  const found = statSync(file, { throwIfNoEntry: false });
  if (found && !windows && found.mode & OPEN_TO_OTHERS)
    throw new Error(`others can read ${file}, so it is not used; run chmod 600 on it`);
  const names = isSocket(host) ? [host.name, 'localhost'] : [host.name];
  const wanted = [names, [`${host.port}`], [address.database], [address.user]];
  for (const line of found ? readFileSync(file, 'utf8').split(/\r?\n/) : []) {
    const fields = LINE.exec(line)?.map((field) => field.replace(/\\(.)/g, '$1'));
    if (!fields || !wanted.every((any, at) => ['*', ...any].includes(fields[at + 1]))) continue;
    guardSecret(fields[5]);
    return fields[5];
  }
  throw new Error(`it asks for a password, and none is in the URL, PGPASSWORD or ${file}`);
}
