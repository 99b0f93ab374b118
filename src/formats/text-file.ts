import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { InputError } from '../problem/input-error.ts';

const MAX_MEGABYTES = 256;

const READ_FAULTS: Record<string, string> = {
  ENOENT: 'no such file; check the path',
  ENOTDIR: 'no such file; check the path',
  EISDIR: 'this is a folder; name a file in it',
  EACCES: 'permission denied; make the file readable',
  Z_BUF_ERROR: 'the gzip data is cut short; copy the file again',
  Z_DATA_ERROR: 'the gzip data is damaged; copy the file again',
};

/** The one door for users' text: unpacks gzip, detects the encoding, and splits any line ends. */
export function readLines(file: string, megabytes = MAX_MEGABYTES): string[] {
  return decodeLines(readBytes(file, megabytes), file);
}

/** `legacy` is the encoding of a file that is not Unicode. */
export function decodeLines(bytes: Buffer, file: string, legacy = 'windows-1252'): string[] {
  const text = decode(bytes, legacy);
  if (text.includes('\0')) {
    throw new InputError('this is not a text file; save it as plain text', { file });
  }
  return splitLines(text);
}

function splitLines(text: string): string[] {
  // Editors and DOS tools leave byte-order marks, zero-width spaces and Ctrl-Z behind.
  return text
    .replace(/[\ufeff\u200b]/g, '')
    .replaceAll('\x1a', '')
    .split(/\r*\n|\r/);
}

export function readBytes(file: string, megabytes = MAX_MEGABYTES): Buffer {
  const most = megabytes * 2 ** 20;
  try {
    if (statSync(file).size > most) {
      throw new InputError(`the file is larger than the limit of ${megabytes} MB`, { file });
    }
    const bytes = readFileSync(file);
    return isGzip(bytes) ? gunzipSync(bytes, { maxOutputLength: most }) : bytes;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_BUFFER_TOO_LARGE')
      throw readFault(error, file);
    throw new InputError(`it unpacks to more than the limit of ${megabytes} MB`, { file });
  }
}

export function readFault(error: unknown, file: string): InputError {
  if (error instanceof InputError) return error;
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new InputError(READ_FAULTS[code] ?? message, { file });
}

function decode(bytes: Buffer, legacy: string): string {
  // Without a mark, UTF-16 shows in the zero half of its first letter.
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) {
    return new TextDecoder('utf-16le').decode(bytes);
  }
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) {
    return new TextDecoder('utf-16be').decode(bytes);
  }
  const text = new TextDecoder().decode(bytes);
  if (isUtf8(bytes)) return text;
  // One stray byte does not make a UTF-8 file another kind. In a code page, hardly any letter is valid.
  const damaged = text.match(/\ufffd/g)?.length ?? 0;
  if ((text.match(/[^\p{ASCII}\ufffd]/gu)?.length ?? 0) >= 2 * damaged) return text;
  // Unless it streams, Node 20 reads Windows-1252 as Latin-1, and loses its quotes and euro sign.
  return new TextDecoder(legacy).decode(bytes, { stream: true });
}

export const isGzip = (bytes: Buffer): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;
