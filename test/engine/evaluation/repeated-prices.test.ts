import { expect, test } from 'vitest';
import { analyseFit } from '@main/engine/evaluation/analyse-fit';
import { DEFAULT_FIT_SETTINGS } from '@shared/settings';
import { readColumn, seriesOf } from '../../support/data';

const prices = readColumn('pepper.csv', 'black').slice(0, 80);
const held = seriesOf(prices.map((_, t) => prices[t - (t % 4)]));

test.each(['diff(1)', 'naive', 'arima(1,1,0)+mar(2;0,1)'])('%s says once that a price seldom moves', (model) => {
  const { warnings } = analyseFit(held, model, DEFAULT_FIT_SETTINGS, { clock: () => 0 });
  expect(warnings.filter((text) => text.includes('75.9% of the changes'))).toHaveLength(1);
});
