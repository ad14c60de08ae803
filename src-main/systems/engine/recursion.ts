import { dot, type Matrix } from '../../engine/math/matrix';
import { differencingPolynomial } from '../../engine/series/difference';
import type { SystemSample, VarForm } from '../system';
import { matrixOf } from './algebra';
import { termValue } from './design';

/** What the deterministic terms add to each equation at a date. */
export function termsAt({ terms, termCoefficients }: VarForm, sample: SystemSample, t: number): Float64Array {
  const values = terms.map((term) => termValue(term, sample, t));
  return Float64Array.from(termCoefficients, (row) => dot(row, values));
}

/** What the values before `t` add to one equation. */
export function lagsAt(lags: Matrix[], values: Float64Array[], equation: number, t: number): number {
  let total = 0;
  for (let j = 0; j < lags.length; j++) {
    const row = lags[j][equation];
    for (let m = 0; m < row.length; m++) total += row[m] * values[m][t - 1 - j];
  }
  return total;
}

/** The same model for the series before they were differenced. */
export function undifferenced(form: VarForm, differences: number): VarForm {
  const count = form.covariance.length;
  const polynomial = differencingPolynomial(differences);
  const lags = Array.from({ length: form.lags.length + differences }, (_, at) =>
    matrixOf(count, count, (i, j) =>
      form.lags.reduce(
        (total, lag, m) => total + lag[i][j] * (polynomial[at - m] ?? 0),
        i === j ? -(polynomial[at + 1] ?? 0) : 0,
      ),
    ),
  );
  return { ...form, lags };
}
