// Prices and changes as a bulletin prints them.

import { decimalsFor } from '@shared/report/format';
import type { Column } from '@shared/report/table';

const PRICE_DIGITS = 3;
/** A smaller change is called none. */
const LITTLE_CHANGE = 0.005;

/** By the number of decimals. Making one takes far longer than using it. */
const FORMATS: Intl.NumberFormat[] = [];

/** Three digits, and never less than the whole number: 1,986 and 23.5. */
export function price(value: number): string {
  const decimals = decimalsFor(value, PRICE_DIGITS);
  FORMATS[decimals] ??= new Intl.NumberFormat('en', {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
  });
  return FORMATS[decimals].format(value).replace('-', '−');
}

export const percent = (fraction: number): string => `${Math.abs(100 * fraction).toFixed(0)}%`;

export const priceColumn = (label: string): Column => ({ label, kind: 'significant', digits: PRICE_DIGITS });
export const percentColumn = (label: string): Column => ({ label, kind: 'percent', decimals: 0 });

/** NaN unless both are positive. */
export const changeOn = (value: number, base: number): number => (value > 0 && base > 0 ? value / base - 1 : NaN);

/** `32% below`, as it comes before the thing compared with. */
export function comparedWith(change: number): string {
  return Math.abs(change) < LITTLE_CHANGE ? 'level with' : `${percent(change)} ${change > 0 ? 'above' : 'below'}`;
}

export const dayOf = (timestamp: string): string =>
  new Date(timestamp).toLocaleDateString('en-GB', { day: 'numeric', month: 'long', year: 'numeric' });
