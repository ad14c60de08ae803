import type { Random } from '../../engine/math/random';
import { mean } from '../../engine/math/statistics';
import type { MeanFit, SystemSample } from '../system';
import { lagsAt, termsAt } from './recursion';

/** Makes series like the sample. Each starts from the observed values, and starts from them again after a gap. */
export function resampler(
  { form, rows, regression }: MeanFit,
  sample: SystemSample,
  random: Random,
): () => SystemSample {
  // Residuals are smaller than the shocks, by the degrees of freedom that the fit took.
  const inflation = Math.sqrt(rows.length / regression.residualDf);
  const shocks = regression.residuals.map((residuals) => {
    const centre = mean(residuals);
    return residuals.map((residual) => inflation * (residual - centre));
  });
  const terms = Array.from(rows, (t) => termsAt(form, sample, t));
  const values = sample.values.map((each) => each.slice());
  return () => {
    for (let row = 0; row < rows.length; row++) {
      const drawn = random.index(rows.length);
      for (let i = 0; i < values.length; i++) {
        values[i][rows[row]] = terms[row][i] + lagsAt(form.lags, values, i, rows[row]) + shocks[i][drawn];
      }
    }
    return { ...sample, values };
  };
}

/** The share of draws that are as large, with the statistic counted as one of them. A failed draw counts for nothing. */
export function simulatedPValue(statistic: number, draws: number[]): number {
  const usable = draws.filter((draw) => !Number.isNaN(draw));
  return (1 + usable.filter((draw) => draw >= statistic).length) / (1 + usable.length);
}
