import { noteMaker, type Catalogue, type Wording } from '@shared/notes';
import { formatNumber } from '@shared/report/format';
import { listed } from '@shared/report/text';

function observations(count: number): string {
  const whole = Math.round(count);
  return whole === 0 ? 'no observation' : whole === 1 ? 'a single observation' : `about ${whole} observations`;
}

type Collapse = { component: string | number; kind: 'repeats' | 'floor' | 'handful'; count: number };

function collapse({ component, kind, count }: Collapse): Wording {
  const onto = {
    repeats: `onto repeated prices (${observations(count)})`,
    floor: 'to the smallest variance that the rounding of the data allows',
    handful: `onto ${observations(count)}`,
  }[kind];
  return {
    text: `Component ${component} has collapsed ${onto}. That inflates the likelihood, so AIC and BIC do not show a good fit.`,
    advice:
      kind === 'handful'
        ? 'Use fewer components or lower orders, and check the series for wrong values.'
        : 'Use averages over longer periods, fewer components, or a GARCH model.',
  };
}

export const NOTES = {
  'mixture-collapsed': collapse,
  'mixture-not-converged': () => ({
    text: 'No start reached a maximum of the likelihood, so these estimates are not to be relied on.',
    advice: 'Use fewer components or lower orders.',
  }),
  'mixture-starts-set-aside': ({ count }: { count: number }) => ({
    text:
      `Some starts collapsed onto repeated prices (${observations(count)} in one component) and were set ` +
      'aside, though their likelihood is higher. This fit treats a repeated price as a small change.',
    advice: 'If repeats are common, use averages over longer periods.',
  }),
  'mixture-single-start': ({ starts }: { starts: number }) => ({
    text: `Only one of the ${starts} starts reached this maximum, so a higher one may exist.`,
    advice: 'Raise the number of starts, or use fewer components.',
  }),
  'mixture-on-constraint': ({ names }: { names: string[] }) => ({
    text: `${listed(names)} ${names.length > 1 ? 'lie' : 'lies'} on a constraint and ${names.length > 1 ? 'have' : 'has'} no standard error.`,
    advice: 'Lower orders may fit as well.',
  }),
  'mixture-flat-likelihood': ({ names }: { names: string[] }) => ({
    text: `The data do not determine ${listed(names)}, so no standard error is given.`,
    advice: 'Use fewer components.',
  }),
  'mixture-mean-not-stationary': ({ radius }: { radius: number }) => ({
    text: `The mixture is not stationary in its mean (spectral radius ${formatNumber(radius)}), so its forecasts drift without limit.`,
    advice: 'Use lower orders, or diff(1) if the model has no difference yet.',
    remedy: { label: 'Difference the series', terms: { add: ['diff(1)'] } },
  }),
  'mixture-variance-not-stationary': ({ radius }: { radius: number }) => ({
    text: `The mixture is not second-order stationary (spectral radius ${formatNumber(radius)}), so its variance has no long-run level and grows with the horizon.`,
    advice: 'Rely on short horizons, and on the limits rather than the standard errors.',
  }),

  'mixture-parameter-collapsed': () => 'The component has collapsed.',
  'mixture-parameter-implied': () => 'It follows from values that are fixed.',

  'mixture-gmtd-scope': () => 'GMTD of order 1 has two components, and of order 2 three.',
  'mixture-scope': ({ p, q }: { p: number; q: number }) =>
    `Two and three components were searched, with autoregressive orders up to ${p}${q > 0 ? ` and ARCH orders up to ${q}` : ''}, moving outwards from the best candidates.`,
  'mixture-collapsed-rank-last': () =>
    'A candidate with a collapsed component ranks below the others, whatever its criterion.',
} satisfies Catalogue;

export const mixtureNote = noteMaker<typeof NOTES>();
