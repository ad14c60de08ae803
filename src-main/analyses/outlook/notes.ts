import { noteMaker, type Catalogue } from '@shared/notes';

export const NOTES = {
  'outlook-stale': ({ last }: { last: string }) => `It has had no price since ${last}.`,
  'outlook-runs-ahead': ({ last, others }: { last: string; others: string }) => ({
    text: `Its dates run to ${last}, while the others end in ${others}.`,
    advice: 'Check its last date.',
  }),
  'outlook-other-frequency': ({ own, others }: { own: string; others: string }) =>
    `Its prices are ${own === 'none' ? 'undated' : own}, and the others ${others}.`,
  'outlook-unsound': ({ model }: { model: string }) => ({
    text: `The model ${model} gave no forecast that can be published.`,
    advice: 'Open the market to see why, or leave the choice of model to Agrivol.',
  }),
  'outlook-window-moved': () =>
    'The months that were named for the mean price are over, so it is for the next time they come.',
  'outlook-monthly-means': () =>
    'Daily and weekly prices are taken as monthly means. A last month is left out as incomplete if more prices are due and it has none in its final week.',
} satisfies Catalogue;

export const outlookNote = noteMaker<typeof NOTES>();
