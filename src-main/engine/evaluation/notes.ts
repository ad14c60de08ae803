// What any fit may warn of.

import { noteMaker, type Catalogue, type Remedy, type Wording } from '@shared/notes';
import { USE_LOGS, useModel } from '@shared/remedies';
import { formatNumber, formatPercent } from '@shared/report/format';
import { counted, listed } from '@shared/report/text';

const timesOver = (ratio: number): string => (ratio > 1000 ? 'over 1000' : formatNumber(ratio, 2));

/** `step` is 0 in the hold-out. `point` is false where only a limit is at fault. */
type Fault = { date: string; step: number; value: number; point: boolean };

function faultText({ date, step, value, point }: Fault): string {
  const forecast = `${step === 0 ? 'hold-out ' : ''}forecast for ${date}`;
  const size = Math.abs(value) < 1e12 ? formatNumber(value) : 'beyond any number of use';
  return `${point ? `The ${forecast}` : `A limit of the ${forecast}`} is ${size}`;
}

const stopBefore = (step: number): Remedy => ({
  label: `Forecast only ${counted(step - 1, 'step')}`,
  settings: { horizon: step - 1 },
});

const MOST_SPANS = 3;

function neverObserved({ steps, spans, short }: { steps: number[]; spans: string[][]; short: boolean }): Wording {
  const dates = spans.slice(0, MOST_SPANS).map(([first, last]) => (first === last ? first : `${first} to ${last}`));
  const one = steps.length === 1;
  const subject = `The ${one ? 'forecast' : 'forecasts'} for ${listed([...dates, ...(spans.length > MOST_SPANS ? ['later dates'] : [])])}`;
  return {
    text: `${subject} ${one ? 'is' : 'are'} for a time of year at which the series has never had a value, so no observation of that season supports ${one ? 'it' : 'them'}.`,
    advice: short
      ? 'Add earlier years to the data, or keep to a short horizon.'
      : 'If the crop is not traded then, publish only the other dates.',
    ...(steps[0] > 1 && { remedy: stopBefore(steps[0]) }),
  };
}

export const NOTES = {
  'negative-forecast': (fault: Fault) => ({
    text: `${faultText(fault)}, though every value of the series is above zero.`,
    advice: 'A model of the logs keeps forecasts and limits positive.',
    remedy: USE_LOGS,
  }),
  'implausible-forecast': ({ min, max, ...fault }: Fault & { min: number; max: number }) => ({
    text: `${faultText(fault)}, more than a factor of ten outside all that was observed (${formatNumber(min)} to ${formatNumber(max)}).`,
    advice: `Use a model whose limits widen more slowly${fault.step > 1 ? ', or a shorter horizon' : ''}.`,
    remedy: fault.step > 1 ? stopBefore(fault.step) : useModel('auto'),
  }),
  'never-observed': neverObserved,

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
