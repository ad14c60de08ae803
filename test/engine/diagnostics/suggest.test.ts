import { seasonalPeriod } from '@shared/calendar';
import { describe, expect, test } from 'vitest';
import { chooseDifferencing, chooseLog } from '@main/engine/diagnostics/choose';
import { assessSeries, suggestionFrom } from '@main/engine/diagnostics/suggest';
import { readColumn, seriesOf } from '../../support/data';
import { noteText } from '../../support/notes';
import { airline, autoregress, garchShocks, logPepper, noise, pepper } from './series';

const suggestionFor = (series) => suggestionFrom(assessSeries(series, seasonalPeriod(series.calendar)), series);

const undated = (values) => seriesOf(values, { calendar: { frequency: 'none' } });

describe('chooseLog', () => {
  const walk = autoregress(noise(400, 3), 1);
  const lowest = Math.min(...walk);

  test('tells proportional changes from additive ones, in any units', () => {
    for (const unit of [1e-4, 1, 1e4]) {
      expect(chooseLog(walk.map((x) => unit * Math.exp(0.1 * x))).log).toBe(true);
      expect(chooseLog(walk.map((x) => unit * (x - lowest + 1))).log).toBe(false);
    }
  });

  test('declines a zero, and says why', () => {
    expect(chooseLog(walk.map((x) => x - lowest))).toMatchObject({
      log: false,
      reason: { code: 'no-logs-not-positive' },
    });
  });
});

describe('chooseDifferencing', () => {
  test('agrees with nsdiffs and ndiffs of the forecast package', () => {
    const centre = logPepper.reduce((a, b) => a + b) / logPepper.length;
    const summed = autoregress(
      logPepper.map((y) => y - centre),
      1,
    );
    expect(chooseDifferencing(logPepper, 12)).toMatchObject({ d: 1, seasonalD: 0 });
    expect(chooseDifferencing(airline.map(Math.log), 12)).toMatchObject({ d: 1, seasonalD: 1 });
    expect(chooseDifferencing(readColumn('nile.csv'), 1).d).toBe(1);
    expect(chooseDifferencing(readColumn('dem2gbp.csv'), 1).d).toBe(0);
    expect(chooseDifferencing(summed, 1).d).toBe(2);
  });

  test('keeps a seasonal difference that is given, and does not test rounding error', () => {
    expect(chooseDifferencing(airline, 12, 0).seasonalD).toBe(0);
    const { d, reasons } = chooseDifferencing(
      new Float64Array(80).map((_, t) => 1e5 + 0.1 * t),
      12,
    );
    expect(d).toBe(1);
    expect(noteText(reasons[1])).toMatch(/do not vary/);
  });
});

test.each([
  ['white noise', undated(noise(500, 1)), 'arma(0,0)', false],
  ['an autoregression', undated(autoregress(noise(500, 1), 0.5)), 'ar(1)', false],
  [
    'a price with GARCH returns',
    undated(autoregress(garchShocks(900, 2, 0.1, 0.8), 1).map((x) => Math.exp(x / 20))),
    'diff(1)+garch(1,1)',
    true,
  ],
  // ADF and Phillips–Perron both reject a unit root in their seasonal differences.
  ['the airline passengers', seriesOf(airline), 'sarima(2,0,0)(0,1,1)+t', true],
  ['pepper', seriesOf(pepper), 'arima(1,1,0)+season(2)+garch(1,1)+t', true],
  ['a fixed price', seriesOf(new Float64Array(60).fill(1500)), 'naive', false],
  ['thirteen points', seriesOf(readColumn('thirteen.csv')), 'naive', false],
])('the model suggested for %s', (_, series, model, log) => {
  expect(suggestionFor(series)).toMatchObject({ model, log });
});

test('a market that closes each summer is still tested for ARCH, and gets no seasonal difference', () => {
  const { shocks, differencing } = assessSeries(seriesOf(airline.map((value, t) => (t % 12 === 4 ? NaN : value))), 12);
  expect(differencing.seasonalD).toBe(0);
  expect(shocks.archLm.pValue).toBeGreaterThan(0);
});

test('a price that mostly repeats is given no variance equation or t errors', () => {
  const held = pepper.map((_, t) => pepper[t - (t % 5)]);
  expect(suggestionFor(seriesOf(held)).model).not.toMatch(/garch|\+t$/);
});
