// Where a report's files go, and how they are told from a user's own of the same names.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { isPage, openingOf, opensWith, type Recogniser } from '../../render/files/authorship.ts';
import type { Target } from '../../render/files/write-files.ts';

/** The folder beside report.html. */
export const PARTS = 'report/';

const DOCUMENTS = {
  'report.tex': opensWith(
    /^\\documentclass\{article\}\n\\usepackage\[landscape,margin=12mm\]\{geometry\}\n\\usepackage\{longtable\}\n/,
    /\\setlength\{\\tabcolsep\}\{4pt\}.*\\subsection\*\{(Race|Overall|Travelling salesman)\}/s,
  ),
  'report.md': opensWith(
    /^# .*\n\n## (Race\n\nThe (winner|race) is|Overall\n\nGaps are in|Travelling salesman\n\nNearest)/,
    /Gaps are in percent above the best-known cost|Nearest neighbour against/,
  ),
};

const isChart = opensWith(
  /^<svg xmlns="[^"]+" width="560" [^>]*role="img" aria-label="[^"]*" font-family="system-ui, sans-serif" font-size="12"/,
  /aria-label=.*font-family="system-ui, sans-serif"/s,
);

/** The tables and figures that every campaign's report has, the tables by their first columns. */
const USUAL_TABLES = {
  overall: 'configuration',
  results: 'instance',
  'by-instance': 'instance',
  method: 'configuration',
};
const USUAL_CHARTS = ['convergence', 'box-plot'];

/** The files of one report: in `folder` itself, or `within` a folder of it. */
export class ReportTargets {
  readonly #folder: string;
  readonly #within: string;

  constructor(folder: string, within = '') {
    this.#folder = folder;
    this.#within = within;
  }

  get page(): Target {
    return { folder: this.#folder, name: 'report.html', recognise: isPage };
  }

  /** Those that are known before the campaign has run. */
  get usual(): Target[] {
    return [
      this.page,
      this.document('report.md'),
      this.document('report.tex'),
      ...Object.entries(USUAL_TABLES).map(([stem, first]) => this.table(stem, first)),
      ...USUAL_CHARTS.map((stem) => this.chart(stem)),
    ];
  }

  document(name: keyof typeof DOCUMENTS): Target {
    return this.#part(name, DOCUMENTS[name]);
  }

  chart(stem: string): Target {
    return this.#part(`${stem}.svg`, isChart);
  }

  /** Its columns vary with the campaign, so it counts as Gannet's only beside one of the documents. */
  table(stem: string, firstColumn: string): Target {
    return this.#part(`${stem}.csv`, (bytes, recorded) => {
      const [header] = openingOf(bytes).split('\n');
      if (header.match(/\w+/)?.[0] !== firstColumn || !(recorded || this.#hasDocument()))
        return 'foreign';
      return /^\w+(,\w+)*$/.test(header) ? 'intact' : 'edited';
    });
  }

  #part(name: string, recognise: Recogniser): Target {
    return { folder: this.#folder, name: this.#within + name, recognise };
  }

  #hasDocument(): boolean {
    return Object.entries(DOCUMENTS).some(([name, recognise]) => {
      const file = join(this.#folder, this.#within, name);
      const present = existsSync(file) && statSync(file).isFile();
      return present && recognise(readFileSync(file), false) !== 'foreign';
    });
  }
}
