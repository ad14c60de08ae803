import { expect, test } from 'vitest';
import { LOG_TWO_PI } from '@main/engine/math/special';
import { mean, sum } from '@main/engine/math/statistics';
import { maximiseLikelihood } from '@main/engine/estimation/maximum-likelihood';
import { readColumn } from '../../support/data';
import { noteText } from '../../support/notes';

const flows = readColumn('nile.csv');
const n = flows.length;
const moment = (power, about = mean(flows)) => mean(flows.map((value) => (value - about) ** power));

/** A normal sample, standardised roughly, with the variance searched as its log. */
function normalProblem(overrides = {}) {
  const z = flows.map((value) => (value - 900) / 150);
  const contributions = ([mu, logVariance]) =>
    z.map((value) => -0.5 * (LOG_TWO_PI + logVariance + (value - mu) ** 2 / Math.exp(logVariance)));
  return {
    parameters: [
      { name: 'mu', unit: 150, offset: 900 },
      { name: 'sigma2', offset: Math.log(150 ** 2) },
    ],
    transform: { toReported: (v) => void (v[1] = Math.exp(v[1])), fromReported: (v) => void (v[1] = Math.log(v[1])) },
    derived: [{ name: 'sigma', value: (values) => Math.sqrt(values[1]) }],
    starts: [Float64Array.of(3, 2), Float64Array.of(-1, -1)],
    logJacobian: -n * Math.log(150),
    logLik: (theta) => sum(contributions(theta)),
    contributions,
    ...overrides,
  };
}

test('estimates and both kinds of error match the closed forms for a normal sample', () => {
  const { parameters, logLik, status } = maximiseLikelihood(normalProblem());
  const [mu, sigma2, sigma] = parameters;
  expect(status).toBe('converged');
  expect(logLik).toBeCloseTo((-n / 2) * (LOG_TWO_PI + Math.log(moment(2)) + 1), 6);
  expect(mu.estimate).toBeCloseTo(mean(flows), 2);
  expect(mu.se).toBeCloseTo(Math.sqrt(moment(2) / n), 3);
  expect(sigma2.se / (moment(2) * Math.sqrt(2 / n))).toBeCloseTo(1, 4);
  expect(sigma2.robustSe / Math.sqrt((moment(4) - moment(2) ** 2) / n)).toBeCloseTo(1, 4);
  expect(sigma.se).toBeCloseTo(Math.sqrt(moment(2) / (2 * n)), 3);
});

test('a value is held in the units of the sample', () => {
  const { parameters, parameterCount } = maximiseLikelihood(normalProblem(), { fixed: { mu: 800 } });
  expect(parameters[0]).toMatchObject({ estimate: 800, role: 'fixed', se: NaN });
  expect(parameters[1].estimate / moment(2, 800)).toBeCloseTo(1, 4);
  expect(parameterCount).toBe(1);
});

test('with everything held the likelihood is only evaluated', () => {
  const { logLik, status } = maximiseLikelihood(normalProblem(), { fixed: { mu: 800, sigma2: 1e4 } });
  expect(status).toBe('converged');
  expect(logLik).toBeCloseTo((-n / 2) * (LOG_TWO_PI + Math.log(1e4) + moment(2, 800) / 1e4), 8);
});

test.each([
  [{ sgima2: 1 }, /Did you mean sigma2/],
  [{ sigma: 1 }, /follows from the other/],
  [{ sigma2: -1 }, /sigma2 cannot be fixed at -1/],
])('refuses to hold %o', (fixed, message) => {
  expect(() => maximiseLikelihood(normalProblem(), { fixed })).toThrow(message);
});

test('an estimate on a bound is flagged and costs the others nothing', () => {
  const problem = normalProblem();
  problem.parameters[0].upper = 0;
  const { status, parameters, onBoundary } = maximiseLikelihood(problem);
  expect([status, onBoundary]).toEqual(['boundary', ['mu']]);
  expect(parameters[0]).toMatchObject({ estimate: 900, se: NaN, note: { code: 'parameter-on-constraint' } });
  expect(parameters[1].se / (moment(2, 900) * Math.sqrt(2 / n))).toBeCloseTo(1, 4);
});

test('only the parameters that the data cannot separate lose their errors', () => {
  const { parameters, warnings } = maximiseLikelihood({
    parameters: [{ name: 'a' }, { name: 'b' }, { name: 'c' }],
    derived: [{ name: 'total', value: ([a, b]) => a + b }],
    starts: [Float64Array.of(0.3, 0.2, 0)],
    logLik: ([a, b, c]) => -50 * (a + b - 1) ** 2 - 2 * (c - 1) ** 2,
  });
  expect(parameters.map(({ se }) => Number(se.toFixed(4)))).toEqual([NaN, NaN, 0.5, 0.1]);
  expect(noteText(warnings[0])).toContain('do not determine a and b:');
});

test('several starts find the higher of two peaks', () => {
  const logLik = ([x]) => Math.log(Math.exp(-8 * (x + 2) ** 2) + 3 * Math.exp(-8 * (x - 2) ** 2));
  const starts = [Float64Array.of(-2), Float64Array.of(1)];
  expect(maximiseLikelihood({ parameters: [{ name: 'x' }], starts, logLik }).theta[0]).toBeCloseTo(2, 3);
});
