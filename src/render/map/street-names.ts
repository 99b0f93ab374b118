// Finds room for names, first come, first served.
import type { Point } from './drawing.ts';
import type { Name } from './marks.ts';
import type { Projection } from './projection.ts';

/** The side of the squares, in pixels, in which room is taken. */
const CELL = 6;
/** A name is repeated no nearer than so many pixels. */
const REPEAT = 320;
/** Along a street, a name is tried every so many pixels. */
const STEP = 24;
/** A name is straight, so its street may bend away from it by so many pixels at most. */
const MOST_BEND = 5;
/** So much of a name lies along its street, and the rest may overhang the ends. */
const ALONGSIDE = 0.75;
/** A letter's width as a share of its size. There is no font to measure where a still is drawn. */
const LETTER = { narrow: 0.58, wide: 1, firstWide: 0x2e80 };
/** Towns' names keep so many pixels clear around them. */
const TOWN_MARGIN = 10;
const shiftsOf = (downs: number[], rights: number[]): Point[] =>
  downs.flatMap((down) => rights.map((right): Point => [right, down]));
/** Where a town's name may go, in its own widths and heights from its point: close by, or failing that, further. */
const TOWN_SHIFTS = [
  shiftsOf([0, -0.7, 0.7, -1.3, 1.3], [0, 0.5, -0.5]),
  shiftsOf([0, -1, 1, -2, 2], [0.9, -0.9, 0]),
];
/** What it costs a name to lie under a route in one square, and under a stop. */
const UNDER = { route: 1, stop: 4 };
/** A name that costs more than this for each of its squares could not be read. */
const MOST_COVER = 0.4;

export function widthOf(text: string, size: number): number {
  let width = 0;
  for (const letter of text)
    width += letter.charCodeAt(0) < LETTER.firstWide ? LETTER.narrow : LETTER.wide;
  return size * width;
}

/** Points at even steps along a line. */
function paced(line: Point[], step: number): Point[] {
  const points: Point[] = [];
  for (let at = 1, ahead = 0; at < line.length; at++) {
    const [[x0, y0], [x1, y1]] = [line[at - 1], line[at]];
    const length = Math.hypot(x1 - x0, y1 - y0);
    for (; ahead < length; ahead += step)
      points.push([x0 + ((x1 - x0) * ahead) / length, y0 + ((y1 - y0) * ahead) / length]);
    ahead -= length;
  }
  return points;
}

function isStraight(points: Point[]): boolean {
  const [[x0, y0], [x1, y1]] = [points[0], points[points.length - 1]];
  const most = MOST_BEND * Math.hypot(x1 - x0, y1 - y0);
  return points.every(([x, y]) => Math.abs((x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)) < most);
}

export class NameRoom {
  readonly #frame: Projection;
  readonly #margin: number;
  readonly #taken = new Set<number>();
  readonly #covered = new Map<number, number>();
  readonly #placed = new Map<string, Point[]>();

  /** Names keep `margin` pixels from the frame's edges. */
  constructor(frame: Projection, margin: number) {
    this.#margin = margin;
    this.#frame = frame;
  }

  /** Routes and stops are drawn over the names, which therefore keep off them where they can. */
  cover(routes: Point[][], stops: Point[]): void {
    for (const line of routes)
      for (const [x, y] of paced(line, CELL)) this.#covered.set(this.#cellAt(x, y), UNDER.route);
    for (const at of stops)
      for (const cell of this.#cellsOf({ at, angle: 0 }, CELL, CELL) ?? [])
        this.#covered.set(cell, UNDER.stop);
  }

  /** On its point, or with an edge within `reach` pixels of it. */
  atPoint(text: string, [x, y]: Point, size: number, reach: number): Name[] {
    const [width, height] = [widthOf(text, size) + TOWN_MARGIN, size + TOWN_MARGIN / 2];
    const beyond = (shift: number, side: number): number => Math.max(0, Math.abs(shift) - side / 2);
    for (const shifts of TOWN_SHIFTS) {
      const tries = shifts
        .map(([right, down]) => [right * width, down * height])
        .filter(([right, down]) => Math.hypot(beyond(right, width), beyond(down, height)) < reach)
        .map(([right, down]): Name => ({ at: [x + right, y + down], angle: 0, text }));
      const names = this.#takeBest(tries, width, height);
      if (names.length > 0) return names;
    }
    return [];
  }

  /** Beside the street and not on it, where a route would strike it through. */
  alongLine(text: string, line: Point[], size: number, aside: number): Name[] {
    const width = widthOf(text, size);
    const points = paced(line, CELL);
    const span = Math.ceil((ALONGSIDE * width) / CELL);
    const names: Name[] = [];
    const last = points.length - 1 - span;
    // From the middle, since a short street is best named there.
    const middle = Math.floor(last / 2);
    for (let turn = 0, stride = STEP / CELL; turn <= last; turn += stride) {
      const first = (middle + turn) % (last + 1);
      const [[x0, y0], [x1, y1]] = [points[first], points[first + span]];
      const [x, y] = [(x0 + x1) / 2, (y0 + y1) / 2];
      if (!this.#isNew(text, [x, y]) || !isStraight(points.slice(first, first + span + 1)))
        continue;
      const angle = Math.atan((y1 - y0) / (x1 - x0));
      const sides = [aside, -aside].map(
        (up): Name => ({ at: [x + up * Math.sin(angle), y - up * Math.cos(angle)], angle, text }),
      );
      names.push(...this.#takeBest(sides, width + CELL, size));
    }
    return names;
  }

  #holds(x: number, y: number): boolean {
    return Math.min(x, y, this.#frame.width - x, this.#frame.height - y) > this.#margin;
  }

  #isNew(text: string, [x, y]: Point): boolean {
    if (!this.#holds(x, y)) return false;
    return !this.#placed.get(text)?.some((at) => Math.hypot(at[0] - x, at[1] - y) < REPEAT);
  }

  /** Of those that no other name is in the way of, the one that is least covered. */
  #takeBest(tries: Name[], width: number, height: number): Name[] {
    let best: { name: Name; cells: number[]; cost: number } | undefined;
    for (const name of tries) {
      const cells = this.#cellsOf(name, width, height);
      if (!cells || cells.some((cell) => this.#taken.has(cell))) continue;
      const cost = cells.reduce((sum, cell) => sum + (this.#covered.get(cell) ?? 0), 0);
      if (!best || cost < best.cost) best = { name, cells, cost };
    }
    if (!best || best.cost > MOST_COVER * best.cells.length) return [];
    const { name, cells } = best;
    for (const cell of cells) this.#taken.add(cell);
    this.#placed.set(name.text, [...(this.#placed.get(name.text) ?? []), name.at]);
    return [name];
  }

  /** Rows are far enough apart that a route just outside the frame is in no square within it. */
  #cellAt(x: number, y: number): number {
    return Math.floor(y / CELL) * Math.ceil(this.#frame.width) + Math.floor(x / CELL);
  }

  /** Undefined if the frame would cut it. */
  #cellsOf({ at, angle }: Omit<Name, 'text'>, width: number, height: number): number[] | undefined {
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const [columns, rows] = [Math.ceil(width / CELL), Math.ceil(height / CELL)];
    const cells: number[] = [];
    for (let column = 0; column <= columns; column++)
      for (let row = 0; row <= rows; row++) {
        const along = width * (column / columns - 0.5);
        const down = height * (row / rows - 0.5);
        const x = at[0] + along * cos - down * sin;
        const y = at[1] + along * sin + down * cos;
        if (!this.#holds(x, y)) return undefined;
        cells.push(this.#cellAt(x, y));
      }
    return cells;
  }
}
