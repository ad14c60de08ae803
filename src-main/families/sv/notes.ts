import { noteMaker, type Catalogue, type Remedy } from '@shared/notes';
import { USE_LOGS, USE_T_ERRORS } from '@shared/remedies';
import { formatNumber } from '@shared/report/format';

const useExactMethod = (model: string): Remedy => ({
  label: 'Use the exact method',
  terms: { remove: [model], add: [model] },
});

export const NOTES = {
  'sv-short-sample': ({ count }: { count: number }) => ({
    text: `${count} observations say little about how volatility moves, so its parameters are uncertain and their standard errors rough.`,
    advice: 'Use a longer series, or fix phi at a value known from similar ones.',
  }),
  'sv-persistent': ({ phi, mayLog }: { phi: number; mayLog: boolean }) => ({
    text: `phi is ${formatNumber(phi)}, so volatility hardly returns to a long-run level, and that level is poorly known.`,
    advice: `A break in the variance looks like this: ${mayLog ? 'try logs, or ' : ''}fit the period after the break.`,
    ...(mayLog && { remedy: USE_LOGS }),
  }),
  'sv-variance-floor': () => ({
    text: 'The fit leans on the variance floor set by the rounding of the data. Its likelihood cannot be ranked, and its limits are not to be relied on.',
    advice: 'Use a period in which the price moves, or a GARCH model with normal errors.',
    remedy: { label: 'Use GARCH', terms: { remove: ['sv', 'svl', 'svt', 't'], add: ['garch(1,1)'] } },
  }),
  'sv-gaps': ({ count, widened }: { count: number; widened: boolean }) =>
    `${count === 1 ? 'One missing value is' : `${count} missing values are`} skipped by the volatility filter and left out of the likelihood.` +
    (widened
      ? ' The mean runs through a gap on its own forecasts, and the variance of what follows is widened to match, which is approximate.'
      : ''),
  'sv-outlier': ({ date, size, normal }: { date: string; size: number; normal: boolean }) => ({
    text: `The shock at ${date} is ${formatNumber(size, 2)} times its predicted standard deviation.`,
    advice: `Check that value${normal ? '; if it is right, t errors with the exact method will keep it from ruling the fit' : ''}.`,
    ...(normal && { remedy: USE_T_ERRORS }),
  }),

  'sv-few-particles': (values: { size: number; particles: number; date: string; others: number; fewest: number }) => ({
    text:
      `The effective sample size fell to ${formatNumber(values.size, 2)} of ${values.particles} particles at ${values.date}` +
      `${values.others > 0 ? `, and below ${values.fewest} at ${values.others} more` : ''}, so the filter is unreliable there.`,
    advice: 'Check that value, or use more particles, t errors or the exact method.',
  }),
  'sv-em-shortfall': ({ shortfall, model }: { shortfall: number; model: string }) => ({
    text: `EM ended ${formatNumber(shortfall, 2)} below the maximum of the exact log-likelihood.`,
    advice: 'Use more particles, or the exact method.',
    remedy: useExactMethod(model),
  }),

  'sv-measurement-variance-held': ({ found }: { found: number }) => ({
    text: `sigma2_xi came out at ${formatNumber(found, 2)}, too low to be the variance of a log squared error, so it was held at π²/2, its value for normal errors.`,
    advice: 'The exact method suits this series better.',
  }),
  'sv-fuller-offset': ({ repeats, model }: { repeats: boolean; model: string }) => ({
    text: `${repeats ? 'Some prices repeat' : 'A shock is zero'}, and a zero has no logarithm, so Fuller's offset was added to the squared shocks.`,
    advice: 'The exact method needs no offset.',
    remedy: useExactMethod(model),
  }),
  'sv-short-quasi-sample': ({ count, model }: { count: number; model: string }) => ({
    text: `With ${count} observations the quasi-likelihood determines phi and sigma2_xi poorly.`,
    advice: 'Fix sigma2_xi at 4.9348 (π²/2, its value for normal errors), or use the exact method.',
    remedy: useExactMethod(model),
  }),
} satisfies Catalogue;

export const svNote = noteMaker<typeof NOTES>();
