import { describe, expect, it } from 'vitest';
import { simulateSv, volatilityOf } from '../../../support/sv';
import { estimateOf, fit, parameter, pepper, returns } from '../support';

const THRESHOLD = { mu: 0.002, ar1: 0.3, mu_h: -5.8, phi: 0.8, kappa: 0.15, sigma_up: 0.5, sigma_down: 0.3 };

describe('exact maximum likelihood', () => {
  // From docs/validation/scripts/stochastic-volatility.R; stochvol's posterior means are −2.05, 0.93 and 0.41.
  it('fits dem2gbp, and each larger model no worse', () => {
    const model = fit('sv', returns);
    expect(model).toMatchObject({ status: 'converged', likelihood: 'exact', nObs: 1974, parameterCount: 4 });
    expect(model.logLik).toBeCloseTo(-994.369816, 3);
    expect(estimateOf(model, 'mu_h')).toBeCloseTo(-2.0513, 3);
    expect(estimateOf(model, 'phi')).toBeCloseTo(0.9289, 3);
    expect(estimateOf(model, 'sigma_eta')).toBeCloseTo(0.40125, 3);
    const { sv, svl, svt } = fit('svt', returns).state.nested;
    expect(sv).toBeCloseTo(-994.369816, 3);
    expect(svl).toBeCloseTo(-992.588112, 3);
    expect(svt).toBeGreaterThan(svl);
  });

  it('only filters when every parameter is held', () => {
    const model = fit('arima(1,1,0)+svt', pepper, { fixed: THRESHOLD });
    expect(model.logLik).toBeCloseTo(367.800254, 3);
    expect(model.parameterCount).toBe(0);
    expect(estimateOf(model, 'delta')).toBeCloseTo(0.002 * 0.7, 12);
  });

  it('has standard errors that match the curvature of the profile likelihood', () => {
    const model = fit('arima(1,1,0)+svl', pepper);
    for (const name of ['ar1', 'mu_h', 'rho']) {
      const { estimate, se } = parameter(model, name);
      const falls = [-0.2, 0.2].map(
        (size) => model.logLik - fit('arima(1,1,0)+svl', pepper, { fixed: { [name]: estimate + size * se } }).logLik,
      );
      expect((falls[0] + falls[1]) / 0.04).toBeCloseTo(1, 1);
    }
  });

  it('reports the likelihood of the threshold model with the signs of its own shocks', () => {
    const model = fit('arima(1,1,0)+svt', pepper);
    const fixed = Object.fromEntries(Object.keys(THRESHOLD).map((name) => [name, estimateOf(model, name)]));
    expect(fit('arima(1,1,0)+svt', pepper, { fixed }).logLik).toBeCloseTo(model.logLik, 6);
    expect(model.state.nested.svt).toBeGreaterThan(model.state.nested.svl);
  });

  it('recovers a threshold model with t errors', () => {
    const volatility = volatilityOf({ kappa: -0.2, sigmaUp: 0.5, sigmaDown: 0.25, nu: 7 });
    const model = fit('ar(1)+svt+t', simulateSv(volatility, 2000, 1, { delta: 0.3, ar: 0.3 }).values);
    const truth = { delta: 0.3, ar1: 0.3, mu_h: 0, phi: 0.9, kappa: -0.2, sigma_up: 0.5, sigma_down: 0.25, nu: 7 };
    for (const [name, value] of Object.entries(truth)) {
      const { estimate, se } = parameter(model, name);
      expect(Math.abs(estimate - value), name).toBeLessThan(3 * se);
    }
  });

  it('mirrors the asymmetry when the series is negated', () => {
    const { values } = simulateSv(volatilityOf({ kappa: -0.2, sigmaUp: 0.6, sigmaDown: 0.3 }), 600, 2);
    const [model, mirrored] = [values, values.map((value) => -value)].map((each) => fit('svt+noconst', each));
    expect(estimateOf(mirrored, 'kappa')).toBeCloseTo(-estimateOf(model, 'kappa'), 4);
    expect(estimateOf(mirrored, 'sigma_down')).toBeCloseTo(estimateOf(model, 'sigma_up'), 4);
  });

  it('reaches the same maximum from a bad warm start', () => {
    const bad = fit('arima(1,1,0)+sv', pepper, { fixed: { mu: 0.05, ar1: -0.5, mu_h: -2, phi: 0.2, sigma_eta: 2 } });
    expect(fit('arima(1,1,0)+sv', pepper, { warmStart: bad }).logLik).toBeCloseTo(373.432952, 3);
  });
});
