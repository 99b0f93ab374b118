import { type FileHandle, open } from 'node:fs/promises';
import { PassThrough, pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { isGzip, readFault } from '../../formats/file-bytes.ts';
import { InputError, type Place } from '../../problem/input-error.ts';
import { type ExportRecord, FORMAT, header, record } from './records.ts';

const NO_EXPORT = 'this is no Gannet export; name a file that "gannet export" wrote';

/** Postgres holds no NUL, so an export never does. An escaped backslash before "u0000" is plain text. */
const hasNul = (json: string): boolean =>
  json.includes('\\u0000') && json.replaceAll('\\\\', '').includes('\\u0000');

const damaged = (cause: string, place: Place): InputError =>
  new InputError(`this record is damaged (${cause}); export it again`, place);

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The most characters in a line, by its start: only an instance with a matrix makes a very long one. */
function longestLine(start: string, first: boolean): number {
  if (first) return 2 ** 12;
  return (start.startsWith('{"type":"instance"') ? 400 : 32) * 2 ** 20;
}

async function* linesOf(file: string): AsyncGenerator<string> {
  let handle: FileHandle | undefined;
  try {
    handle = await open(file);
    const { buffer } = await handle.read(Buffer.alloc(2), 0, 2, 0);
    const unpack = isGzip(buffer) ? createGunzip() : new PassThrough();
    const input = pipeline(handle.createReadStream({ start: 0 }), unpack, () => undefined);
    let [rest, start, line] = ['', '', 1];
    for await (const chunk of input.setEncoding('utf8') as AsyncIterable<string>) {
      const pieces = chunk.split('\n');
      const last = pieces.pop() ?? '';
      for (const piece of pieces) {
        yield rest + piece;
        [rest, start, line] = ['', '', line + 1];
      }
      rest += last;
      start = (start + last).slice(0, 20);
      if (rest.length > longestLine(start, line === 1))
        throw new InputError(NO_EXPORT, { file, line });
    }
    yield rest;
  } catch (error) {
    throw readFault(error, file);
  } finally {
    await handle?.close();
  }
}

/** Each record, checked. It throws at the end if any is missing. */
export async function* readExport(file: string): AsyncGenerator<[ExportRecord, Place]> {
  let [line, records, begun, ended] = [0, 0, false, false];
  for await (const text of linesOf(file)) {
    const place = { file, line: ++line };
    if (text.trim() === '') continue;
    const json = parseJson(text.trim());
    if (!begun) {
      const format = header.safeParse(json).data?.format;
      if (format === undefined) throw new InputError(NO_EXPORT, place);
      if (format > FORMAT)
        throw new InputError(`a newer Gannet wrote this, in format ${format}; upgrade`, place);
      begun = true;
      continue;
    }
    if (hasNul(text)) throw damaged('it holds a NUL', place);
    const { data, error } = record.safeParse(json);
    if (!data || ended)
      throw damaged(error?.issues[0].path.join('.') || 'it is no whole record', place);
    if (data.type === 'end') ended = data.records === records;
    else records++;
    yield [data, place];
  }
  if (!ended)
    throw new InputError(begun ? 'records are missing; copy or export the file again' : NO_EXPORT, {
      file,
    });
}
