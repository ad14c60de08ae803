// What the mean equation of any family warns of.

import { noteMaker, type Catalogue } from '@shared/notes';

const ROOTS = {
  ar: {
    text: 'The autoregression has a root near or beyond the limit of stationarity.',
    advice: 'Add a difference, or lower the AR order.',
  },
  ma: {
    text: 'The moving average has a root near or beyond the limit of invertibility, a sign of too much differencing or too high an order.',
    advice: 'Remove a difference, or lower the MA order.',
  },
  sar: {
    text: 'The seasonal autoregression has a root near or beyond the limit of stationarity.',
    advice: 'Use a seasonal difference or season(K) in its place.',
  },
  sma: {
    text: 'The seasonal moving average has a root near or beyond the limit of invertibility, a sign that the seasonal pattern is fixed.',
    advice: 'Use season(K) in place of the seasonal difference.',
  },
};

export const NOTES = {
  'unit-root': ({ factor }: { factor: keyof typeof ROOTS }) => ROOTS[factor],
  'trend-dropped': () => ({
    text: 'Two or more differences remove a trend, so none was estimated.',
    advice: 'Remove trend, or a difference.',
    remedy: { label: 'Remove the trend', terms: { remove: ['trend'] } },
  }),
  'regressor-gaps': ({ count, first }: { count: number; first: string }) => ({
    text:
      count === 1
        ? `The observation of ${first} lacks a regressor and is treated as missing.`
        : `${count} observations, from ${first}, lack a regressor and are treated as missing.`,
    advice: 'Fill in the regressor to use all the data.',
  }),
  'gaps-filled': ({ count }: { count: number }) => ({
    text:
      `${count === 1 ? 'One missing value was filled by its' : `${count} missing values were each filled by their`} ` +
      'one-step forecast and left out of the likelihood.',
    advice: 'An ARIMA model with constant variance handles gaps exactly.',
  }),
} satisfies Catalogue;

export const meanNote = noteMaker<typeof NOTES>();
