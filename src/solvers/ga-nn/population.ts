import type { Random } from '../random.ts';

/** The binary matrix: a row for each vehicle, a column for each customer, 32 columns a word. */
export class Shape {
  readonly rows: number;
  readonly columns: number;
  readonly rowWords: number;
  readonly words: number;

  constructor(rows: number, columns: number) {
    this.rows = rows;
    this.columns = columns;
    this.rowWords = Math.ceil(columns / 32);
    this.words = rows * this.rowWords;
  }
}

/** Chromosomes side by side in one array, so that a generation allocates nothing. */
export class Population {
  readonly size: number;
  readonly shape: Shape;
  readonly genes: Int32Array;
  readonly objectives: Float64Array;

  constructor(size: number, shape: Shape) {
    this.size = size;
    this.shape = shape;
    this.genes = new Int32Array(size * shape.words);
    this.objectives = new Float64Array(size);
  }

  /** Column c stands for customer c + 1. */
  flip(member: number, row: number, column: number): void {
    const { words, rowWords } = this.shape;
    this.genes[member * words + row * rowWords + (column >>> 5)] ^= 1 << (column & 31);
  }

  /** The first row with a 1 in this column, which must have one. */
  rowOf(member: number, column: number): number {
    const { words, rowWords } = this.shape;
    const first = member * words + (column >>> 5);
    let row = 0;
    while ((this.genes[first + row * rowWords] & (1 << (column & 31))) === 0) row++;
    return row;
  }

  copy(member: number, source: Population, original: number): void {
    const { words } = this.shape;
    const { genes } = this;
    const from = source.genes;
    for (let word = 0; word < words; word++) {
      genes[member * words + word] = from[original * words + word];
    }
    this.objectives[member] = source.objectives[original];
  }

  /** Makes row r of the member hold the customers of cluster r, and no others. */
  assign(member: number, clusters: number[][]): void {
    const { words } = this.shape;
    this.genes.fill(0, member * words, (member + 1) * words);
    clusters.forEach((cluster, row) => {
      for (const customer of cluster) this.flip(member, row, customer - 1);
    });
  }

  /** Gives each customer a random vehicle. */
  randomise(member: number, random: Random): void {
    const { rows, columns } = this.shape;
    this.assign(member, []);
    for (let column = 0; column < columns; column++) this.flip(member, random.below(rows), column);
  }

  /** Writes the customers of the row that starts at word `at` into `stops`; returns how many. */
  readRow(at: number, stops: Int32Array): number {
    let count = 0;
    for (let word = 0; word < this.shape.rowWords; word++) {
      for (let bits = this.genes[at + word]; bits !== 0; bits &= bits - 1) {
        stops[count++] = 32 * word + 32 - Math.clz32(bits & -bits);
      }
    }
    return count;
  }
}
