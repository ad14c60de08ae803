import { describe, expect, it } from 'vitest';
import { worded } from '../../../support/notes';
import { simulateSv, volatilityOf } from '../../../support/sv';
import { estimateOf, fit, parameter, pepper } from '../support';

const FEW = { tuning: { particles: 200 } };

describe('particle EM', () => {
  it.each([
    ['ar(1)+sv', {}],
    ['arma(1,1)+svl', { kappa: -0.25 }],
    ['svt+noconst+t', { kappa: -0.15, sigmaUp: 0.6, sigmaDown: 0.35, nu: 6 }],
  ])('ends near the exact estimates of %s', (text, overrides) => {
    const { values } = simulateSv(volatilityOf(overrides), 700, 1, text.includes('ar') ? { delta: 0.3, ar: 0.5 } : {});
    const model = fit(text.replace(/sv\w?/, '$&(particle)'), values, { tuning: { particles: 500 } });
    expect(model).toMatchObject({ status: 'converged', likelihood: 'simulated' });
    for (const { name, estimate, se } of fit(text, values).parameters) {
      expect(Math.abs(estimateOf(model, name) - estimate), name).toBeLessThan(0.6 * se);
    }
    const { trace, exactLogLik, monteCarloError } = model.state.particle;
    expect(Math.abs(model.logLik - exactLogLik)).toBeLessThan(3 * monteCarloError);
    expect(trace.parameters).toHaveLength(model.parameterCount);
  });

  it('gives the same digits for one seed, and others for another', () => {
    const [first, again, other] = [1, 1, 2].map((seed) => fit('diff(1)+sv(particle)', pepper, { ...FEW, seed }));
    expect(again).toEqual(first);
    expect(estimateOf(other, 'phi')).not.toBe(estimateOf(first, 'phi'));
  });

  it('holds what is fixed', () => {
    const model = fit('diff(1)+svl(particle)', pepper, { ...FEW, fixed: { phi: 0.9, rho: -0.3 } });
    expect(parameter(model, 'phi')).toMatchObject({ estimate: 0.9, role: 'fixed' });
    expect(model.state.volatility.kappa).toBeCloseTo(-0.3 * estimateOf(model, 'sigma_eta'), 12);
  });

  it('has a finite likelihood and names the date when one shock of 50 sds takes all the weight', () => {
    const values = simulateSv(volatilityOf({ sigmaUp: 0.2, sigmaDown: 0.2 }), 200, 2).values.with(99, 50);
    const model = fit('sv(particle)', values, FEW);
    expect(model.logLik).toBeGreaterThan(-Infinity);
    expect(worded(model.warnings)).toMatch(/effective sample size fell to 1\.\d of 200 particles at row 100/);
  });
});
