/** A small dense matrix, as its rows. */
export type Matrix = Float64Array[];

export function zeroMatrix(rows: number, columns: number = rows): Matrix {
  const matrix: Matrix = [];
  for (let i = 0; i < rows; i++) matrix.push(new Float64Array(columns));
  return matrix;
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  // Two sums, so that each addition need not wait for the last.
  const last = a.length - 1;
  let even = 0;
  let odd = 0;
  let i = 0;
  for (; i < last; i += 2) {
    even += a[i] * b[i];
    odd += a[i + 1] * b[i + 1];
  }
  return even + odd + (i === last ? a[i] * b[i] : 0);
}

export function areEqual(a: Float64Array, b: Float64Array): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** A loop, because `map` is many times slower. */
export function divided(values: Float64Array, divisor: number): Float64Array {
  const result = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) result[i] = values[i] / divisor;
  return result;
}

/** target += factor · source */
export function addScaled(target: Float64Array, factor: number, source: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * source[i];
}

export function multiply(a: Matrix, b: Matrix): Matrix {
  const product = zeroMatrix(a.length, b[0]?.length ?? 0);
  for (let i = 0; i < a.length; i++) {
    for (let k = 0; k < b.length; k++) if (a[i][k] !== 0) addScaled(product[i], a[i][k], b[k]);
  }
  return product;
}

export function multiplyVector(a: Matrix, x: ArrayLike<number>): Float64Array {
  return Float64Array.from(a, (row) => dot(row, x));
}

/** The lower triangle L with L L' = a, or null unless `a` is positive definite. Reads only the lower triangle. */
export function cholesky(a: Matrix): Matrix | null {
  const lower = zeroMatrix(a.length);
  for (let i = 0; i < a.length; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = a[i][j];
      for (let k = 0; k < j; k++) rest -= lower[i][k] * lower[j][k];
      if (j < i) lower[i][j] = rest / lower[j][j];
      else if (rest > 1e-14 * a[i][i] && rest < Infinity) lower[i][i] = Math.sqrt(rest);
      else return null;
    }
  }
  return lower;
}

/** Solves L L' x = b. */
export function choleskySolve(lower: Matrix, b: ArrayLike<number>): Float64Array {
  const x = Float64Array.from(b);
  for (let i = 0; i < x.length; i++) {
    for (let k = 0; k < i; k++) x[i] -= lower[i][k] * x[k];
    x[i] /= lower[i][i];
  }
  for (let i = x.length - 1; i >= 0; i--) {
    for (let k = i + 1; k < x.length; k++) x[i] -= lower[k][i] * x[k];
    x[i] /= lower[i][i];
  }
  return x;
}

/** The largest modulus of an eigenvalue, as the limit of ‖aⁿ‖^(1/n), by repeated squaring. */
export function spectralRadius(a: Matrix): number {
  let power = a;
  let logRadius = 0;
  for (let exponent = 1; exponent < 2 ** 44; exponent *= 2) {
    const norm = Math.sqrt(power.reduce((total, row) => total + dot(row, row), 0));
    if (norm === 0) return 0;
    logRadius += Math.log(norm) / exponent;
    const unit = power.map((row) => row.map((value) => value / norm));
    power = multiply(unit, unit);
  }
  return Math.exp(logRadius);
}
