import { constantMean } from '@shared/model/spec';
import { leastSquares } from '../../../engine/math/regression';
import { present } from '../../../engine/math/statistics';
import type { Sample } from '../../../engine/family';
import { meanDesign } from '../../../engine/mean/design';

const MOST_HARMONICS = 6;
const LEAST_CYCLES = 3;

export function hasEnoughCycles({ values, period }: Sample): boolean {
  return period > 1 && present(values).length >= LEAST_CYCLES * period;
}

/**
 * The number of seasonal harmonics, 0 for no season, from a regression of each change on them and on the change before.
 * The criterion is Hannan and Quinn's, whose penalty lies between those of AIC and BIC.
 */
export function chooseHarmonics(sample: Sample): number {
  if (!hasEnoughCycles(sample)) return 0;
  const changes = sample.values.map((value, t) => value - sample.values[t - 1]);
  const previous = changes.map((_, t) => changes[t - 1]);
  const criteria = Array.from({ length: Math.min(MOST_HARMONICS, sample.period >> 1) + 1 }, (_, harmonics) => {
    const columns = [previous, ...meanDesign({ ...constantMean(), d: 1, harmonics }, sample).columns];
    const { sumOfSquares, nObs, collinear } = leastSquares(changes, columns);
    const criterion = nObs * Math.log(sumOfSquares) + 2 * columns.length * Math.log(Math.log(nObs));
    return collinear.length > 0 || nObs < 4 * columns.length || Number.isNaN(criterion) ? Infinity : criterion;
  });
  return criteria.indexOf(Math.min(...criteria));
}
