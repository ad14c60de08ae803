import { Refusal } from '@shared/refusal';
import type { Series } from '@shared/series';
import type { DescribeSettings } from '@shared/settings';
import { toSample } from '../evaluation/sample';
import { median, present } from '../math/statistics';
import { applyPolynomial, differencingPolynomial } from '../series/difference';
import { clause } from './notes';
import { seasonObstacle, seasonsOf, withoutSeasonalMeans } from './seasons';
import { countPresent, extremes, ROUNDING_NOISE } from './standardise';

/** What is left of a regular series such as 0.1, 0.2, 0.3 is rounding error, which must not be tested as if it were data. */
function withoutRoundingNoise(result: Float64Array, source: Float64Array): Float64Array {
  const { min, max } = extremes(result);
  const noise = ROUNDING_NOISE * extremes(source.map(Math.abs)).max;
  if (!(max - min <= noise)) return result;
  const constant = Math.abs(max) <= noise ? 0 : median(present(result));
  return result.map((value) => (Number.isNaN(value) ? NaN : constant));
}

/** Aligned with `values`, and exactly constant where it is so but for rounding. */
export function differenced(values: Float64Array, d: number, seasonalD: number = 0, period: number = 1): Float64Array {
  return withoutRoundingNoise(applyPolynomial(differencingPolynomial(d, seasonalD, period), values), values);
}

/** The series as it is to be described, aligned with its dates. */
export function transformSeries(series: Series, settings: DescribeSettings): Float64Array {
  const { values, period } = toSample(series, settings);
  if (settings.seasonal !== 'none' && period < 2) {
    throw new Refusal('This series has no seasonal period, so no season can be taken out. Set the period first.');
  }
  const result = differenced(values, settings.diff, Number(settings.seasonal === 'difference'), period);
  if (countPresent(result) === 0) {
    throw new Refusal(`Differencing leaves none of the ${countPresent(values)} values. Take fewer differences.`);
  }
  if (settings.seasonal !== 'dummies') return result;
  const obstacle = seasonObstacle(result, period);
  if (obstacle) {
    throw new Refusal(`A regression on seasonal dummies cannot be run: ${clause(obstacle)}. Leave the season in.`);
  }
  return withoutRoundingNoise(withoutSeasonalMeans(result, seasonsOf(series, period)), values);
}
