import { describe, expect, it } from 'vitest';
import { cholesky, choleskySolve, dot } from '@main/engine/math/matrix';
import { mean, sum } from '@main/engine/math/statistics';
import { family } from '@main/families/sv/engine';
import { kalmanFilter, kalmanPaths } from '@main/families/sv/engine/qml/kalman';
import { logSquares } from '@main/families/sv/engine/qml/log-squares';
import { sampleOf } from '../../../support/data';
import { worded } from '../../../support/notes';
import { simulateSv, volatilityOf } from '../../../support/sv';
import { cumulative, detailsOf, estimateOf, fit, parameter, returns } from '../support';

describe('the Kalman filter of the log squares', () => {
  it('gives the normal likelihood and the conditional means of the whole sample, with a gap', () => {
    const model = { omega: -1, phi: 0.8, muStar: 0, gammaStar: 0, residualUp: 0.3, residualDown: 0.3, sigma2Xi: 4 };
    const shocks = simulateSv(volatilityOf(), 15, 1).values.with(6, NaN);
    const z = logSquares(shocks, 0);
    const seen = [...z.keys()].filter((t) => t !== 6);
    const covariances = (s) => Float64Array.from(seen, (t) => (0.3 / 0.36) * 0.8 ** Math.abs(s - t));
    const lower = cholesky(seen.map((s, i) => covariances(s).map((value, j) => (i === j ? value + 4 : value))));
    const centred = Float64Array.from(seen, (t) => z[t] + 1);
    const solved = choleskySolve(lower, centred);
    const logLik =
      -0.5 * (14 * Math.log(2 * Math.PI) + dot(centred, solved)) - sum(lower.map((row, i) => Math.log(row[i])));
    expect(sum(kalmanFilter(model, shocks, z).logDensities)).toBeCloseTo(logLik, 10);
    const { smoothed } = kalmanPaths(model, 0, shocks, z);
    smoothed.mean.forEach((h, t) => {
      expect(h).toBeCloseTo(dot(covariances(t), solved), 10);
      expect(smoothed.variance[t]).toBeCloseTo(
        0.3 / 0.36 - dot(covariances(t), choleskySolve(lower, covariances(t))),
        10,
      );
    });
  });

  it('follows equation 25 of Ghosh, Gurung and Prajneshu (2015)', () => {
    const model = {
      omega: -1,
      phi: 0.8,
      muStar: -0.1,
      gammaStar: -0.2,
      residualUp: 0.4,
      residualDown: 0.1,
      sigma2Xi: 4,
    };
    const { values } = simulateSv(volatilityOf(), 30, 2);
    const z = logSquares(values, 0);
    const { predicted, filtered } = kalmanPaths(model, 0, values, z);
    for (let t = 0; t < 29; t++) {
      const [h, p, s] = [predicted.mean[t], predicted.variance[t], Math.sign(values[t])];
      expect(predicted.mean[t + 1]).toBeCloseTo(
        (0.8 * (4 * h + p * (z[t] + 1)) - (z[t] + 1 - h) * 0.2 * s) / (p + 4) - 0.1 * s,
        12,
      );
      expect(predicted.variance[t + 1]).toBeCloseTo(
        filtered.variance[t] * (0.8 + (0.2 * s) / 4) ** 2 + (s > 0 ? 0.4 : 0.1),
        12,
      );
    }
  });
});

describe('quasi-maximum likelihood', () => {
  it('matches KFAS on dem2gbp', () => {
    const model = fit('sv(qml)', returns);
    expect(model.likelihood).toBe('quasi');
    expect(model.logLik).toBeCloseTo(-4530.3287, 3);
    expect(estimateOf(model, 'phi')).toBeCloseTo(0.975278, 4);
    expect(estimateOf(model, 'sigma_eta')).toBeCloseTo(0.209119, 3);
    expect(estimateOf(model, 'sigma2_xi')).toBeCloseTo(5.377916, 3);
    expect(estimateOf(model, 'mu')).toBeCloseTo(mean(returns.values), 10);
  });

  it('recovers the threshold and the signed parameters', () => {
    const volatility = volatilityOf({ kappa: -0.3, sigmaUp: 0.6, sigmaDown: 0.3 });
    const model = fit('ar(1)+svt(qml)', simulateSv(volatility, 8000, 3, { delta: 0.3, ar: 0.3 }).values);
    const explained = 0.09 * (1 - 2 / Math.PI);
    const truth = {
      delta: 0.3,
      ar1: 0.3,
      mu_h: 0,
      phi: 0.9,
      mu_star: -0.3 * 0.7979,
      gamma_star: -0.3 * 1.1061,
      sigma2_1: 0.36 + explained,
      sigma2_2: 0.09 + explained,
      sigma2_xi: Math.PI ** 2 / 2,
      kappa: -0.3,
      sigma_up: 0.6,
    };
    for (const [name, value] of Object.entries(truth)) {
      const { estimate, robustSe } = parameter(model, name);
      expect(Math.abs(estimate - value), name).toBeLessThan(3 * robustSe);
    }
  });

  it("uses Fuller's offset when a shock is zero, and says so", () => {
    const model = fit('sv(qml)+noconst', simulateSv(volatilityOf(), 400, 4).values.with(9, 0));
    expect(model.logLik).toBeGreaterThan(-Infinity);
    expect(worded(model.warnings)).toMatch(/A shock is zero.*Fuller/);
  });

  it('does not count the rounding of coarse prices twice in its forecast variance', () => {
    const changes = simulateSv(volatilityOf({ sigmaUp: 0.01, sigmaDown: 0.01 }), 600, 1).values;
    const sample = sampleOf(cumulative(changes).map((price) => 2 * Math.round(price / 2)));
    const run = family.run(fit('diff(1)+sv(qml)', sample), sample);
    const squares = sample.values.subarray(1).map((price, t) => {
      const law = run.oneStep(t + 1);
      return (price - law.mean) ** 2 / law.variance;
    });
    expect(Math.abs(mean(squares) - 1)).toBeLessThan(0.04);
  });

  it('offers to fix the measurement variance in a short sample, and takes the offer', () => {
    const { values } = simulateSv(volatilityOf(), 100, 5);
    expect(worded(fit('svt(qml)', values).warnings)).toMatch(/Fix sigma2_xi at 4.9348/);
    const model = fit('svt(qml)', values, { fixed: { sigma2_xi: Math.PI ** 2 / 2 } });
    expect(parameter(model, 'sigma2_xi')).toMatchObject({ estimate: Math.PI ** 2 / 2, role: 'fixed' });
    expect(worded(model.warnings)).not.toMatch(/Fix sigma2_xi/);
    expect(worded(model.warnings)).toMatch(/100 observations say little/);
  });

  it('keeps the noise of the log squares out of the forecast limits of short series', () => {
    const fits = Array.from({ length: 15 }, (_, seed) => {
      const { values } = simulateSv(volatilityOf({ sigmaUp: 0.01, sigmaDown: 0.01 }), 100, seed);
      return fit('svt(qml)', values);
    });
    const held = fits.filter(({ warnings }) => /sigma2_xi came out at/.test(worded(warnings)));
    expect(held.length).toBeGreaterThan(0);
    for (const model of held) expect(model.status).toBe('boundary');
    for (const model of fits) expect(estimateOf(model, 'sigma2_xi')).toBeGreaterThanOrEqual(2);
  });

  it('has the criteria of equations 26 and 27 where the volatility is constant', () => {
    const sample = sampleOf([1, -2, 3, -1]);
    const fixed = { mu: 0, mu_h: Math.log(4), phi: 0, sigma_eta: 0.3, sigma2_xi: 5 };
    const deviance = 2 * (4 * Math.log(2) + (0.5 * 15) / 4);
    const { aic, bic } = detailsOf(fit('sv(qml)', sample, { fixed }), sample).kalman;
    expect(aic).toBeCloseTo(deviance + 2, 10);
    expect(bic).toBeCloseTo(deviance + Math.log(5), 10);
  });
});
