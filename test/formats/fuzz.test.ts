import { writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../src/problem/input-error.ts';
import { saved } from '../support/files.ts';
import { EXPORT_READER, READERS } from '../support/readers.ts';

const numRuns = Number(process.env.FUZZ_RUNS ?? 200);

const TOKENS = [
  ...['', ' ', '\n', '\t', '\r', '\0', '"', "'", ',', ';', ':', '#', '[', '{', '*', '&a', '!', '-'],
  ...['0', '-1', '1e999', '1e-999', 'NaN', '0x10', '99999999999', '1,5', '25:61', '2027-02-30'],
  ...['__proto__', 'constructor', 'null', 'EOF', 'DEPOT_SECTION', '\ud83d', '٣', '9'.repeat(400)],
];

/** Each swaps a word or a line for a token, for another of the file's own, or for any text. */
const edits = fc.array(
  fc.record({
    pieces: fc.constantFrom(/(?<=[\s,:])|(?=[\s,:])/, /(?<=\n)/),
    at: fc.nat(),
    insert: fc.boolean(),
    token: fc.oneof(fc.constantFrom(...TOKENS), fc.nat(), fc.string({ unit: 'binary' })),
  }),
  { minLength: 1, maxLength: 4 },
);

function edited(text, { pieces, at, insert, token }) {
  const parts = text.split(pieces);
  const piece = typeof token === 'number' ? parts[token % parts.length] : token;
  return parts.toSpliced(at % parts.length, insert ? 0 : 1, piece).join('');
}

function hasNaN(value) {
  if (typeof value !== 'object' || value === null) return Number.isNaN(value);
  return Object.values(value).some(hasNaN);
}

test.each(Object.entries({ ...READERS, export: EXPORT_READER }))(
  'a damaged %s file is read, or refused by name',
  async (_, [text, read]) => {
    const file = saved('', 'damaged');
    const property = fc.asyncProperty(edits, async (changes) => {
      writeFileSync(file, changes.reduce(edited, text));
      const result = await (async () => read(file))().catch((error) => error);
      if (result instanceof InputError) expect(result.message).toContain(file);
      else if (result instanceof Error) throw result;
      else expect(hasNaN(result)).toBe(false);
    });
    await fc.assert(property, { numRuns });
  },
);
