import { noteMaker, type Catalogue } from '@shared/notes';
import { USE_T_ERRORS } from '@shared/remedies';
import { formatNumber } from '@shared/report/format';

export const NOTES = {
  'arima-outlier': ({ date, size }: { date: string; size: number }) => ({
    text: `The shock of ${date} is ${size > 1000 ? 'over 1000' : formatNumber(size, 2)} times the usual size, and may decide the fit and the limits.`,
    advice: 'Check that value, or use t errors.',
    remedy: USE_T_ERRORS,
  }),
  'arima-parameter-on-circle': () =>
    'With a root on the unit circle, the standard error is only a rough guide and there is no robust one.',

  'arima-season-by-harmonics': () => 'No seasonal difference is taken, because the harmonics describe the season.',
  'arima-sparse-seasons': () => 'No seasonal difference is taken, because some seasons are observed less than twice.',
  'arima-passed-over': ({ models, near }: { models: string[]; near: boolean }) =>
    `Passed over for a root ${near ? 'on or near' : 'on'} the unit circle: ${models.join(', ')}.`,
  'arima-too-large': ({ count }: { count: number }) =>
    `${count} model${count === 1 ? ' was' : 's were'} left out, as too large for these observations.`,
  'arima-gaps-bridged': () =>
    'For speed, the candidates were fitted with the gaps bridged by straight lines. The chosen model was then fitted exactly, so its likelihood differs.',
  'arima-difference-cancelled': ({ model }: { model: string }) =>
    `The MA root of the chosen model cancels a difference, so it was fitted in its equivalent form, ${model}.`,
} satisfies Catalogue;

export const arimaNote = noteMaker<typeof NOTES>();
