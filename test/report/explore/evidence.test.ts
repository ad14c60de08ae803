import { expect, test } from 'vitest';
import { describeSeries } from '@main/engine/diagnostics/describe';
import { kpss } from '@main/engine/diagnostics/kpss';
import { exploreReport } from '@main/report/explore';
import { DEFAULT_DESCRIBE_SETTINGS } from '@shared/settings';
import { airline, autoregress, noise, pepper } from '../../engine/diagnostics/series';
import { seriesOf } from '../../support/data';

const described = (values, settings = {}) =>
  describeSeries(seriesOf(values), { ...DEFAULT_DESCRIBE_SETTINGS, ...settings });
const trending = autoregress(noise(240, 5), 0.6).map((x, t) => 100 + 0.05 * t + x);

test('a series that returns to its trend is not differenced on the word of KPSS alone', () => {
  expect(kpss(trending).pValue).toBeLessThan(0.01);
  expect(described(trending).suggestion).toMatchObject({
    model: 'ar(1)+trend',
    reason: expect.stringContaining('its trend'),
  });
});

test('random walks are still differenced', () => {
  const walks = Array.from({ length: 40 }, (_, seed) => autoregress(noise(240, seed + 1), 1).map((x) => x + 200));
  expect(walks.filter((walk) => described(walk).assessment.differencing.d === 1).length).toBeGreaterThanOrEqual(34);
});

test('the suggestion keeps a period that was chosen', () => {
  expect(described(pepper, { period: 6 }).suggestion.period).toBe(6);
  expect(described(pepper).suggestion.period).toBeUndefined();
});

test.each([
  ['pepper', pepper],
  ['airline', airline],
  ['a trend', trending],
])('every statistic in the findings for %s is in their table', (_, values) => {
  const { blocks } = exploreReport(seriesOf(values), described(values, { diff: 1, lags: 7 })).sections.find(
    ({ id }) => id === 'findings',
  );
  const text = blocks.flatMap((block) => block.text ?? []).join(' ');
  const cells = blocks
    .at(-1)
    .table.rows.flat()
    .filter((cell) => typeof cell === 'number');
  const quoted = [...text.matchAll(/(?:p =|kurtosis|skewness|strength of) ([-−]?\d+\.(\d+))/g)];
  expect(quoted.length).toBeGreaterThan(1);
  for (const [, number, decimals] of quoted) {
    expect(cells.map((cell) => cell.toFixed(decimals.length))).toContain(number.replace('−', '-'));
  }
});
