// Short vectors in this folder are plain arrays: thousands are made for each series, and typed ones are slow to make.

export const zeros = (length: number): number[] => new Array<number>(length).fill(0);

/** Weighted ridge regression from running sums, so that it can be solved again after every new row. */
export class RunningRidge {
  /** X'Wy. */
  readonly products: number[];
  /** The lower triangle of X'WX, row by row. */
  private readonly squares: number[];
  /** Room for its Cholesky factor. */
  private readonly lower: number[];

  constructor(private readonly size: number) {
    this.products = zeros(size);
    this.squares = zeros((size * (size + 1)) / 2);
    this.lower = zeros(this.squares.length);
  }

  add(row: number[], outcome: number, weight: number): void {
    const { size, products, squares } = this;
    for (let i = 0, at = 0; i < size; i++) {
      const weighted = weight * row[i];
      products[i] += weighted * outcome;
      for (let j = 0; j <= i; j++) squares[at++] += weighted * row[j];
    }
  }

  /** Takes in all the rows of another. */
  merge(other: RunningRidge): void {
    other.products.forEach((value, i) => (this.products[i] += value));
    other.squares.forEach((value, i) => (this.squares[i] += value));
  }

  /** Multiplies the weight of every row so far. */
  discount(factor: number): void {
    const { products, squares } = this;
    for (let i = 0; i < products.length; i++) products[i] *= factor;
    for (let i = 0; i < squares.length; i++) squares[i] *= factor;
  }

  sumOfSquares(column: number): number {
    return this.squares[(column * (column + 3)) / 2];
  }

  /** Each coefficient is drawn towards 0 by its penalty, which is positive. */
  solve(penalty: (column: number) => number): number[] {
    const { size, squares, lower } = this;
    const x = this.products.slice();
    for (let i = 0, row = 0; i < size; row += ++i) {
      let pivot = squares[row + i] + penalty(i);
      for (let j = 0, other = 0; j < i; other += ++j) {
        let rest = squares[row + j];
        for (let k = 0; k < j; k++) rest -= lower[row + k] * lower[other + k];
        const entry = (lower[row + j] = rest / lower[other + j]);
        pivot -= entry * entry;
        x[i] -= entry * x[j];
      }
      if (!(pivot > 0)) return zeros(size);
      x[i] /= lower[row + i] = Math.sqrt(pivot);
    }
    for (let i = size - 1; i >= 0; i--) {
      const row = (i * (i + 1)) / 2;
      x[i] /= lower[row + i];
      for (let j = 0; j < i; j++) x[j] -= lower[row + j] * x[i];
    }
    return x;
  }
}

/** Huber-like: large errors, and rows far from the rest, count for less. Both are in units of a usual change. */
export function robustWeight(error: number, meanSquareOfRow: number): number {
  return 1 / Math.sqrt((1 + error * error) * (1 + meanSquareOfRow / 9));
}

export const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));
