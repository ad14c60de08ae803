import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { sum } from '@main/engine/math/statistics';
import { GridFilter } from '@main/families/sv/engine/exact/filter';
import { gridPaths, smooth } from '@main/families/sv/engine/exact/smoother';
import { simulateSv, volatilityOf } from '../../../support/sv';
import { plainGrid, returns } from '../support';

const logLik = (volatility, shocks) => sum(new GridFilter(volatility, shocks).logDensities());
const between = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((value) => value / 100);
const volatilities = fc.record({
  muH: between(-8, 8),
  phi: between(-0.5, 0.9),
  kappa: between(-0.3, 0.3),
  sigmaUp: between(0.3, 0.7),
  sigmaDown: between(0.3, 0.7),
  nu: fc.constantFrom(Infinity, 4, 12),
  floor: fc.constantFrom(0, 1e-5),
});

function withGaps(shocks, ...indices) {
  return shocks.map((shock, t) => (indices.includes(t) ? NaN : shock));
}

describe('the grid filter', () => {
  it('gives the likelihood of docs/validation/scripts/stochastic-volatility.R on dem2gbp', () => {
    expect(logLik(volatilityOf({ muH: -2, phi: 0.93 }), returns.values)).toBeCloseTo(-994.720375, 5);
  });

  it('agrees with the plain filter and smoother', () => {
    fc.assert(
      fc.property(volatilities, fc.nat(999), (volatility, seed) => {
        const { values } = simulateSv(volatility, 25, seed);
        const plain = plainGrid(volatility, values);
        const paths = gridPaths(new GridFilter(volatility, values));
        expect(Math.abs(logLik(volatility, values) - plain.logLik)).toBeLessThan(1e-3);
        for (const name of ['predicted', 'filtered', 'smoothed']) {
          plain.means(name).forEach((mean, t) => expect(Math.abs(paths[name].mean[t] - mean)).toBeLessThan(1e-3));
        }
      }),
      { seed: 1, numRuns: 20 },
    );
  });

  it('gives the same from bands that are placed once as from bands placed at every step', () => {
    fc.assert(
      fc.property(volatilities, fc.nat(999), (drawn, seed) => {
        const volatility = { ...drawn, kappa: 0, sigmaDown: drawn.sigmaUp };
        const shocks = withGaps(simulateSv(volatility, 40, seed).values, 7, 8);
        // Feedback of any size at all makes the filter place its bands afresh.
        const [once, afresh] = [0, 1e-200].map((kappa) => smooth(new GridFilter({ ...volatility, kappa }, shocks)));
        expect(once.logLik).toBeCloseTo(afresh.logLik, 8);
        for (const name of ['muH', 'phi', 'sigmaUp', 'sigmaDown'])
          expect(once.score[name]).toBeCloseTo(afresh.score[name], 8);
      }),
      { seed: 2, numRuns: 10 },
    );
  });

  it.each([Infinity, 5])('integrates a missing shock out, with nu %s', (nu) => {
    const volatility = volatilityOf({ kappa: -0.3, sigmaUp: 0.6, sigmaDown: 0.3, nu });
    const shocks = withGaps(simulateSv(volatility, 20, 3).values, 0, 7, 8, 9, 15);
    expect(logLik(volatility, shocks)).toBeCloseTo(plainGrid(volatility, shocks).logLik, 3);
  });

  it('treats every other value missing as a model with phi squared', () => {
    const { values } = simulateSv(volatilityOf(), 200, 4);
    const thinned = volatilityOf({ phi: 0.81, sigmaUp: 0.4 * Math.sqrt(1.81), sigmaDown: 0.4 * Math.sqrt(1.81) });
    const gappy = values.map((value, t) => (t % 2 ? NaN : value));
    expect(logLik(volatilityOf(), gappy)).toBeCloseTo(
      logLik(
        thinned,
        values.filter((_, t) => t % 2 === 0),
      ),
      5,
    );
  });

  it('becomes the normal likelihood as the volatility stops moving', () => {
    const { values } = simulateSv(volatilityOf(), 100, 5);
    const normal = sum(values.map((value) => -0.5 * (Math.log(2 * Math.PI) + value * value)));
    expect(logLik(volatilityOf({ sigmaUp: 1e-6, sigmaDown: 1e-6 }), values)).toBeCloseTo(normal, 6);
  });

  it('stays finite through a shock of a million sds', () => {
    const shocks = simulateSv(volatilityOf(), 50, 6).values.with(20, 1e6);
    for (const nu of [Infinity, 200])
      expect(logLik(volatilityOf({ kappa: 0.2, nu }), shocks)).toBeGreaterThan(-Infinity);
  });
});

describe('the score from the smoother', () => {
  it('equals the slope of the likelihood in every parameter and in a shock', () => {
    fc.assert(
      fc.property(volatilities, fc.nat(999), (volatility, seed) => {
        const shocks = withGaps(simulateSv(volatility, 60, seed).values, 10, 11, 40);
        const { score, shockScores } = smooth(new GridFilter(volatility, shocks));
        const near = (slope, at) =>
          expect(Math.abs(slope - (at(1e-5) - at(-1e-5)) / 2e-5)).toBeLessThan(5e-3 + 1e-3 * Math.abs(slope));
        for (const [name, slope] of Object.entries(score)) {
          near(slope, (step) => logLik({ ...volatility, [name]: volatility[name] + step }, shocks));
        }
        near(shockScores[30] * shocks[30], (step) => logLik(volatility, shocks.with(30, shocks[30] * (1 + step))));
      }),
      { seed: 2, numRuns: 30 },
    );
  });
});
