// What the mean equation of any family warns of.

import { noteMaker, type Catalogue, type Wording } from '@shared/notes';

type Root = { factor: 'ar' | 'ma' | 'sar' | 'sma'; differenced: boolean };

function unitRoot({ factor, differenced }: Root): Wording {
  const subject = `The ${factor.startsWith('s') ? 'seasonal ' : ''}${factor.endsWith('ar') ? 'autoregression' : 'moving average'}`;
  const fact = `${subject} has a root near or beyond the limit of ${factor.endsWith('ar') ? 'stationarity' : 'invertibility'}`;
  switch (factor) {
    case 'ar':
      return {
        text: `${fact}.`,
        advice: differenced ? 'Lower the AR order.' : 'Add a difference, or lower the AR order.',
      };
    case 'sar':
      return {
        text: `${fact}.`,
        advice: differenced ? 'Lower the seasonal AR order.' : 'Use a seasonal difference or season(K) in its place.',
      };
    case 'ma':
      return differenced
        ? {
            text: `${fact}, a sign of too much differencing or too high an order.`,
            advice: 'Remove a difference, or lower the MA order.',
          }
        : { text: `${fact}, a sign of too high an order.`, advice: 'Lower the MA order.' };
    case 'sma':
      return {
        text: `${fact}, a sign that the seasonal pattern is fixed.`,
        advice: `Use season(K) in place of the seasonal ${differenced ? 'difference' : 'terms'}.`,
      };
  }
}

export const NOTES = {
  'unit-root': unitRoot,
  'memory-near-limit': ({ d, differences }: { d: number; differences: number }) => {
    const wanted = differences + Math.sign(d);
    const terms = { remove: ['diff'], add: wanted > 0 ? [`diff(${wanted})`] : [] };
    const text = `The fractional difference is at or near its limit of ${d > 0 ? '0.5' : '−0.5'}, so the estimate and its standard error are held back by the limit.`;
    if (d > 0) {
      const advice = 'The series may not be stationary. Take a difference, and add 1 to the d that is then found.';
      return { text, advice, remedy: { label: 'Take a difference', terms } };
    }
    if (differences === 0)
      return {
        text,
        advice: 'An autoregression is probably standing in for a difference. Take one, or lower the AR order.',
      };
    return {
      text,
      advice: 'The series may be differenced too often. Remove a difference.',
      remedy: { label: 'Remove a difference', terms },
    };
  },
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
