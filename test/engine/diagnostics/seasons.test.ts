import { dayNumber } from '@shared/calendar';
import { expect, test } from 'vitest';
import { seasonalDummyTest, seasonalIndices, seasonsOf } from '@main/engine/diagnostics/seasons';
import { seasonalStrength } from '@main/engine/diagnostics/stl';
import { seriesOf } from '../../support/data';
import { closeTo } from './matchers';
import { airline, autoregress, logPepper, noise, pepper, rejectionRate, returns, withGaps } from './series';

const seasons = (values, period = 12) => seasonsOf(seriesOf(values), period);

test('seasonal strength agrees with the forecast package', () => {
  // forecast:::seas.heuristic(ts(x, frequency = period))
  const cases = [
    [logPepper, 12],
    [airline.map(Math.log), 12],
    [returns.subarray(0, 61), 4],
    [pepper, 7],
  ];
  const strengths = cases.map(([values, period]) => seasonalStrength(values, period));
  expect(strengths).toEqual(closeTo([0.2802818183, 0.96445397, 0.2589500012, 0.144911979], 7));
});

test('seasonal indices agree with R', () => {
  // 100 * decompose(AirPassengers, "multiplicative")$figure
  const ratios = [
    91.023, 88.3625, 100.7366, 97.5906, 98.1378, 111.2776, 122.6556, 121.9911, 106.0492, 92.1757, 80.1178, 89.8824,
  ];
  expect([...seasonalIndices(airline, seasons(airline)).indices]).toEqual(closeTo(ratios, 3));
  // decompose(ts(r, frequency = 5))$figure
  const { kind, indices } = seasonalIndices(returns, seasons(returns, 5));
  expect(kind).toBe('difference');
  expect([...indices]).toEqual(
    closeTo([0.00647109118, -0.00378718004, -0.00534372055, 0.00202015882, 0.0006396506], 9),
  );
});

test('indices follow the calendar when the series starts in mid-year', () => {
  const series = seriesOf(airline);
  const fromJune = { ...series, times: series.times.subarray(5) };
  const { indices } = seasonalIndices(airline.subarray(5), seasonsOf(fromJune, 12));
  expect(indices.indexOf(Math.max(...indices))).toBe(6);
});

test('a holiday does not shift the weekdays', () => {
  const monday = dayNumber(2024, 1, 1);
  const times = Float64Array.of(0, 1, 3, 4, 7).map((day) => monday + day);
  const calendar = { frequency: 'daily', tradingDays: [0, 1, 2, 3, 4] };
  expect([...seasonsOf({ calendar, times }, 5).of]).toEqual([0, 1, 3, 4, 0]);
});

test('the F test of seasonal dummies agrees with R', () => {
  // e <- embed(y, 3); anova(lm(e[, 1] ~ e[, 2:3]), lm(e[, 1] ~ e[, 2:3] + factor(1:269 %% 12)))
  const { statistic, pValue } = seasonalDummyTest(logPepper, seasons(logPepper));
  expect([statistic, pValue]).toEqual(closeTo([2.85788762555, 0.001495053718], 8));
});

test.each([0, 1])('it keeps its size with gaps and an AR coefficient of %i', (phi) => {
  const months = seasons(noise(180, 1));
  const size = rejectionRate(800, (seed) =>
    seasonalDummyTest(withGaps(autoregress(noise(180, seed), phi), 0.05, seed), months),
  );
  expect(Math.abs(size - 0.05)).toBeLessThan(0.025);
});
