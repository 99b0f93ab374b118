import { randomBytes } from 'node:crypto';
import {
  existsSync,
  linkSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import type { ProcessIdentity } from './process-identity.ts';

/** The data folder opens only under the major version that made it. */
export const POSTGRES_MAJOR = 18;

/** The embedded database's files, in a folder that only their owner can enter. */
export class Home {
  readonly folder: string;
  /** Holds the data folder, and belongs to the account that Postgres runs as. */
  readonly cluster: string;
  readonly log: string;

  constructor(gannetHome: string) {
    this.folder = join(gannetHome, `postgres-${POSTGRES_MAJOR}`);
    this.cluster = join(this.folder, 'cluster');
    this.log = join(this.folder, 'postgres.log');
    mkdirSync(this.folder, { recursive: true, mode: 0o700 });
  }

  path(name: string): string {
    return join(this.folder, name);
  }

  read(name: string): string | undefined {
    return existsSync(this.path(name)) ? readFileSync(this.path(name), 'utf8') : undefined;
  }

  /** The process that this file names. Release 1.0 did not note when it was seen, but the file's time does. */
  process<Recorded extends ProcessIdentity>(name: string): Recorded | undefined {
    try {
      const recorded: Recorded = JSON.parse(readFileSync(this.path(name), 'utf8'));
      return { ...recorded, seen: recorded.seen ?? statSync(this.path(name)).mtimeMs };
    } catch {
      return undefined;
    }
  }

  #draft(text: string): string {
    const draft = this.path(`draft-${process.pid}`);
    writeFileSync(draft, text, { mode: 0o600, flush: true });
    return draft;
  }

  /** Replaces the file whole, as another process may be reading it. */
  write(name: string, text: string): void {
    renameSync(this.#draft(text), this.path(name));
  }

  /** Creates the file whole, unless it exists. Of several racing callers, one gets true. */
  createOnce(name: string, text: string): boolean {
    const draft = this.#draft(text);
    try {
      linkSync(draft, this.path(name));
      return true;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
      throw error;
    } finally {
      rmSync(draft);
    }
  }

  password(): string {
    if (!this.read('password')) this.createOnce('password', randomBytes(24).toString('hex'));
    return readFileSync(this.path('password'), 'utf8');
  }

  url(port: number): string {
    return `postgresql://gannet:${this.password()}@127.0.0.1:${port}/postgres?sslmode=disable`;
  }
}
