import { readdirSync, readFileSync } from 'node:fs';
import { repo } from './files.ts';

export const PAGES = [
  'README.md',
  ...readdirSync(repo('docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

export const textOf = (page) => readFileSync(repo(page), 'utf8');

/** A page's fenced blocks. A word after the language names the file that the reader saves it as. */
export const blocksOf = (page) =>
  [...textOf(page).matchAll(/^```(\w+) *(\S*)\n(.*?)^```$/gms)].map(([, language, file, text]) => ({
    language,
    file,
    text,
  }));
