import { expect, test } from 'vitest';
import { standardField } from '@main/analyses/comparison/engine/field';
import { Random } from '@main/engine/math/random';
import { formatModel } from '@shared/model/format';
import { parseModel } from '@shared/model/parse';
import { readColumn, sampleOf } from '../../support/data';
import { fitted } from '../../support/families';
import { codesOf } from '../../support/notes';
import { simulated } from './support';

const DRIFTING = { sigma2: 0.3, sigma2_level: 0.1, sigma2_tvx_x: 0.02 };
const monthly = (values) => sampleOf(values, { period: 12 });
const range = (length, at) => Array.from({ length }, (_, t) => at(t));

test('the units of the series and of a regressor change no t-ratio', () => {
  const sample = simulated(DRIFTING, 150, 1);
  const scaled = (y, x) => ({
    ...sample,
    values: sample.values.map((value) => y * value),
    regressors: [{ name: 'x', values: sample.regressors[0].values.map((value) => x * value) }],
  });
  const [small, large] = [scaled(1e-4, 1e4), scaled(1e4, 1e-4)].map(
    (each) => fitted('structural(level)+tvx(x)', each).model,
  );
  expect(large.logLik - small.logLik).toBeCloseTo(-148 * Math.log(1e8), 5);
  small.parameters.forEach(({ estimate, se }, i) =>
    expect(large.parameters[i].estimate / large.parameters[i].se).toBeCloseTo(estimate / se, 3),
  );
});

test('a coefficient that cannot drift is the fixed one', () => {
  const sample = simulated({ sigma2: 0.3, sigma2_level: 0.1, x_x: 2 }, 100, 2);
  const fixed = { sigma2: 0.3, sigma2_level: 0.1 };
  const { x_x } = fitted('x(x)+structural(level)', sample, { fixed }).named;
  const [drifting] = fitted('structural(level)+tvx(x)', sample, { fixed: { ...fixed, sigma2_tvx_x: 0 } }).details()
    .coefficients;
  expect([drifting.mean[0], Math.sqrt(drifting.variance[99])]).toEqual([
    expect.closeTo(x_x.estimate, 6),
    expect.closeTo(x_x.se, 6),
  ]);
});

test('random starts find nothing higher', () => {
  const sample = monthly(readColumn('pepper.csv', 'black').slice(0, 120).map(Math.log));
  const [usual, many] = [{}, { starts: 15 }].map((tuning) =>
    fitted('structural(level,slope,cycle)', sample, { tuning }),
  );
  expect(usual.model.logLik).toBeCloseTo(many.model.logLik, 4);
});

test('white noise always gets estimates and forecasts, and a reason for each missing standard error', () => {
  for (let seed = 0; seed < 20; seed++) {
    const random = new Random(seed);
    const { model, run } = fitted(
      'structural(level,slope,cycle)',
      range(60, () => random.normal()),
    );
    expect(model.status).not.toBe('failed');
    expect(model.parameters.filter(({ se, note }) => !(se > 0) && !note)).toEqual([]);
    expect(
      run()
        .moments(60, 12)
        .variance.every((value) => value > 0 && value < 10),
    ).toBe(true);
  }
});

test('a cycle without variance is said to be none', () => {
  const { model } = fitted('structural(level,cycle)', readColumn('nile.csv'), { fixed: { sigma2_cycle: 0 } });
  expect(codesOf(model.warnings)).toEqual(['structural-no-cycle']);
});

test('a season that is left out and found as a cycle is named as one', () => {
  const random = new Random(1);
  const { model } = fitted(
    'structural(level,cycle)',
    monthly(range(96, (t) => 3 * Math.sin((Math.PI * t) / 6) + random.normal())),
  );
  expect(model.warnings).toEqual([{ code: 'structural-steady-cycle', values: { seasonal: true } }]);
});

test('a crop that trades five months a year has finite forecasts, which are widest in the off-season', () => {
  const whole = simulated({ sigma2: 0.05, sigma2_level: 0.01, sigma2_season: 0 }, 120, 3);
  const { run } = fitted('structural(level,season)', monthly(whole.values.map((y, t) => (t % 12 < 5 ? y : NaN))));
  const { mean, variance } = run().moments(120, 12);
  for (let month = 0; month < 5; month++) expect(Math.abs(mean[month] - whole.values[108 + month])).toBeLessThan(0.8);
  expect(variance[8]).toBeGreaterThan(2 * variance[4]);
  expect(variance[8]).toBeLessThan(30 * variance[4]);
});

test('it joins a comparison only where many months are missing', () => {
  const prices = readColumn('pepper.csv', 'black').slice(0, 120);
  const field = (values) => standardField(monthly(values), true).value.filter((text) => text.startsWith('structural'));
  expect(field(prices.with(50, NaN))).toEqual([]);
  expect(field(prices.map((price, t) => (t % 12 > 8 ? NaN : price)))).toEqual(['structural(level,season,cycle)']);
});

test('prices rounded to 50 and held for 15 weeks have a finite likelihood', () => {
  const prices = readColumn('pepper.csv', 'black')
    .slice(0, 150)
    .map((price) => 50 * Math.round(price / 50));
  const { model } = fitted('structural(level,season)', sampleOf(prices.fill(prices[60], 60, 75), { period: 52 }));
  expect([model.status === 'failed', Number.isFinite(model.logLik), model.state.harmonics]).toEqual([false, true, 6]);
});

test('a random walk in logs has the textbook limits', () => {
  const { run } = fitted('structural(level)', [7, 6.5, Math.log(1000)], { fixed: { sigma2: 0, sigma2_level: 0.04 } });
  const law = run().exactLaws(3, 12)[11];
  const found = [law.expMoment(1), Math.exp(law.quantile(0.025)), Math.exp(law.quantile(0.975))];
  expect(found.map(Math.round)).toEqual([1271, 257, 3888]);
});

test.each([
  [
    'structural(level,cycle)',
    readColumn('thirteen.csv'),
    /5 parameters and needs at least 18 observations, but has 13/,
  ],
  ['structural(level)', range(40, (t) => t + 1), /perfectly regular/],
  ['structural(level)', range(40, () => 5), /constant/],
  ['structural(level,season)', monthly(range(48, (t) => (t % 12) ** 2)), /perfectly regular/],
  ['structural(level,season)', monthly(range(96, (t) => (t % 12 < 6 ? (t % 12) ** 2 : NaN))), /perfectly regular/],
  ['structural(level,season)', readColumn('nile.csv'), /no seasonal period/],
])('%s refuses a series that it cannot use', (text, data, message) => {
  expect(() => fitted(text, data)).toThrow(message);
});

test('a duplicated regressor, a missing future value and an impossible held value are refused by name', () => {
  const sample = simulated(DRIFTING, 60, 1);
  const twice = { ...sample, regressors: [...sample.regressors, { ...sample.regressors[0], name: 'copy' }] };
  expect(() => fitted('x(x)+structural(level)+tvx(copy)', twice)).toThrow(/"copy" is constant, or is a combination/);
  expect(() => fitted('structural(level)+tvx(x)', sample).run().moments(60, 25)).toThrow(/row 85 needs a value of "x"/);
  expect(() => fitted('structural(level)', sample, { fixed: { sigma2_level: -1 } })).toThrow(
    /sigma2_level cannot be fixed at -1/,
  );
  expect(() => fitted('structural(level,cycle)', sample, { fixed: { cycle_damping: 1 } })).toThrow(/at most 0.999/);
  expect(() => fitted('structural(level)', sample, { fixed: { sigma2: 0, sigma2_level: 0 } })).toThrow(
    /does not exist/,
  );
});

test('the text is read in any order and case, and refuses what the model cannot hold', () => {
  expect(formatModel(parseModel('TVX(a b)+Structural( Cycle, level,season)+x(c)'))).toBe(
    'x(c)+structural(level,season,cycle)+tvx(a b)',
  );
  expect(formatModel(parseModel('tvx(a)'))).toBe('structural(level)+tvx(a)');
  for (const text of [
    'structural',
    'structural(slope)',
    'structural(level,trend)',
    'structural(level,slope)+trend',
    'structural(level)+ar(1)',
    'structural(level)+t',
    'structural(level)+x(a)+tvx(A)',
    'garch(1,1)+tvx(a)',
  ]) {
    expect(() => parseModel(text), text).toThrow(expect.objectContaining({ name: 'Refusal' }));
  }
});
