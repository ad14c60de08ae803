import { noteMaker, type Catalogue } from '@shared/notes';
import { useModel } from '@shared/remedies';

export const NOTES = {
  'structural-zero-variance': () => 'A variance of zero has no standard error.',
  'structural-no-cycle': ({ simpler }: { simpler: string }) => ({
    text: 'No cycle was found, so its damping and period mean nothing.',
    advice: 'Leave the cycle out.',
    remedy: useModel(simpler),
  }),
  'structural-long-cycle': () =>
    'The period of the cycle is too long to be measured in this sample. Read the cycle as departures from the level that die away, and do not quote its period.',
  'structural-steady-cycle': ({ seasonal }: { seasonal: boolean }) => ({
    text: 'The cycle is an almost undamped wave, which the forecasts carry on far ahead. A search over all periods can find such a wave by chance.',
    advice: seasonal
      ? 'Its period is that of a season: add the season.'
      : 'Compare the model without it on a hold-out.',
  }),
} satisfies Catalogue;

export const structuralNote = noteMaker<typeof NOTES>();
