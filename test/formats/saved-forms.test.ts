import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { readEnvFile } from '../../src/connection/env-file.ts';
import { newFolder, saved } from '../support/files.ts';
import { READERS } from '../support/readers.ts';

const utf16 = (text) => Buffer.from(text, 'utf16le');

const FORMS = {
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16': (text) => utf16(`\ufeff${text}`),
  'UTF-16, big-endian and unmarked': (text) => utf16(text).swap16(),
  'Windows-1252': (text) => Buffer.from(text, 'latin1'),
  'CR LF': (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'no last line end': (text) => text.trimEnd(),
  'trailing spaces': (text) => text.replaceAll('\n', '  \n'),
  'gzip of UTF-16': (text) => gzipSync(utf16(`\ufeff${text}`)),
};

/** Rows keep their line numbers, which no form here moves. */
describe.each(Object.entries(READERS))('%s', (_, [text, read]) => {
  test.each(Object.entries(FORMS))('reads alike with %s', async (_, form) => {
    const folder = join(newFolder(), 'mes données [1]');
    mkdirSync(folder);
    writeFileSync(join(folder, 'São João'), form(text));
    expect(await read(join(folder, 'São João'))).toEqual(await read(saved(text, 'São João')));
  });
});

test('.env takes any letter case, spacing and shell habit', () => {
  const text = 'export database_url = postgres://a/b # mine\nset LOG_LEVEL=info\nOTHER=a#b\n';
  expect(readEnvFile(saved(text))).toEqual({ DATABASE_URL: 'postgres://a/b', LOG_LEVEL: 'info' });
});

test.each([
  ['\nDATABASE_URL postgres://a/b', /:2: write DATABASE_URL=value/],
  ['DATABSE_URL=postgres://a/b', /:1: there is no setting DATABSE_URL; did you mean DATABASE_URL/],
  ['GANNET_TOKEN=0123456789abcdef#rest', /:1: # would cut GANNET_TOKEN short/],
  ['REDIS_URL=redis://a\nredis_url=redis://b', /:2: REDIS_URL is also on line 1/],
  ['REDIS_URL="redis://a', /:1: .*quotation mark/],
])('.env with %j is refused, without its value', (text, message) => {
  expect(() => readEnvFile(saved(text))).toThrow(message);
  expect(() => readEnvFile(saved(text))).not.toThrow(/:\/\/|0123/);
});
