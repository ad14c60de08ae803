import { noteMaker, type Catalogue, type Wording } from '@shared/notes';
import { USE_LOGS, USE_NORMAL_ERRORS, USE_T_ERRORS } from '@shared/remedies';
import { formatNumber } from '@shared/report/format';

type Persistence = { persistence: number; answersShocks: boolean; heavyTails: boolean; mayLog: boolean };

function notStationary({ persistence, answersShocks, heavyTails, mayLog }: Persistence): Wording {
  const cause =
    Math.abs(persistence) > 0.999
      ? `The persistence is ${formatNumber(persistence)}`
      : 'The variance equation has a root on or beyond the unit circle';
  const effect = answersShocks ? 'shocks to the variance never die away' : 'the variance only drifts';
  const text = `${cause}, so ${effect} and there is no long-run variance.`;
  if (heavyTails) {
    return {
      text,
      advice: 'Tails this heavy often cause this: rely on the median and the limits, and not on variances.',
    };
  }
  const tries = mayLog ? 'logs, a later start, or' : 'a later start or';
  return {
    text,
    advice: `A break in the level of volatility often causes this: try ${tries} a dummy in vx(…), and distrust distant forecasts.`,
    ...(mayLog && { remedy: USE_LOGS }),
  };
}

export const NOTES = {
  'garch-not-stationary': notStationary,
  'garch-collapsed': ({ normal }: { normal: boolean }) => ({
    text: 'The fitted law has collapsed onto repeated values. The likelihood, AIC and BIC are too good and the limits may be too narrow.',
    advice: `Use ${normal ? 'a constant variance' : 'normal errors'}, or a period in which the price moves.`,
    remedy: USE_NORMAL_ERRORS,
  }),
  'garch-lags-bounded': () => ({
    text: 'With lags of either sign the search failed or ended where the EGARCH filter is unstable, so no alpha or beta was allowed below 0. Other programs may print a higher likelihood here, from such an unstable fit.',
    advice: 'Lower orders may fit as well.',
  }),
  'garch-no-arch-effect': ({ betas }: { betas: boolean }) => ({
    text: `No ARCH effect was found: past shocks have no weight${betas ? ', and omega and beta only describe a drift from the starting variance' : ''}.`,
    advice: 'Use a model with constant variance.',
    remedy: {
      label: 'Use a constant variance',
      terms: { remove: ['arch', 'garch', 'gjr', 'tgarch', 'egarch', 'igarch', 'aparch', 'figarch', 'inmean'] },
    },
  }),
  'garch-memory-shared': () => ({
    text: 'With phi1 near 1, it carries much of the memory that d would. A second maximum with a larger d often fits almost as well, so d is less certain than its standard error says.',
    advice: 'Compare the model without phi1.',
    remedy: { label: 'Leave out phi1', terms: { remove: ['figarch'], add: ['figarch(0,1)'] } },
  }),
  'garch-no-long-memory': () => ({
    text: 'No long memory was found in the variance: d is 0, which makes this a GARCH model.',
    advice: 'Use GARCH.',
    remedy: { label: 'Use GARCH', terms: { remove: ['figarch'], add: ['garch(1,1)'] } },
  }),
  'garch-size-effect-bounded': () => ({
    text: 'The effect of the size of a shock was kept from turning negative, which would make the EGARCH filter unstable.',
    advice: 'Other programs may print a negative alpha here; fix alpha1 to see such a fit.',
  }),
  'garch-cusps': ({ parameter }: { parameter: 'nu' | 'delta' }) => ({
    text: `With ${parameter} below 1 the likelihood has many small peaks in the parameters of the mean, so their estimates and standard errors are rough.`,
    advice: `${parameter === 'nu' ? 'Use t errors' : 'Fix delta at 1'} for a smoother fit.`,
    ...(parameter === 'nu' && { remedy: USE_T_ERRORS }),
  }),
  'garch-outlier': ({ date, size, normal }: { date: string; size: number; normal: boolean }) => ({
    text: `The shock of ${date} is ${formatNumber(size, 2)} standard deviations, and may decide the fit.`,
    ...(normal
      ? { advice: 'Check that value, or use t errors.', remedy: USE_T_ERRORS }
      : { advice: 'Check that value.' }),
  }),
  'garch-regressor-gaps': ({ name, count }: { name: string; count: number }) => ({
    text: `The variance regressor "${name}" lacks ${count} value${count === 1 ? '' : 's'}, for which its mean was used.`,
    advice: 'Fill in the column to avoid this.',
  }),
} satisfies Catalogue;

export const garchNote = noteMaker<typeof NOTES>();
