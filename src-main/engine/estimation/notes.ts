// Why a parameter has no standard error, what a search for the maximum warns of, and why two fits are not tested.

import { noteMaker, type Catalogue } from '@shared/notes';
import { listed } from '@shared/report/text';

export const NOTES = {
  'parameter-held': () => 'Held at this value.',
  'parameter-not-converged': () => 'The search did not converge.',
  'parameter-on-constraint': () => 'The estimate lies on a constraint.',
  'parameter-flat': () => 'The likelihood is flat in this direction, so the data do not determine it.',
  'parameter-implied': () => 'It follows from values that are fixed or on a constraint.',

  'not-converged': () => ({
    text: 'The search did not reach a maximum of the likelihood, so these estimates are not to be relied on.',
    advice: 'Try a simpler model, or check the series for wrong values.',
  }),
  'on-constraint': ({ names }: { names: string[] }) => ({
    text: `${listed(names)} ${names.length > 1 ? 'lie' : 'lies'} on a constraint, where the usual standard errors and tests do not hold.`,
    advice: 'A simpler model may fit as well.',
  }),
  'flat-likelihood': ({ names }: { names: string[] }) => ({
    text: `The data do not determine ${listed(names)}: the likelihood is flat there, so no standard error is given.`,
    advice: 'Try a simpler model.',
  }),
  'orders-left-out': ({ count }: { count: number }) =>
    `${count} of the orders were left out, as too large for the sample or lacking a fixed parameter.`,

  'ratio-not-converged': () => 'one of the two searches did not converge',
  'ratio-collapsed': () => 'one of the two likelihoods rests on a collapsed variance',
  'ratio-not-smooth': ({ model }: { model: string }) =>
    `the likelihood of ${model} is not smooth, so use the tests in its own report`,
  'ratio-lower-maximum': () => 'the larger model stopped at a lower maximum, so try more starts',
} satisfies Catalogue;

export const estimationNote = noteMaker<typeof NOTES>();
