// Tells Gannet's files from others by their content, as release 1.0 wrote them and as they are now.
import { checksumOf } from './checksums.ts';

/** As Gannet wrote it; Gannet's, and changed since; or someone else's. */
export type Authorship = 'intact' | 'edited' | 'foreign';

/** `recorded` says that Gannet once wrote a file of this name here. */
export type Recogniser = (bytes: Buffer, recorded: boolean) => Authorship;

/** Every file says what it is within so many bytes. */
const OPENING_BYTES = 4096;

export const openingOf = (bytes: Buffer): string => bytes.toString('utf8', 0, OPENING_BYTES);

/** For text that opens in Gannet's way. If it only has the `trace`, another program has saved it. */
export function opensWith(opening: RegExp, trace = opening): Recogniser {
  return (bytes) => {
    const text = openingOf(bytes);
    if (opening.test(text)) return 'intact';
    return trace.test(text) ? 'edited' : 'foreign';
  };
}

export const isPage = opensWith(
  /^<!doctype html>\n<html lang="en".*content="default-src 'none'; style-src 'unsafe-inline'.*<title>.*<style>/s,
  /default-src 'none'; style-src 'unsafe-inline'/,
);

export const isGeoJson: Recogniser = (bytes, recorded) => {
  const feature = /"properties":\s*\{\s*"kind":\s*"(route|depot|unassigned)"/;
  const text = bytes.toString();
  const empty = text.endsWith('"features":[]}\n');
  if (!feature.test(text) && !empty) return 'foreign';
  if (/^\{"type":"FeatureCollection",[^\n]*\n$/.test(text)) return 'intact';
  return recorded ? 'edited' : 'foreign';
};

/** Fewer columns than this, such as id and cost, are in many a sheet. */
const TELLING_COLUMNS = 4;

/** For a table that opens with these columns. A spreadsheet saves it with other separators or line ends. */
export function hasColumns(columns: string, { mark = '' } = {}): Recogniser {
  const fields = columns.split(',');
  return (bytes, recorded) => {
    const [header] = openingOf(bytes).split('\n');
    const telling = fields.length >= TELLING_COLUMNS;
    const opens = telling
      ? `${header},`.startsWith(`${mark}${columns},`)
      : header === mark + columns;
    if (opens && !header.endsWith('\r')) return 'intact';
    const words: string[] = header.match(/\w+/g) ?? [];
    const alike = fields.every((field) => words.includes(field));
    return alike && (telling || recorded) ? 'edited' : 'foreign';
  };
}

/** The first of them that knows the file. */
export const eitherOf =
  (...recognisers: Recogniser[]): Recogniser =>
  (bytes, recorded) =>
    recognisers.map((each) => each(bytes, recorded)).find((found) => found !== 'foreign') ??
    'foreign';

const SEAL = /<!-- Gannet ([0-9a-f]{64}) -->/;

/** Markup that carries its own checksum, for a folder that has no list of them. */
export const sealed = (markup: string): string => `${markup}<!-- Gannet ${checksumOf(markup)} -->`;

export const isSealed: Recogniser = (bytes) => {
  const text = bytes.toString();
  const seal = SEAL.exec(text);
  if (!seal) return 'foreign';
  return sealed(text.slice(0, seal.index)) === text ? 'intact' : 'edited';
};
