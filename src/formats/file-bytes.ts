import { closeSync, fstatSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { constants, gunzipSync } from 'node:zlib';
import { InputError } from '../problem/input-error.ts';

const MEGABYTE = 2 ** 20;
/** Only unpacking shows how much a gzip file holds, and this much fits in a second and little memory. */
const GZIP_MEGABYTES = { packed: 32, unpacked: 96 };
const HEAD_BYTES = 2 ** 18;

const READ_FAULTS: Record<string, string> = {
  ENOENT: 'no such file; check the path',
  ENOTDIR: 'no such file; check the path',
  EISDIR: 'this is a folder; name a file in it',
  EACCES: 'permission denied; make the file readable',
  Z_BUF_ERROR: 'the gzip data is cut short; copy the file again',
  Z_DATA_ERROR: 'the gzip data is damaged; copy the file again',
};

export const isGzip = (bytes: Buffer): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

export function readFault(error: unknown, file: string): InputError {
  if (error instanceof InputError) return error;
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new InputError(READ_FAULTS[code] ?? message, { file });
}

function opened<Result>(file: string, read: (fd: number) => Result): Result {
  const fd = openSync(file, 'r');
  try {
    return read(fd);
  } finally {
    closeSync(fd);
  }
}

function firstBytes(fd: number, most: number): Buffer {
  const bytes = Buffer.allocUnsafe(most);
  return bytes.subarray(0, readSync(fd, bytes, 0, most, 0));
}

/** A pipe has no size, so it is read until it ends or passes `most`. */
function drain(fd: number, most: number): Buffer {
  const bytes = Buffer.allocUnsafe(most + 1);
  let length = 0;
  for (let more = 1; more > 0 && length <= most; length += more)
    more = readSync(fd, bytes, length, bytes.length - length, null);
  return bytes.subarray(0, length);
}

function unpack(bytes: Buffer, file: string, megabytes: number): Buffer {
  const limit = Math.min(megabytes, GZIP_MEGABYTES.unpacked);
  try {
    return gunzipSync(bytes, { maxOutputLength: limit * MEGABYTE, chunkSize: MEGABYTE });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_BUFFER_TOO_LARGE') throw error;
    const fix = limit < megabytes ? 'unpack it first' : 'split it';
    throw new InputError(`it unpacks to more than the limit of ${limit} MB; ${fix}`, { file });
  }
}

/** A file's content, unpacked if it is gzip. */
export function readBytes(file: string, megabytes: number): Buffer {
  const hold = (size: number, limit: number, fix: string): void => {
    if (size > limit * MEGABYTE)
      throw new InputError(`the file is larger than the limit of ${limit} MB; ${fix}`, { file });
  };
  try {
    const bytes = opened(file, (fd) => {
      const stats = fstatSync(fd);
      if (!stats.isFile()) return drain(fd, megabytes * MEGABYTE);
      hold(stats.size, megabytes, 'split it');
      if (isGzip(firstBytes(fd, 2))) hold(stats.size, GZIP_MEGABYTES.packed, 'unpack it first');
      return readFileSync(fd);
    });
    hold(bytes.length, megabytes, 'split it');
    return isGzip(bytes) ? unpack(bytes, file, megabytes) : bytes;
  } catch (error) {
    throw readFault(error, file);
  }
}

/** The start of a file's content. It is empty for a pipe, which can be read only once, and on any fault. */
export function peekBytes(file: string): Buffer {
  try {
    if (!statSync(file).isFile()) return Buffer.alloc(0);
    const head = opened(file, (fd) => firstBytes(fd, HEAD_BYTES));
    if (!isGzip(head)) return head;
    const partial = { finishFlush: constants.Z_SYNC_FLUSH };
    return gunzipSync(head.subarray(0, HEAD_BYTES / 16), partial).subarray(0, HEAD_BYTES);
  } catch {
    return Buffer.alloc(0);
  }
}
