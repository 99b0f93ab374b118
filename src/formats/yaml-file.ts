import { isMap, isNode, isPair, isScalar, isSeq, LineCounter, parseDocument, visit } from 'yaml';
import type * as z from 'zod';
import { InputError, type Place } from '../problem/input-error.ts';
import { explainIssue, keysOf, type Path } from './schema-faults.ts';
import { readLines, SETTINGS_FILE } from './text-file.ts';

export interface YamlFile<Content> {
  content: Content;
  placeOf(path: Path): Place;
}

/** Reads YAML, and so JSON. Keys may be written as time-limit, time_limit or TimeLimit. */
export function readYamlFile<Schema extends z.ZodType>(
  file: string,
  schema: Schema,
): YamlFile<z.output<Schema>> {
  const lineCounter = new LineCounter();
  const text = readLines(file, SETTINGS_FILE).join('\n').replaceAll('\u00a0', ' ');
  const document = parseDocument(text, {
    lineCounter,
    prettyErrors: false,
    logLevel: 'silent',
    merge: true,
  });
  const placeAt = (offset = 0): Place => ({ file, line: lineCounter.linePos(offset).line });
  const [error] = document.errors;
  if (error) {
    throw new InputError(
      `${error.message}; indent with spaces, and quote any text that starts with * or {`,
      placeAt(error.pos[0]),
    );
  }
  const placeOf = (path: Path): Place => {
    if (path.length === 0) return { file };
    const parent = document.getIn(path.slice(0, -1), true);
    const node = isMap(parent)
      ? parent.items.find(({ key }) => isScalar(key) && key.value === path.at(-1))?.key
      : document.getIn(path, true);
    return isNode(node) ? placeAt(node.range?.[0]) : placeOf(path.slice(0, -1));
  };

  let given: unknown;
  try {
    // Settings get their proper names in the tree itself, so that their lines can still be found.
    visit(document, {
      Pair(_, { key }, ancestors) {
        if (!isScalar(key) || typeof key.value !== 'string') return;
        const proper = keysOf(schema, pathTo(ancestors)).find(
          (name) => bare(name) === bare(`${key.value}`),
        );
        const siblings = ancestors.at(-1);
        if (!proper || proper === key.value) return;
        if (isMap(siblings) && siblings.has(proper))
          throw new InputError(`${proper} is given twice; keep one`, placeAt(key.range?.[0]));
        key.value = proper;
      },
    });
    given = document.toJS();
  } catch (fault) {
    if (fault instanceof InputError) throw fault;
    throw new InputError(`${(fault as Error).message}; quote any text that starts with *`, {
      file,
    });
  }
  if (given === null) throw new InputError('the file is empty; fill it in', { file });
  const parsed = schema.safeParse(given);
  if (parsed.success) return { content: parsed.data, placeOf };
  const faults = parsed.error.issues.flatMap((issue) => explainIssue(issue, schema, given));
  throw new InputError(
    faults
      .slice(0, 20)
      .map(({ path, message }) => new InputError(message, placeOf(path)).message)
      .join('\n'),
  );
}

const bare = (name: string): string => name.toLowerCase().replace(/[-_\s]/g, '');

/** Any item of a list stands for all, as they share a schema. */
function pathTo(ancestors: readonly unknown[]): Path {
  return ancestors.flatMap(
    (node): Path => (isSeq(node) ? [0] : isPair(node) ? [String(node.key)] : []),
  );
}
