import { expect, test } from 'vitest';
import { fit, pepper } from '../../engine/evaluation/support';
import { seriesOf } from '../../support/data';

test.each(['sarima(1,1,1)(1,0,1)', 'arima(1,1,0)+gjr(1,1)+t'])(
  '%s reports progress all through its estimation',
  (model) => {
    const fractions = [];
    const gapped = seriesOf(pepper.map((price, t) => (t % 50 === 20 ? NaN : price)));
    fit(gapped, model, { log: true }, { progress: (fraction) => fractions.push(fraction) });
    const jumps = fractions.slice(1).map((fraction, at) => fraction - fractions[at]);
    expect(new Set(fractions).size).toBeGreaterThan(20);
    expect(Math.min(...jumps)).toBeGreaterThanOrEqual(0);
  },
);
