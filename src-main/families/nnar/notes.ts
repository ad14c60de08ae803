import { noteMaker, type Catalogue } from '@shared/notes';
import { counted } from '@shared/report/text';

export const NOTES = {
  'nnar-wandering-level': () => ({
    text: 'The series wanders or trends, and a network cannot follow it far outside the range that it was trained on.',
    advice: 'Model its changes instead.',
    remedy: { label: 'Take differences', terms: { add: ['diff(1)'] } },
  }),
  'nnar-not-converged': () => ({
    text: 'The training of most networks did not reach a minimum, so these forecasts are not to be relied on.',
    advice: 'Try fewer lags or hidden units.',
  }),
  'nnar-incomplete-rows': ({ count }: { count: number }) => ({
    text: `${counted(count, 'value')} could not be used in training, because a lag was missing. The network has not seen what happens across gaps.`,
    advice: 'If the gaps fall in one season, its later forecasts will be biased, and a structural model suits better.',
  }),

  'nnar-no-standard-error': () => 'A network has no likelihood, so this has no standard error.',

  'nnar-linear-search': () => 'These are linear autoregressions. The network takes the lags of the best.',
  'nnar-size-rule': ({ size }: { size: number }) =>
    `${counted(size, 'hidden unit')}: about half the number of inputs and outputs, as far as the observations allow.`,
} satisfies Catalogue;

export const nnarNote = noteMaker<typeof NOTES>();
