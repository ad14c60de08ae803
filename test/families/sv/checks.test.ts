import { describe, expect, it } from 'vitest';
import { correlogram } from '@main/engine/diagnostics/correlogram';
import { Random } from '@main/engine/math/random';
import { mean } from '@main/engine/math/statistics';
import { symmetryTest, theoreticalAcf } from '@main/families/sv/engine/checks';
import { sampleOf } from '../../support/data';
import { simulateSv, volatilityOf } from '../../support/sv';
import { detailsOf, fit } from './support';

describe('the autocorrelations of the squares', () => {
  it('have their closed form without leverage', () => {
    const spread = 0.16 / 0.19;
    const { theoretical, approximate } = theoreticalAcf(volatilityOf(), 5);
    theoretical.forEach((value, k) => {
      expect(value).toBeCloseTo(Math.expm1(spread * 0.9 ** (k + 1)) / (3 * Math.exp(spread) - 1), 8);
      expect(approximate[k]).toBeCloseTo((0.9 ** (k + 1) * Math.expm1(spread)) / (3 * Math.exp(spread) - 1), 10);
    });
  });

  it('match a long simulation of the threshold model', () => {
    const volatility = volatilityOf({ phi: 0.5, kappa: -0.5, sigmaUp: 0.1, sigmaDown: 0.4 });
    const { acf } = correlogram(
      simulateSv(volatility, 1_000_000, 1).values.map((value) => value * value),
      3,
    );
    theoreticalAcf(volatility, 3).theoretical.forEach((value, k) =>
      expect(Math.abs(value - acf[k])).toBeLessThan(0.008),
    );
  });
});

describe('the symmetry test', () => {
  const rejectionRate = (draw) =>
    mean(
      Array.from({ length: 400 }, (_, seed) => {
        const random = new Random(seed);
        return Number(symmetryTest(Float64Array.from({ length: 300 }, () => draw(random))).symmetry.pValue < 0.05);
      }),
    );

  it('keeps its size under fat tails, and finds skewness', () => {
    expect(rejectionRate((random) => random.unitStudent(7))).toBeLessThan(0.075);
    expect(rejectionRate((random) => random.gamma(8))).toBeGreaterThan(0.9);
  });
});

describe('the checks of phi and the regimes', () => {
  const sample = sampleOf(simulateSv(volatilityOf({ sigmaUp: 0.7, sigmaDown: 0.2 }), 6000, 2).values);
  const truth = { mu: 0, mu_h: 0, phi: 0.9, kappa: 0, sigma_up: 0.7, sigma_down: 0.2 };
  const zScores = (fixed) => {
    const { phiRegression, regimes } = detailsOf(fit('svt', sample, { fixed }), sample).checks;
    return [{ ...phiRegression.filtered, implied: fixed.phi }, regimes.up, regimes.down].map(
      ({ estimate, implied, se }) => (estimate - implied) / se,
    );
  };

  it('pass at the truth', () => {
    for (const z of zScores(truth)) expect(Math.abs(z)).toBeLessThan(3);
  });

  it('fail when phi is too low, or the regimes are swapped', () => {
    expect(zScores({ ...truth, phi: 0.6 })[0]).toBeGreaterThan(4);
    const [, up, down] = zScores({ ...truth, sigma_up: 0.2, sigma_down: 0.7 });
    expect(up).toBeGreaterThan(3);
    expect(down).toBeLessThan(-3);
  });
});
