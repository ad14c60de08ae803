import { expect, test } from 'vitest';
import { priceDecimals } from '@shared/report/format';
import { unitLabel } from '@shared/series';

test.each([
  [[884.05, 919.329, 4963], 2],
  [[346.4761904761905, 1200], 2],
  [[1200, NaN, 0, 950], 0],
  [[1.23456, 1.5], 4],
  [[0.00125, 0.5], 5],
])('%j are shown with %i decimals', (values, decimals) => {
  expect(priceDecimals(values)).toBe(decimals);
});

test.each([
  [{ name: 'Onion', unit: '$/mt' }, '$/mt'],
  [{ name: 'Wholesale Prices (Rs. per qtl.)' }, 'Rs. per qtl.'],
  [{ name: 'Rice (coarse, BR-8/ 11)' }, 'Value'],
  [{ name: 'Rubber (RSS 4)' }, 'Value'],
])('the axis of %j says %s', (series, label) => {
  expect(unitLabel(series)).toBe(label);
});
