import { noteMaker, type Catalogue, type Remedy } from '@shared/notes';
import { useModel } from '@shared/remedies';
import { counted, listed } from '@shared/report/text';

export const WITHOUT_LOGS: Remedy = { label: 'Fit without logs', settings: { log: false } };

export const NOTES = {
  'ets-multiplicative-logs': () => ({
    text: 'This form multiplies the logs of the prices, so its fit changes with their units.',
    advice: 'An additive form in logs is already multiplicative in prices. Use one, or fit this form without logs.',
    remedy: WITHOUT_LOGS,
  }),
  'ets-unstable': () => ({
    text: 'With these weights the effect of an old observation grows with time, so later forecasts may swing widely.',
    advice: 'Try a form without a trend or without a season.',
    remedy: useModel('ets(auto)'),
  }),
  'ets-on-constraint': ({ names }: { names: string[] }) => ({
    text: `${listed(names)} ${names.length > 1 ? 'lie at the ends of their ranges' : 'lies at the end of its range'}, where there is no standard error.`,
    advice: 'That is usual when prices are smoothed, and is no sign of a failed fit.',
  }),
  'ets-factor': () => 'A factor has no effect at 1, so its test against 0 means nothing.',

  'ets-additive-in-logs': () => 'Only additive forms were tried, since in logs they are multiplicative in prices.',
  'ets-additive-not-positive': () => 'Only additive forms were tried, since some values are zero or negative.',
  'ets-long-season': ({ period }: { period: number }) =>
    `No seasonal form was tried, since a period of ${period} needs as many seasonal states.`,
  'ets-too-large': ({ count }: { count: number }) =>
    `${counted(count, 'form')} had too many parameters for these observations.`,
  'ets-passed-over': ({ models }: { models: string[] }) => `Passed over for unstable weights: ${models.join(', ')}.`,
} satisfies Catalogue;

export const etsNote = noteMaker<typeof NOTES>();
