import { addScaled, dot, zeroMatrix, type Matrix } from './matrix';

/** A column is collinear when the earlier ones leave less than this share of its length. */
const COLLINEARITY = 1e-9;

export interface Regression {
  coefficients: Float64Array;
  se: Float64Array;
  /** (X'WX)⁻¹; times `variance`, the covariance of the coefficients. */
  unscaledCovariance: Matrix;
  /** Unweighted, one for each row; NaN where a value is missing. */
  residuals: Float64Array;
  /** Weighted. */
  sumOfSquares: number;
  /** The sum of squares over its degrees of freedom. */
  variance: number;
  nObs: number;
  /** The columns that earlier ones already span. Each is left out: its coefficient is 0 and its se NaN. */
  collinear: number[];
}

/** Removes from `vector` its part along each unit vector, twice for accuracy, and returns those parts. */
function orthogonalise(vector: Float64Array, basis: Float64Array[]): Float64Array {
  const parts = new Float64Array(basis.length);
  for (let pass = 0; pass < 2; pass++) {
    basis.forEach((unit, k) => {
      const part = dot(unit, vector);
      addScaled(vector, -part, unit);
      parts[k] += part;
    });
  }
  return parts;
}

function usableRows(y: ArrayLike<number>, columns: ArrayLike<number>[], weights?: ArrayLike<number>): Int32Array {
  const rows = new Int32Array(y.length);
  let count = 0;
  for (let t = 0; t < y.length; t++) {
    let total = y[t];
    for (let j = 0; j < columns.length; j++) total += columns[j][t];
    if (!Number.isNaN(total) && (!weights || weights[t] > 0)) rows[count++] = t;
  }
  return rows.subarray(0, count);
}

function weightedRows(values: ArrayLike<number>, rows: Int32Array, weights?: ArrayLike<number>): Float64Array {
  const kept = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) kept[i] = values[rows[i]] * (weights ? Math.sqrt(weights[rows[i]]) : 1);
  return kept;
}

/** Least squares of `y` on the columns, by QR. No constant is added. Rows with a missing value or no weight are skipped. */
export function leastSquares(
  y: ArrayLike<number>,
  columns: ArrayLike<number>[],
  weights?: ArrayLike<number>,
): Regression {
  const rows = usableRows(y, columns, weights);
  const basis: Float64Array[] = [];
  // Each unit vector of the basis as a combination of the columns: the columns of R⁻¹.
  const inverseColumns: Float64Array[] = [];
  const collinear: number[] = [];
  columns.forEach((column, j) => {
    const vector = weightedRows(column, rows, weights);
    const length = Math.sqrt(dot(vector, vector));
    const parts = orthogonalise(vector, basis);
    const left = Math.sqrt(dot(vector, vector));
    if (!(left > COLLINEARITY * length)) return void collinear.push(j);
    const inverseColumn = new Float64Array(columns.length);
    inverseColumn[j] = 1 / left;
    parts.forEach((part, k) => addScaled(inverseColumn, -part / left, inverseColumns[k]));
    for (let i = 0; i < vector.length; i++) vector[i] /= left;
    basis.push(vector);
    inverseColumns.push(inverseColumn);
  });

  const unexplained = weightedRows(y, rows, weights);
  const coefficients = new Float64Array(columns.length);
  orthogonalise(unexplained, basis).forEach((part, k) => addScaled(coefficients, part, inverseColumns[k]));
  const unscaledCovariance = zeroMatrix(columns.length);
  for (const inverseColumn of inverseColumns)
    unscaledCovariance.forEach((row, i) => addScaled(row, inverseColumn[i], inverseColumn));
  const residuals = Float64Array.from(y);
  columns.forEach((column, j) => {
    for (let t = 0; t < residuals.length; t++) residuals[t] -= coefficients[j] * column[t];
  });
  const sumOfSquares = dot(unexplained, unexplained);
  const variance = rows.length > basis.length ? sumOfSquares / (rows.length - basis.length) : NaN;
  const se = coefficients.map((_, j) => (collinear.includes(j) ? NaN : Math.sqrt(variance * unscaledCovariance[j][j])));
  return { coefficients, se, unscaledCovariance, residuals, sumOfSquares, variance, nObs: rows.length, collinear };
}
