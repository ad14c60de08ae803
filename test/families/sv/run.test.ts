import { describe, expect, it } from 'vitest';
import { Random } from '@main/engine/math/random';
import { normalCdf } from '@main/engine/math/special';
import { mean, sum, variance } from '@main/engine/math/statistics';
import { family } from '@main/families/sv/engine';
import { sampleOf } from '../../support/data';
import { simulateSv, volatilityOf } from '../../support/sv';
import { detailsOf, fit, pepper } from './support';

const THRESHOLD = { mu: 0.002, ar1: 0.3, mu_h: -5.8, phi: 0.8, kappa: 0.3, sigma_up: 0.5, sigma_down: 0.2 };
const CALM = { mu: 0, mu_h: 0, phi: 0, sigma_eta: 1e-6 };
const runOf = (text, sample, fixed) => family.run(fit(text, sample, { fixed }), sample);
const noise = (length) => simulateSv(volatilityOf(), length, 1).values;

describe('one-step laws', () => {
  it.each(['svt', 'svt+t'])('multiply to the likelihood of %s, across gaps too', (text) => {
    const sample = { ...pepper, values: pepper.values.with(50, NaN).with(51, NaN).with(90, NaN) };
    const model = fit(`arima(1,1,0)+${text}`, sample, { fixed: { ...THRESHOLD, ...(text === 'svt+t' && { nu: 6 }) } });
    const run = family.run(model, sample);
    expect(sum(sample.values.map((value, t) => run.oneStep(t)?.logPdf(value) || 0))).toBeCloseTo(model.logLik, 7);
    expect(run.oneStep(0)).toBeNull();
  });

  it.each([{}, { nu: 5 }])('have a density, distribution, quantiles and variance that agree (%o)', (extra) => {
    const law = runOf(`arima(1,1,0)+svt${extra.nu ? '+t' : ''}`, pepper, { ...THRESHOLD, ...extra }).oneStep(271);
    for (const probability of [1e-6, 0.025, 0.4, 0.5, 0.9])
      expect(law.cdf(law.quantile(probability)) / probability).toBeCloseTo(1, 8);
    const offsets = Float64Array.from({ length: 40_000 }, (_, k) => (k + 0.5) * 1e-4);
    const masses = offsets.map((offset) => 1e-4 * Math.exp(law.logPdf(law.mean + offset)));
    expect(0.5 + sum(masses.subarray(0, 1000))).toBeCloseTo(law.cdf(law.mean + 0.1), 6);
    expect((2 * sum(masses.map((mass, k) => mass * offsets[k] ** 2))) / law.variance).toBeCloseTo(1, 3);
  });

  it('undo logs like a lognormal when the volatility is constant, and have no mean under t errors', () => {
    const sample = sampleOf(noise(30));
    expect(
      runOf('sv', sample, { ...CALM, mu_h: Math.log(0.04) })
        .oneStep(30)
        .expMoment(1),
    ).toBeCloseTo(Math.exp(0.02), 3);
    expect(
      runOf('sv+t', sample, { ...CALM, nu: 8 })
        .oneStep(30)
        .expMoment(1),
    ).toBe(Infinity);
  });

  it('widen after a gap by the shocks that were missed', () => {
    const sample = sampleOf(noise(30).with(10, NaN).with(11, NaN));
    expect(runOf('diff(1)+sv', sample, CALM).oneStep(12).variance).toBeCloseTo(3, 4);
    expect(runOf('diff(1)+sv', sample, CALM).oneStep(13).variance).toBeCloseTo(1, 4);
    expect(runOf('ar(1)+sv', sample, { ...CALM, ar1: 0.8 }).oneStep(12).variance).toBeCloseTo(2.0496, 4);
    expect(runOf('ma(1)+sv', sample, { ...CALM, ma1: 0.5 }).oneStep(12).variance).toBeCloseTo(1.25, 4);
  });

  it('give uniform probabilities on data from the model', () => {
    const sample = sampleOf(simulateSv(volatilityOf({ kappa: 0.3, sigmaUp: 0.5, sigmaDown: 0.2 }), 3000, 2).values);
    const fixed = { mu: 0, mu_h: 0, phi: 0.9, kappa: 0.3, sigma_up: 0.5, sigma_down: 0.2 };
    const probabilities = runOf('svt', sample, fixed).standardisedResiduals().map(normalCdf).sort();
    expect(Math.max(...probabilities.map((p, k) => Math.abs(p - (k + 0.5) / 3000))) * Math.sqrt(3000)).toBeLessThan(
      1.63,
    );
  });
});

describe('forecasts', () => {
  it.each([{}, { nu: 10 }])('have the moments of simulated paths at every step (%o)', (extra) => {
    const run = runOf(`arima(1,1,0)+svt${extra.nu ? '+t' : ''}`, pepper, { ...THRESHOLD, ...extra });
    const moments = run.moments(200, 24);
    expect(moments.variance[0] / run.oneStep(200).variance).toBeCloseTo(1, 9);
    run.simulate(200, 24, 40_000, new Random(1)).forEach((paths, step) => {
      expect(Math.abs(mean(paths) - moments.mean[step])).toBeLessThan(4 * Math.sqrt(moments.variance[step] / 40_000));
      expect(Math.abs(variance(paths) / moments.variance[step] - 1)).toBeLessThan(0.05);
    });
  });

  it('tell the variance of a shock from that of a forecast', () => {
    const { variance, shockVariance } = runOf('ar(1)+sv', sampleOf(noise(30)), { ...CALM, ar1: 0.8 }).moments(30, 3);
    [1, 1.64, 2.0496].forEach((value, step) => expect(variance[step]).toBeCloseTo(value, 4));
    shockVariance.forEach((value) => expect(value).toBeCloseTo(1, 4));
  });

  it('tend to the stationary lognormal variance', () => {
    const sample = sampleOf(noise(50));
    const model = fit('svl', sample, { fixed: { mu: 0, mu_h: -1, phi: 0.9, sigma_eta: 0.4, rho: -0.6 } });
    const { mean, variance, shockVariance } = detailsOf(model, sample, { horizon: 300 }).forecast;
    expect(mean[299]).toBeCloseTo(-1, 8);
    expect(variance[299]).toBeCloseTo(0.16 / 0.19, 8);
    expect(shockVariance[299]).toBeCloseTo(Math.exp(-1 + 0.08 / 0.19), 5);
  });

  it('do not look past their origin', () => {
    const model = fit('arima(1,1,0)+svt', pepper, { fixed: THRESHOLD });
    const [run, changed] = [1, 10].map((factor) =>
      family.run(model, { ...pepper, values: pepper.values.map((value, t) => (t < 100 ? value : factor * value)) }),
    );
    expect(changed.moments(100, 6)).toEqual(run.moments(100, 6));
    expect(changed.oneStep(100).quantile(0.1)).toBeCloseTo(run.oneStep(100).quantile(0.1), 12);
  });
});
