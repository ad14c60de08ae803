// What any fit may warn of.

import { noteMaker, type Catalogue } from '@shared/notes';
import { useModel } from '@shared/remedies';
import { formatNumber, formatPercent } from '@shared/report/format';

const timesOver = (ratio: number): string => (ratio > 1000 ? 'over 1000' : formatNumber(ratio, 2));

export const NOTES = {
  'repeated-prices': ({ share }: { share: number }) => ({
    text: `${formatPercent(share)} of the changes are exactly zero, which the model does not allow for, so its limits are only a rough guide.`,
    advice: 'If they are periods without trade, mark them as missing; otherwise use a coarser frequency.',
  }),
  spike: ({ date, last }: { date: string; last: boolean }) => ({
    text: last
      ? `The last value, of ${date}, is far from the one before, and the forecast starts from it.`
      : `The value of ${date} is far from those on both sides, and may decide the limits and the scores.`,
    advice: 'Check that value.',
  }),
  'narrow-limits': () => ({
    text:
      'The limits are far narrower than the changes that the series has made. They hold only while its pattern ' +
      'repeats exactly, and do not allow for a new decision on an administered price.',
    advice: 'Compare the limits of naive.',
    remedy: useModel('naive'),
  }),
  'inflated-standard-error': ({ ratio }: { ratio: number }) => ({
    text: `The standard error of the first forecast is ${timesOver(ratio)} times what its limits suggest, because it is owed to rare and very large shocks.`,
    advice: 'Rely on the median and the limits.',
  }),

  'backtest-without-holdout': () => ({ text: 'A backtest needs a hold-out, so none was run.', advice: 'Set one.' }),
  'holdout-too-short': ({ steps }: { steps: number[] }) => ({
    text: `The hold-out is too short to score ${steps.join(' or ')} steps ahead.`,
    advice: 'Lengthen it.',
    remedy: { label: `Hold out ${2 * Math.max(...steps)}`, settings: { holdout: 2 * Math.max(...steps) } },
  }),
  'refits-failed': ({ count, first }: { count: number; first: string }) => ({
    text: `${count} of the refits failed, the first before ${first}, and the earlier parameters were kept there.`,
    advice: 'Try a simpler model or an expanding window.',
  }),
  'revised-since-estimation': ({ revised, of }: { revised: number; of: number }) => ({
    text: `${revised} of the ${of} observations that the parameters came from ${revised === 1 ? 'has' : 'have'} changed since.`,
    advice: 'Refit to estimate them from the data as they are now.',
  }),
} satisfies Catalogue;

export const evaluationNote = noteMaker<typeof NOTES>();
