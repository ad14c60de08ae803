import { seasonalPeriod, seasonOf } from '@shared/calendar';
import { isNote, type Note } from '@shared/notes';
import type { Series } from '@shared/series';
import { fPValue } from '../math/special';
import { mean, present } from '../math/statistics';
import { interpolateGaps } from '../series/gaps';
import { constantTerm, lagTerms, regressOnLags } from './lag-regression';
import { diagnosticNote } from './notes';
import { countPresent, extremes, standardise } from './standardise';
import { movingAverage } from './stl';
import { blankTest, REASONS, tooFew, type TestResult } from './test-result';

export interface Seasons {
  period: number;
  /** The season of each observation, from 0. */
  of: Float64Array;
}

export interface SeasonalIndices {
  /** Ratios to the moving average, which average 100; or differences from it, where a value is not positive. */
  kind: 'ratio' | 'difference';
  /** By season; NaN for a season that was never observed. Empty where `reason` is given. */
  indices: Float64Array;
  reason?: Note;
}

const LEAST_CYCLES = 2;
const TEST_LAGS = 2;

/** By the calendar, so that a missing day does not shift the weekdays; by position under any other period. */
export function seasonsOf({ calendar, times }: Pick<Series, 'calendar' | 'times'>, period: number): Seasons {
  const byCalendar = period > 1 && period === seasonalPeriod(calendar);
  return { period, of: times.map((time, t) => (byCalendar ? seasonOf(calendar, time) : t % period)) };
}

/** Why these values can show no season, if they cannot. */
export function seasonObstacle(values: Float64Array, period: number): Note | undefined {
  if (period < 2) return REASONS.noSeason;
  return countPresent(values) < LEAST_CYCLES * period ? tooFew(LEAST_CYCLES * period) : undefined;
}

/** NaN for a season without a value. */
export function seasonalMeans(values: Float64Array, { period, of }: Seasons): Float64Array {
  const totals = new Float64Array(Math.max(period, extremes(of).max + 1));
  const counts = totals.slice();
  values.forEach((value, t) => {
    if (Number.isNaN(value)) return;
    totals[of[t]] += value;
    counts[of[t]]++;
  });
  return totals.map((total, season) => total / counts[season]);
}

/** The residuals of a regression on seasonal dummies. */
export function withoutSeasonalMeans(values: Float64Array, seasons: Seasons): Float64Array {
  const means = seasonalMeans(values, seasons);
  return values.map((value, t) => value - means[seasons.of[t]]);
}

/** The classical method: each value against the centred moving average of one cycle, averaged by season. */
export function seasonalIndices(
  values: Float64Array,
  seasons: Seasons,
  kind: SeasonalIndices['kind'] = extremes(values).min > 0 ? 'ratio' : 'difference',
): SeasonalIndices {
  const { period } = seasons;
  const reason = seasonObstacle(values, period);
  if (reason) return { kind, indices: new Float64Array(), reason };
  const averages = [period, 2 - (period % 2)].reduce(movingAverage, interpolateGaps(values));
  const relative = values.map((value, t) => {
    const average = averages[t - Math.floor(period / 2)] ?? NaN;
    return kind === 'ratio' ? value / average : value - average;
  });
  const means = seasonalMeans(relative, seasons);
  const centre = mean(present(means));
  return { kind, indices: means.map((value) => (kind === 'ratio' ? (100 * value) / centre : value - centre)) };
}

/** The F test of seasonal dummies in an autoregression of order 2, whose lags allow for a wandering level. */
export function seasonalDummyTest(values: Float64Array, seasons: Seasons): TestResult {
  const obstacle = seasonObstacle(values, seasons.period);
  const z = standardise(values);
  if (obstacle || !z) return blankTest(obstacle ?? REASONS.constant);
  const restricted = regressOnLags(z, [constantTerm(z.length), ...lagTerms(z, TEST_LAGS)]);
  if (isNote(restricted)) return blankTest(restricted);
  const residuals = restricted.residuals();
  // Taking the seasonal means out of each variable stands in for the dummies, however long the period.
  const [response, ...lagged] = Array.from({ length: TEST_LAGS + 1 }, (_, lag) =>
    withoutSeasonalMeans(
      residuals.map((residual, t) => (Number.isNaN(residual) ? NaN : z[t - lag])),
      seasons,
    ),
  );
  if (!response.some((value) => Math.abs(value) > 1e-9)) return blankTest(REASONS.exact);
  const terms = lagged.map((regressor) => ({ values: regressor, lag: 0 }));
  const full = regressOnLags(response, terms);
  if (isNote(full)) return blankTest(full);
  const df = countPresent(seasonalMeans(response, seasons)) - 1;
  const residualDf = full.count - TEST_LAGS - df - 1;
  if (df < 1 || residualDf < 1) return blankTest(diagnosticNote('untested-sparse-seasons'));
  const squares = full.nestedSquares[TEST_LAGS];
  const statistic = ((restricted.nestedSquares[TEST_LAGS + 1] - squares) * residualDf) / (df * squares);
  return { statistic, pValue: fPValue(statistic, df, residualDf), df, lags: TEST_LAGS };
}
