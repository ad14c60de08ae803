import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatModel } from '@shared/model/format';
import { parseModel } from '@shared/model/parse';
import { familyOf, hasConstant } from '@shared/model/spec';
import { quoteColumn } from '@shared/model/terms';
import { Refusal } from '@shared/refusal';

test('reads terms in any order, case and spacing', () => {
  expect(parseModel(' T + TGARCH(2, 1) + sarima(1,1,0)(0,1,1)[12] + vx(Arrivals (t))+inmean')).toMatchObject({
    mean: { p: 1, d: 1, q: 0, seasonal: { p: 0, d: 1, q: 1, period: 12 }, inMean: true },
    variance: { model: 'gjr', orders: { q: 2, p: 1 }, regressors: ['Arrivals (t)'] },
    errors: 't',
  });
  expect(parseModel('mar-arch(2;0,1;1,2)').variance.orders).toEqual({ ar: [0, 1], arch: [1, 2] });
});

test.each([
  ['arima(1,1,0)', true],
  ['arima(1,1,0)+noconst', false],
  ['sarima(0,1,1)(0,1,1)[12]', false],
  ['diff(1)+arima(0,1,1)', false],
])('%s has a constant: %s', (text, expected) => {
  expect(hasConstant(parseModel(text).mean)).toBe(expected);
});

test('differencing that is given is not searched', () => {
  expect(parseModel('diff(1)+arima(auto)').mean).toMatchObject({ d: 1, search: ['p', 'q', 'seasonal'] });
  expect(familyOf(parseModel('arima(auto)+garch(1,1)'))).toBe('garch');
});

test.each([
  ['garhc(1,1)', 'Did you mean garch(1,1)?'],
  ['garch(1)', 'like garch(1,1)'],
  ['garch(1,1', 'never closed'],
  ['garch(1,1)+sv', 'both set the variance'],
  ['ar(1000000)', 'from 0 to 30'],
  ['naive+t', 'whole model'],
  ['sv+inmean', 'GARCH family'],
  ['mar(2;1,1)+t', 'normal'],
  ['mar(3;1,1)', 'like mar(2;1,1)'],
  ['x(a)+x(A)', 'twice'],
  ['ar(1)+', 'at its end'],
  ['constructor', 'not a model term'],
])('refuses %s', (text, message) => {
  expect(() => parseModel(text)).toThrow(message);
});

const order = fc.constantFrom('0', '1', '2', 'auto');
const small = fc.integer({ min: 1, max: 2 });
const optional = (term) => fc.option(term, { freq: 2 });
const column = fc.string({ minLength: 1, unit: fc.constantFrom(...'a (),+"प्') }).map(quoteColumn);
const terms = fc.tuple(
  optional(
    fc.oneof(
      order.map((p) => `ar(${p})`),
      fc.tuple(order, order, order).map((orders) => `arima(${orders})`),
      fc.tuple(order, small).map(([p, s]) => `sarima(${p},1,0)(${s},0,1)[${6 * s}]`),
      fc.constant('arima(auto)'),
    ),
  ),
  optional(fc.constantFrom('trend', 'season(2)', 'season(auto)', 'noconst', 'diff(1)')),
  optional(column.map((name) => `x(${name})`)),
  optional(fc.constantFrom('egarch(2,1)+skewt+inmean', 'arch(auto)', 'svt(qml)', 'sv+t', 'mar(2;0,1)', 'gmtd(auto)')),
);

test('a model that is written out reads back the same', () => {
  const property = fc.property(terms, (parts) => {
    const spec = parseModel(parts.filter(Boolean).join('+') || 'naive');
    expect(parseModel(formatModel(spec))).toEqual(spec);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test('any text gives a model or a refusal', () => {
  const pieces = fc.constantFrom(...'()[],;+" -12', 'auto', 'sarima', 'mar-arch', 'x', 'sv', 'garch', '1e9', '\n');
  const property = fc.property(fc.oneof(fc.string({ unit: pieces }), fc.string({ unit: 'binary' })), (text) => {
    try {
      return typeof formatModel(parseModel(text)) === 'string';
    } catch (error) {
      return error instanceof Refusal && !error.message.includes('like undefined');
    }
  });
  fc.assert(property, { seed: 1, numRuns: 5000 });
});
