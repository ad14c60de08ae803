import { describe, expect, it } from 'vitest';
import { cholesky, choleskySolve, multiply } from '@main/engine/math/matrix';
import { sum } from '@main/engine/math/statistics';
import { difference } from '@main/engine/series/difference';
import { readColumn } from '../../support/data';
import { fitted, ONION_COMPONENTS, PEPPER, plainTerms, simulated, stickyPrices } from './support';

/** Reads components from parameter names alone, as a user of the table would. */
function componentsNamed(values) {
  const labels = Object.keys(values).flatMap(
    (name) => /^(?:sigma(\d)|beta(\d)_0)$/.exec(name)?.slice(1).join('') ?? [],
  );
  const lagged = (prefix) => [1, 2].map((lag) => values[`${prefix}_${lag}`]).filter((value) => value !== undefined);
  const given = sum(labels.map((k) => values[`w${k}`] ?? 0));
  return labels.map((k) => ({
    weight: values[`w${k}`] ?? 1 - given,
    intercept: values[`c${k}`] ?? 0,
    ar: `phi${k}` in values ? [...new Array(k - 1).fill(0), values[`phi${k}`]] : lagged(`phi${k}`),
    baseVariance: values[`beta${k}_0`] ?? values[`sigma${k}`] ** 2,
    arch: lagged(`beta${k}`),
  }));
}

function numericalErrors({ model }, series) {
  const free = model.parameters.filter(({ role, se }) => role === 'estimated' && Number.isFinite(se));
  const steps = free.map(({ se }) => 2e-4 * se);
  const terms = (...moves) => {
    const listed = model.parameters.filter(({ role }) => role !== 'derived');
    const values = Object.fromEntries(listed.map(({ name, estimate }) => [name, estimate]));
    for (const [i, sign] of moves) values[free[i].name] += sign * steps[i];
    return plainTerms(componentsNamed(values), series, series.length - model.nObs);
  };
  const table = (cell) => free.map((_, i) => Float64Array.from(free, (_, j) => cell(i, j)));
  const corner = (i, j, a, b) => a * b * sum(terms([i, a], [j, b]));
  const factor = cholesky(
    table((i, j) => -sum([1, -1].flatMap((a) => [1, -1].map((b) => corner(i, j, a, b)))) / (4 * steps[i] * steps[j])),
  );
  const covariance = table((i, j) => Number(i === j)).map((unit) => choleskySolve(factor, unit));
  const scores = free.map((_, i) => {
    const below = terms([i, -1]);
    return terms([i, 1]).map((term, t) => (term - below[t]) / (2 * steps[i]));
  });
  const sandwich = multiply(
    multiply(
      covariance,
      table((i, j) => sum(scores[i].map((s, t) => s * scores[j][t]))),
    ),
    covariance,
  );
  return { logLik: sum(terms()), free, covariance, sandwich, gradient: scores.map(sum) };
}

const CHANGES = difference(PEPPER, 1);

describe("Louis's standard errors", () => {
  it.each([
    ['mar(2;2,2)', readColumn('lynx.csv'), {}],
    ['gmtd(2)', CHANGES, {}],
    ['mar-arch(2;1,1;1,1)', CHANGES, {}],
    ['mar-arch(2;2,1;2,1)', simulated(ONION_COMPONENTS, 400, 3).map((value) => 50 + 7 * value), {}],
    ['mar(3;1,0,1)', CHANGES, { w2: 0.2, c1: 0.001, sigma3: 0.09 }],
  ])('agree with a numerical Hessian for %s', (text, series, fixed) => {
    const fit = fitted(text, series, { fixed });
    const { logLik, free, covariance, sandwich, gradient } = numericalErrors(fit, series);
    expect(fit.model.logLik).toBeCloseTo(logLik, 8);
    expect(free.length).toBeGreaterThanOrEqual(fit.model.parameterCount - 1);
    free.forEach(({ se, robustSe }, i) => {
      expect(Math.abs(gradient[i] * se)).toBeLessThan(1e-3);
      expect(se / Math.sqrt(covariance[i][i])).toBeCloseTo(1, 2);
      expect(robustSe / Math.sqrt(sandwich[i][i])).toBeCloseTo(1, 2);
    });
  });

  it('give the implied weight the error of the other', () => {
    const { named } = fitted('mar(2;1,1)', CHANGES);
    expect(named.w2).toMatchObject({ role: 'derived', estimate: expect.closeTo(1 - named.w1.estimate, 12) });
    expect(named.w2.se).toBeCloseTo(named.w1.se, 12);
  });

  it('are those of least squares for one component', () => {
    const { named, model } = fitted('mar(1;0)', CHANGES);
    expect(named.c1.estimate).toBeCloseTo(sum(CHANGES) / model.nObs, 10);
    expect(named.c1.se).toBeCloseTo(named.sigma1.estimate / Math.sqrt(model.nObs), 8);
    expect(named.sigma1.se).toBeCloseTo(named.sigma1.estimate / Math.sqrt(2 * model.nObs), 8);
    expect(model.parameterCount).toBe(2);
  });

  it('are blank for the weights of components that cannot be told apart', () => {
    for (const sigma of [0.05, 0.06, 0.07, 0.08]) {
      const { named } = fitted('mar(2;0,0)', CHANGES, { fixed: { c1: 0, c2: 0, sigma1: sigma, sigma2: sigma } });
      expect(named.w1).toMatchObject({ se: NaN, note: { code: 'parameter-flat' } });
    }
  });

  it('are blank for the coefficients of a collapsed component', () => {
    const { named } = fitted('diff(1)+mar(2;1,1)', stickyPrices(250, 0.4, 1));
    expect(named.phi2_1).toMatchObject({ se: NaN, note: { code: 'mixture-parameter-collapsed' } });
    expect([named.w2.se, named.phi1_1.se].every((se) => se > 0.01)).toBe(true);
  });

  it('are blank, with the reason, on a constraint', () => {
    const calm = [{ weight: 1, intercept: 0, ar: [], baseVariance: 1, arch: [] }];
    const fits = [1, 2, 3, 4].map((seed) => fitted('mar-arch(1;0;3)', simulated(calm, 150, seed)).model);
    const zeros = fits.flatMap(({ parameters }) => parameters.filter(({ estimate }) => estimate === 0));
    expect(zeros.length).toBeGreaterThan(0);
    for (const zero of zeros) expect(zero).toMatchObject({ se: NaN, note: { code: 'parameter-on-constraint' } });
    expect(fits.find(({ status }) => status === 'boundary').degenerate).toBe(false);
  });
});
