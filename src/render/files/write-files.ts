// Every --out folder is written here: all of its files or none, and over nothing that is the user's.
import {
  chmodSync,
  existsSync,
  lstatSync,
  readdirSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { isFolder } from '../../formats/paths.ts';
import { makeOutFolder, type WriteOptions } from '../out-folder.ts';
import type { Recogniser } from './authorship.ts';
import { CHECKSUMS, checksumOf, formatChecksums, readChecksums } from './checksums.ts';
import { judgeFile, type Occupant, refuseObstacles } from './judge-file.ts';
import { nameBeside, type Swap, swapFiles } from './swap-files.ts';

/** Where files that the user has edited are kept, when new ones take their names. */
const EDITS_FOLDER = 'your-edits';

export interface Target {
  /** The folder that holds its checksum. */
  folder: string;
  /** Its path in there, with forward slashes. */
  name: string;
  recognise: Recogniser;
  /** Its content shows any edit, so no checksum is kept. */
  unlisted?: boolean;
}

export interface OutFile extends Target {
  /** Null takes away a file that is out of date, if it is Gannet's. */
  content: string | Buffer | null;
}

const pathOf = ({ folder, name }: Target): string => join(folder, name);

/** Each folder's checksums, read once. */
class Ledger {
  readonly #folders = new Map<string, Map<string, string>>();

  of(folder: string): Map<string, string> {
    const checksums = this.#folders.get(folder) ?? readChecksums(folder);
    this.#folders.set(folder, checksums);
    return checksums;
  }

  judge(target: Target): [file: string, Occupant] {
    const file = pathOf(target);
    for (let above = dirname(file); above !== dirname(above); above = dirname(above)) {
      if (isFile(above)) return [above, { obstacle: 'a folder is needed here', yields: false }];
      if (above === dirname(target.folder)) break;
    }
    return [file, judgeFile(file, target.recognise, this.of(target.folder).get(target.name))];
  }
}

function isFile(path: string): boolean {
  try {
    return lstatSync(path).isFile();
  } catch {
    return false;
  }
}

/** Refuses now what writing would refuse later, so that no work is done in vain. */
export function checkTargets(targets: Target[], { force }: WriteOptions): void {
  const ledger = new Ledger();
  refuseObstacles(
    targets.map((target) => ledger.judge(target)),
    force,
  );
}

/** Files are drafted on disk as they come, as a night's plans need not fit in memory. */
class Drafts {
  readonly #entries: (Target & { draft?: string; checksum?: string })[] = [];
  readonly #drafts: string[] = [];
  readonly #newFolders: string[] = [];
  readonly #editsFolders = new Map<string, string>();

  add({ content, ...target }: OutFile): void {
    if (content === null) this.#entries.unshift(target);
    else {
      const draft = this.#draft(pathOf(target), content);
      this.#entries.push({ ...target, draft, checksum: checksumOf(content) });
    }
  }

  #makeFolder(folder: string): void {
    const missing = [];
    for (let at = resolve(folder); !existsSync(at); at = dirname(at)) missing.push(at);
    if (missing.length === 0 && isFolder(folder)) return;
    makeOutFolder(folder);
    this.#newFolders.unshift(...missing);
  }

  #draft(file: string, content: string | Buffer): string {
    this.#makeFolder(dirname(file));
    const draft = nameBeside(file);
    this.#drafts.push(draft);
    writeFileSync(draft, content, { flag: 'wx' });
    // Whoever made the last plan private wants this one so too.
    if (isFile(file)) chmodSync(draft, lstatSync(file).mode);
    return draft;
  }

  #placeForEdit({ folder, name }: Target): string {
    let edits = this.#editsFolders.get(folder);
    if (!edits) {
      this.#makeFolder(join(folder, EDITS_FOLDER));
      const now = new Date().toISOString().slice(0, 19).replaceAll(':', '');
      edits = join(folder, EDITS_FOLDER, `${now}Z`);
      for (let copy = 2; existsSync(edits); copy++)
        edits = join(folder, EDITS_FOLDER, `${now}Z_${copy}`);
      this.#editsFolders.set(folder, edits);
    }
    this.#makeFolder(dirname(join(edits, name)));
    return join(edits, name);
  }

  commit({ force, tell }: WriteOptions): void {
    const ledger = new Ledger();
    const judged = this.#entries
      .map((entry) => ({ entry, found: ledger.judge(entry) }))
      .filter(({ entry, found }) => entry.draft || typeof found[1] === 'string');
    refuseObstacles(
      judged.map(({ found }) => found),
      force,
    );
    const swaps = judged.map(({ entry, found: [file, occupant] }): Swap => {
      const checksums = ledger.of(entry.folder);
      // A page that looks like Gannet's, under a name that it never wrote, is the user's copy.
      const copied = !entry.draft && checksums.size > 0 && !checksums.has(entry.name);
      const kept = copied || (occupant === 'edited' && !force);
      return { file, draft: entry.draft, keptAs: kept ? this.#placeForEdit(entry) : undefined };
    });
    const listed = judged.map(({ entry }) => entry).filter(({ unlisted }) => !unlisted);
    for (const { folder, name, checksum } of listed) {
      if (checksum) ledger.of(folder).set(name, checksum);
      else ledger.of(folder).delete(name);
    }
    for (const folder of new Set(listed.map((entry) => entry.folder))) {
      const file = join(folder, CHECKSUMS);
      swaps.push({ file, draft: this.#draft(file, formatChecksums(ledger.of(folder))) });
    }
    swapFiles(swaps);
    this.#drafts.length = 0;
    this.#newFolders.length = 0;
    for (const { file, keptAs } of swaps)
      if (keptAs) tell?.(`Note: ${file} had been edited, and that file is kept as ${keptAs}`);
  }

  /** Clears away whatever was not committed. */
  discard(): void {
    for (const draft of this.#drafts) rmSync(draft, { force: true });
    for (const folder of this.#newFolders) if (readdirSync(folder).length === 0) rmdirSync(folder);
  }
}

export function writeFiles(files: Iterable<OutFile>, options: WriteOptions): void {
  const drafts = new Drafts();
  try {
    for (const file of files) drafts.add(file);
    drafts.commit(options);
  } finally {
    drafts.discard();
  }
}

/** The same, for files that have to be waited for. */
export async function writeComingFiles(
  files: AsyncIterable<OutFile>,
  options: WriteOptions,
): Promise<void> {
  const drafts = new Drafts();
  try {
    for await (const file of files) drafts.add(file);
    drafts.commit(options);
  } finally {
    drafts.discard();
  }
}
