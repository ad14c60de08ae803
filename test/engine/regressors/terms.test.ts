import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { toSample } from '@main/engine/evaluation/sample';
import { regressorValues } from '@main/engine/regressors/values';
import { formatModel } from '@shared/model/format';
import { parseModel } from '@shared/model/parse';
import { columnsIn, formatRegressor, readRegressor } from '@shared/model/regressor';
import { quoteColumn } from '@shared/model/terms';
import { seriesOf } from '../../support/data';

const valuesOf = (text, overrides = {}, count = 6) => {
  const series = seriesOf([1, 2, 3, 4, 5, 6], overrides);
  return [...regressorValues(text, toSample(series, { log: false })).subarray(0, count)];
};
const column = (name, values) => ({ name, values: Float64Array.from(values) });

describe('the text of a regressor', () => {
  it('nests logs and lags in any order', () => {
    expect(readRegressor('lag(LOG( lag(rain, 2) ),1)')).toEqual({ source: 'rain', lag: 3, logs: 1 });
    expect(readRegressor('lag(Arrivals (t), net,1)')).toEqual({ source: 'Arrivals (t), net', lag: 1, logs: 0 });
  });

  it('yields to a column of exactly that name, at any depth', () => {
    expect(columnsIn(['lag(log(q),1)', 'log(r)', 'step(2020)'], ['log(q)', 'q', 'r'])).toEqual(['log(q)', 'r']);
    const regressors = [column('q', [1, 1, 1, 1, 1, 1]), column('log(q)', [9, 8, 7, 6, 5, 4])];
    expect(valuesOf('lag(log(q),1)', { regressors }, 3)).toEqual([NaN, 9, 8]);
  });

  it('reads back through the model text, whatever the column is called', () => {
    const name = fc.stringMatching(/^[a-c][a-c(),"+ ]{0,6}[a-c)]$/);
    const term = fc.record({ source: name, lag: fc.nat(30), logs: fc.nat(1) });
    fc.assert(
      fc.property(term, (asked) => {
        const spec = parseModel(formatModel(parseModel(`ar(1)+x(${quoteColumn(formatRegressor(asked))})`)));
        expect(readRegressor(spec.mean.regressors[0])).toEqual({ ...asked });
      }),
      { seed: 1 },
    );
    const text = 'ar(1)+step(2019-09)+x(lag(log(q),1))+garch(1,1)+vx(pulse(2020))';
    expect(formatModel(parseModel(text))).toBe(text);
  });

  it.each(['lag(q)', 'lag(q,-1)', 'lag(q,1.5)', 'lag(q,9999)'])('refuses %s', (text) => {
    expect(() => readRegressor(text)).toThrow(/like lag\(arrivals,1\)/);
  });
});

describe('steps and pulses', () => {
  it.each([
    ['step(2000-03)', 'monthly', [0, 0, 1, 1, 1, 1]],
    ['step(2000-03-20)', 'monthly', [0, 0, 1, 1, 1, 1]],
    ['pulse(Feb 2000)', 'monthly', [0, 1, 0, 0, 0, 0]],
    ['pulse(2000 Q2)', 'monthly', [0, 0, 0, 1, 1, 1]],
    ['lag(pulse(2000-01),2)', 'monthly', [0, 0, 1, 0, 0, 0]],
    ['pulse(2000-01-10)', 'weekly', [0, 1, 0, 0, 0, 0]],
    ['pulse(2002)', 'annual', [0, 0, 1, 0, 0, 0]],
    ['step(5)', 'none', [0, 0, 0, 0, 1, 1]],
  ])('%s on %s data', (text, frequency, expected) => {
    expect(valuesOf(text, { calendar: { frequency } })).toEqual(expected);
  });

  it('a step on a day without trade starts on the next, and a pulse runs into the future', () => {
    // The dates are 1, 3, 4, 5, 6 and 7 January.
    const calendar = { frequency: 'daily', tradingDays: [0, 1, 2, 3, 4, 5] };
    expect(valuesOf('step(2000-01-02)', { calendar })).toEqual([0, 1, 1, 1, 1, 1]);
    expect(valuesOf('pulse(2000)', {}, 14).slice(10)).toEqual([1, 1, 0, 0]);
  });

  it('refuses a date that does not exist', () => {
    expect(() => valuesOf('step(2000-02-30)')).toThrow(/not a date of this series/);
  });
});
