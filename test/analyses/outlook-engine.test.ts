import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dayNumber, futureTimes } from '@shared/calendar';
import { priceAnomaly } from '@main/analyses/outlook/engine/anomaly';
import { monthlyMeans } from '@main/analyses/outlook/engine/monthly';
import { planOutlook, reasonSetApart } from '@main/analyses/outlook/engine/plan';
import { alertSentences } from '@main/analyses/outlook/report/sentences';
import { keepEarlierForecasts } from '@main/analyses/record/earlier';

test('the indicator of price anomalies agrees with a case worked from its definition', () => {
  // Prices step up once a year, in the month asked about, by these compound monthly rates over three months.
  const rates = [0.01, 0.02, 0.04, 0.05];
  let level = 100;
  const prices = Float64Array.from({ length: 49 }, (_, t) =>
    t > 0 && t % 12 === 0 ? (level *= (1 + rates[t / 12 - 1]) ** 3) : level,
  );
  // With weights 1, 2 and 3 the mean is 0.17 / 6, and the variance 3/2 of the weighted mean square, 0.000147222.
  const { quarterly, annual, indicator } = priceAnomaly(prices);
  expect(quarterly).toBeCloseTo((0.05 - 0.17 / 6) / Math.sqrt(1.5 * 0.000147222), 4);
  const yearly = rates.map((rate) => (1 + rate) ** 0.25 - 1);
  const centre = (yearly[0] + 2 * yearly[1] + 3 * yearly[2]) / 6;
  const variance = ((yearly[0] - centre) ** 2 + 2 * (yearly[1] - centre) ** 2 + 3 * (yearly[2] - centre) ** 2) / 4;
  expect(annual).toBeCloseTo((yearly[3] - centre) / Math.sqrt(variance), 10);
  expect(indicator).toBeCloseTo(0.4 * quarterly + 0.6 * annual, 12);
  expect(priceAnomaly(prices.subarray(12)).indicator).toBeNaN();
});

test('the indicator ignores units, steady inflation and a fixed season, and rises with the last price', () => {
  const prices = fc.array(fc.double({ min: 50, max: 150, noNaN: true }), { minLength: 60, maxLength: 90 });
  fc.assert(
    fc.property(prices, (values) => {
      const plain = priceAnomaly(Float64Array.from(values, (value, t) => value + Math.sin(t))).indicator;
      const moved = Float64Array.from(
        values,
        (value, t) => 7 * (value + Math.sin(t)) * 1.01 ** t * (2 + Math.cos((Math.PI * t) / 6)),
      );
      expect(priceAnomaly(moved).indicator).toBeCloseTo(plain, 5);
      moved[moved.length - 1] *= 1.1;
      expect(priceAnomaly(moved).indicator).toBeGreaterThan(plain);
    }),
    { seed: 1, numRuns: 50 },
  );
});

test('daily prices become monthly means, with a gap kept and an incomplete last month left out', () => {
  const days = [
    [1, 5, 10],
    [1, 20, 30],
    [3, 31, 50],
    [4, 10, 99],
  ];
  const times = Float64Array.from(days, ([month, day]) => dayNumber(2020, month, day));
  const values = Float64Array.from(days, ([, , price]) => price);
  const monthly = monthlyMeans({ calendar: { frequency: 'daily' }, times, values, rows: values, regressors: [] });
  expect([...monthly.values]).toEqual([20, NaN, 50]);
  expect([...monthly.times]).toEqual([1, 2, 3].map((month) => dayNumber(2020, month, 1)));
});

test('one mistyped year does not move the outlook, and other frequencies are set apart', () => {
  const ending = (year, frequency = 'monthly') => ({ calendar: { frequency }, last: dayNumber(year, 1, 1) });
  const outlines = [...Array(12).fill(ending(2020)), ending(2091), ending(2009), ending(2020, 'annual')];
  const plan = planOutlook(outlines, {});
  expect(plan.origin).toBe(dayNumber(2020, 1, 1));
  expect(outlines.slice(11).map((outline) => reasonSetApart(plan, outline)?.code)).toEqual([
    undefined,
    'outlook-runs-ahead',
    'outlook-stale',
    'outlook-other-frequency',
  ]);
});

test.each(['48', '52'])('December is complete with the last week of a %s-week year, and not before', (weekScheme) => {
  const calendar = { frequency: 'weekly', weekScheme };
  const monthsAfter = (weeks) => {
    const times = Float64Array.of(dayNumber(2019, 1, 1), ...futureTimes(calendar, dayNumber(2019, 1, 1), weeks - 1));
    return monthlyMeans({ calendar, times, values: times, rows: times, regressors: [] }).times.length;
  };
  expect([Number(weekScheme) - 1, Number(weekScheme)].map(monthsAfter)).toEqual([11, 12]);
});

test('a bulletin says that no price fell outside the last limits only of a month that had some', () => {
  const [may, june] = [5, 6].map((month) => dayNumber(2020, month, 1));
  const outcome = (time, actual) => ({ name: 'A', time, actual, lower: 9, upper: 11 });
  const said = (...outcomes) =>
    alertSentences({
      plan: { calendar: { frequency: 'monthly' }, origin: june },
      markets: [{ name: 'A', recent: { times: [may, june], values: [20, 10] } }],
      lastIssue: { issuedAt: '2020-05-10T12:00:00', outcomes },
    });
  expect(said(outcome(may, 20))).toEqual([]);
  expect(said(outcome(may, 20), outcome(june, 10))).toEqual([
    'No price in Jun 2020 fell outside the limits issued on 10 May 2020.',
  ]);
});

test('an update keeps the earlier forecasts of a series that it cannot read', async () => {
  const times = Float64Array.of(2, 3);
  const forecast = { name: 'A', recent: { times: Float64Array.of(1), values: Float64Array.of(5) }, times };
  const before = [{ forecast, followed: { times, values: Float64Array.of(6, NaN) } }];
  let kept;
  const run = {
    earlier: { get: () => before },
    results: { put: (_type, value) => (kept = value) },
    sources: [{ label: 'A', read: () => Promise.reject(new Error('The engine ended.')) }],
    save: (write) => write(),
  };
  await keepEarlierForecasts(run, [], true);
  expect(kept).toEqual(before);
});
