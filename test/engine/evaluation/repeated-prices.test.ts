import { expect, test } from 'vitest';
import { analyseFit } from '@main/analyses/fit/engine/analyse-fit';
import { DEFAULT_FIT_SETTINGS } from '@shared/settings';
import { readColumn, seriesOf } from '../../support/data';
import { noteText } from '../../support/notes';

const prices = readColumn('pepper.csv', 'black').slice(0, 80);
const held = seriesOf(prices.map((_, t) => prices[t - (t % 4)]));

const repeatWarnings = (series, model) =>
  analyseFit(series, model, DEFAULT_FIT_SETTINGS, { clock: () => 0 })
    .warnings.map(noteText)
    .filter((text) => text.includes('of the changes are exactly zero'));

test.each([
  'diff(1)',
  'naive',
  'diff(1)+garch(1,1)',
  'diff(1)+garch(1,1)+t',
  'diff(1)+sv(qml)',
  'arima(1,1,0)+mar(2;0,1)',
])('%s says once that a price seldom moves', (model) =>
  expect(repeatWarnings(held, model)).toEqual([expect.stringMatching(/^75.9%/)]),
);

test('a few repeats are worth a warning only under stochastic volatility', () => {
  const moving = prices.map((price, t) => price + t / 100);
  const seldomHeld = seriesOf(moving.map((price, t) => (t % 20 === 10 ? moving[t - 1] : price)));
  expect(['diff(1)+sv', 'diff(1)+garch(1,1)'].map((model) => repeatWarnings(seldomHeld, model).length)).toEqual([1, 0]);
});
