import { expect, test } from 'vitest';
import { describeSeries } from '@main/engine/diagnostics/describe';
import { findSpike } from '@main/engine/diagnostics/spike';
import { exploreReport } from '@main/report/explore';
import { readColumn, seriesOf } from '../../support/data';

const prices = readColumn('pepper.csv', 'black');
const logs = prices.map(Math.log);

test('a dropped digit is found beside a gap, and a change of level is not a spike', () => {
  expect(findSpike(logs.with(99, NaN).with(100, logs[100] - Math.LN10))).toBe(100);
  expect(findSpike(logs.map((value, t) => value + (t > 100 ? Math.LN10 : 0)))).toBeNull();
  expect(findSpike(logs)).toBeNull();
});

test('the findings open with a mistyped price', () => {
  const series = seriesOf(prices.with(60, 123456));
  const { sections } = exploreReport(series, describeSeries(series, { log: false, diff: 0, seasonal: 'none' }));
  expect(sections.find(({ id }) => id === 'findings').blocks[0].text).toMatch(/Jan 2005, 123456, is far/);
});
