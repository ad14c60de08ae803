import { describe, expect, it } from 'vitest';
import { Refusal } from '@shared/refusal';
import { Random } from '@main/engine/math/random';
import { family } from '@main/families/sv/engine';
import { sampleOf } from '../../support/data';
import { worded } from '../../support/notes';
import { simulateSv, volatilityOf } from '../../support/sv';
import { cumulative, estimateOf, fit, parameter } from './support';

const FEW = { tuning: { particles: 100 } };
const METHODS = ['exact', 'qml', 'particle'];

function noise(length, seed) {
  const random = new Random(seed);
  return Float64Array.from({ length }, () => random.normal());
}

function expectForecasts(model, values) {
  const run = family.run(model, sampleOf(values));
  const { mean, variance } = run.moments(values.length, 12);
  expect([model.logLik, ...mean, ...variance, run.oneStep(values.length).quantile(0.975)].every(Number.isFinite)).toBe(
    true,
  );
}

describe.each(METHODS)('stochastic volatility by %s', (method) => {
  it('does not depend on the units', () => {
    const { values } = simulateSv(volatilityOf({ kappa: -0.2 }), 300, 1, { delta: 0.3, ar: 0.3 });
    const base = fit(`ar(1)+svl(${method})`, values, FEW);
    for (const factor of [1e-4, 1e4]) {
      const model = fit(
        `ar(1)+svl(${method})`,
        values.map((value) => factor * value),
        FEW,
      );
      expect(model.logLik).toBeCloseTo(base.logLik - (method === 'qml' ? 0 : 300 * Math.log(factor)), 3);
      for (const name of ['ar1', 'phi', 'rho']) expect(estimateOf(model, name)).toBeCloseTo(estimateOf(base, name), 3);
      expect(estimateOf(model, 'mu_h')).toBeCloseTo(estimateOf(base, 'mu_h') + 2 * Math.log(factor), 3);
      expect(parameter(model, 'mu').se / factor).toBeCloseTo(parameter(base, 'mu').se, 4);
    }
  });

  it('gives estimates and forecasts for white noise, and a reason for each missing standard error', () => {
    for (let seed = 1; seed <= 6; seed++) {
      const model = fit(`sv(${method})`, noise(120, seed), FEW);
      expectForecasts(model, noise(120, seed));
      for (const { se, note } of model.parameters) expect(se > 0 || note !== undefined).toBe(true);
    }
  });

  it('warns about a sample of 60', () => {
    const { values } = simulateSv(volatilityOf(), 60, 2);
    const model = fit(`ar(1)+svt(${method})`, values, FEW);
    expectForecasts(model, values);
    expect(worded(model.warnings)).toMatch(/60 observations/);
  });

  it('forecasts rounded prices with one held for 15 weeks', () => {
    const prices = cumulative(
      noise(200, 3).map((z) => 60 * z),
      3000,
    ).map((price) => 50 * Math.round(price / 50));
    const model = fit(`diff(1)+sv(${method})+noconst`, prices.fill(prices[100], 100, 115), FEW);
    expectForecasts(model, prices);
  });

  it('skips missing values and says so', () => {
    const values = simulateSv(volatilityOf(), 200, 4).values.map((value, t) => (t % 20 === 7 ? NaN : value));
    const model = fit(`ar(1)+sv(${method})`, values, FEW);
    expectForecasts(model, values);
    expect(model.nObs).toBe(190);
    expect(worded(model.warnings)).toMatch(/10 missing values are skipped/);
  });

  it('refuses what it cannot fit, with the remedy', () => {
    const attempt =
      (values, fixed = {}) =>
      () =>
        fit(`ar(1)+svl(${method})`, values, { fixed });
    expect(attempt(noise(13, 1))).toThrow(/needs at least \d+ observations/);
    expect(attempt(new Float64Array(50).fill(7))).toThrow(Refusal);
    expect(attempt(noise(50, 1), { sigma_eat: 0.3 })).toThrow(/Did you mean sigma_eta/);
    expect(attempt(noise(50, 1), { phi: 1 })).toThrow(/phi cannot be fixed at 1/);
    expect(attempt(noise(50, 1), { sigma_eta: -1 })).toThrow(/sigma_eta cannot be fixed/);
    expect(attempt(noise(50, 1), { mu_h: 1e4 })).toThrow(/mu_h cannot be fixed/);
  });
});

describe('stochastic volatility', () => {
  it('flags a fit that leans on the variance floor', () => {
    const changes = noise(150, 5).map((z, t) => (t % 10 < 4 ? 0 : z));
    const model = fit(
      'diff(1)+sv',
      cumulative(changes, 100).map((price) => Math.round(100 * price) / 100),
    );
    expect(model).toMatchObject({ status: 'boundary', degenerate: true });
    expect(worded(model.warnings)).toMatch(/variance floor/);
  });

  it('flags the persistence that a break in the variance mimics, and still forecasts', () => {
    const values = noise(600, 6).map((z, t) => (t < 300 ? z : 10 * z));
    const model = fit('sv', values);
    expect(worded(model.warnings)).toMatch(/phi is 0\.99.*break/);
    expect(Math.sqrt(family.run(model, sampleOf(values)).moments(600, 1).variance[0]) / 10).toBeCloseTo(1, 0);
  });

  it('refuses a volatility held still, and survives one held absurdly low', () => {
    const fixed = { mu: 0, mu_h: 0, phi: 0.8, kappa: 0, sigma_up: 0, sigma_down: 0 };
    expect(() => fit('svt', noise(50, 1), { fixed })).toThrow(/sigma_up cannot be fixed at 0/);
    const absurd = { mu: 0, mu_h: -59, phi: 0.99, sigma_eta: 5 };
    for (const text of ['sv', 'sv(particle)']) {
      const model = fit(text, noise(50, 1), { ...FEW, fixed: absurd });
      expect(Number.isFinite(model.logLik) || model.status === 'failed').toBe(true);
    }
  });

  it('names an outlier', () => {
    expect(worded(fit('sv', noise(200, 7).with(149, 50)).warnings)).toMatch(/The shock at row 150 is \d+ times/);
  });
});
