// The reasons for the choices of a comparison.

import { noteMaker, type Catalogue } from '@shared/notes';

export const NOTES = {
  'plan-no-holdout': () => 'Nothing is held out, because the series is too short.',
  /** `length` is counted in periods, as in "24 months". */
  'plan-holdout': ({ length, capped }: { length: string; capped: boolean }) =>
    `The hold-out is the last ${length}: ${capped ? 'a fifth of the series' : 'enough to score forecasts on'}, with the rest left for estimation.`,
  'plan-holdout-for-step': ({ length, step }: { length: string; step: string }) =>
    `The hold-out is the last ${length}, to score forecasts ${step} ahead, with the rest left for estimation.`,
  'plan-repeated-model': ({ model }: { model: string }) => `${model} repeats an earlier model, and is fitted once.`,
  'plan-season': ({ harmonics }: { harmonics: number }) =>
    (harmonics > 0
      ? `A season was found in the changes, and enters as season(${harmonics})`
      : 'No fixed season was found in the changes') +
    '; arima(auto) and auto choose their own seasonal terms and differencing.',
  'plan-short-series': ({ count, volatility }: { count: number; volatility: boolean }) =>
    `${volatility ? 'The models with the most parameters' : 'Volatility models and mixtures'} are left out, because ${count} observations are too few to estimate them.`,
  'plan-rolled': () =>
    'This comparison was rolled forward: its choices and parameters are those of the earlier one, and the new ' +
    'observations have joined the hold-out.',
} satisfies Catalogue;

export const comparisonNote = noteMaker<typeof NOTES>();
