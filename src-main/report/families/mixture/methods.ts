import { hasConstant } from '@shared/model/spec';
import type { Methods } from '@shared/report/report';
import { hasMeanTerms, mixtureSpecOf, structureOfSpec } from '../../../engine/models/mixture/spec';
import { listed } from '../../fit/wording';
import { meanSentence } from '../mean';
import { startsSentence, stationaritySentence } from './checks';
import type { MixtureReport } from './mixture-report';

const GHOSH =
  'Ghosh, H., Iquebal, M. A. and Prajneshu (2006). On mixture nonlinear time-series modelling and forecasting for ARCH effects. Sankhyā, 68.';
const LOUIS =
  'Louis, T. A. (1982). Finding the observed information matrix when using the EM algorithm. Journal of the Royal Statistical Society B, 44, 226–233.';

const MODELS = {
  gmtd: {
    name: 'Gaussian mixture transition distribution (GMTD) model (Le, Martin and Raftery 1996)',
    reference:
      'Le, N. D., Martin, R. D. and Raftery, A. E. (1996). Modeling flat stretches, bursts, and outliers in time series using mixture transition distribution models. Journal of the American Statistical Association, 91, 1504–1515.',
  },
  mar: {
    name: 'mixture autoregressive (MAR) model (Wong and Li 2000)',
    reference:
      'Wong, C. S. and Li, W. K. (2000). On a mixture autoregressive model. Journal of the Royal Statistical Society B, 62, 95–115.',
  },
  'mar-arch': {
    name: 'mixture autoregressive model with ARCH variances (MAR-ARCH; Wong and Li 2001)',
    reference:
      'Wong, C. S. and Li, W. K. (2001). On a mixture autoregressive conditional heteroscedastic model. Journal of the American Statistical Association, 96, 982–995.',
  },
};

function modelParagraph({ model, settings }: MixtureReport): string {
  const { mean, variance } = mixtureSpecOf(model.spec);
  const count = model.state.components.length;
  const intercepts = variance.model === 'gmtd' ? '' : hasConstant(mean) ? ' and intercepts' : ' and no intercepts';
  const mixture = `a ${MODELS[variance.model].name} with ${count} normal component${count === 1 ? '' : 's'}${intercepts}`;
  if (hasMeanTerms(mean)) {
    return (
      `${meanSentence(model.spec, settings.log)} It was fitted first, by exact Gaussian likelihood. Following Ghosh, ` +
      `Iquebal and Prajneshu (2006), its one-step prediction errors were then described by ${mixture}.`
    );
  }
  const taken = [
    ...(settings.log ? ['natural logarithms'] : []),
    ...(mean.d > 0 ? [`differences of order ${mean.d}`] : []),
    ...(mean.seasonal?.d ? [`seasonal differences of order ${mean.seasonal.d} at lag ${mean.seasonal.period}`] : []),
  ];
  const after = taken.length > 0 ? `After taking ${listed(taken)}, the` : 'The';
  return `${after} series was described by ${mixture}.`;
}

function estimationParagraph({ model }: MixtureReport): string {
  const { state } = model;
  if (state.starts === 0)
    return `The parameters of the mixture were held at given values. ${stationaritySentence(state.stationarity)}`;
  const { memory } = structureOfSpec(model.spec);
  const conditional = memory > 0 ? `, conditional on the first ${memory === 1 ? 'value' : `${memory} values`},` : '';
  const staged = hasMeanTerms(mixtureSpecOf(model.spec).mean);
  return [
    `The likelihood of the mixture${conditional} was maximised by the EM algorithm and finished by Newton steps.`,
    startsSentence(state),
    state.collapses.length > 0
      ? 'A component collapsed, so the likelihood is not comparable with that of other models.'
      : 'Maxima at which a component collapsed were excluded.',
    `Standard errors come from the observed information (Louis 1982)${staged ? ', taking the mean model as known' : ''}.`,
    stationaritySentence(state.stationarity),
  ].join(' ');
}

function forecastParagraphs({ details, settings }: MixtureReport): string[] {
  const method = details.densities.at(-1)?.method;
  if (!method) return [];
  const beyond = {
    exact: '',
    simulated: ` and was averaged over ${details.paths} simulated paths beyond it`,
    naive: ' and follows the naive approximation of Wong and Li (2001) beyond it',
  }[method];
  return [
    `Forecast means and variances${settings.log ? ' of the logarithm' : ''} follow from an exact recursion. ` +
      `The predictive density is exact at one step${beyond}.`,
  ];
}

export function mixtureMethods(fit: MixtureReport): Methods {
  const { mean, variance } = mixtureSpecOf(fit.model.spec);
  const naive = fit.details.densities.some(({ method }) => method === 'naive');
  const references = [
    ...(hasMeanTerms(mean) ? [GHOSH] : []),
    ...(fit.model.state.starts > 0 ? [LOUIS] : []),
    MODELS[variance.model].reference,
    ...(naive ? [MODELS['mar-arch'].reference] : []),
  ];
  return {
    paragraphs: [modelParagraph(fit), estimationParagraph(fit), ...forecastParagraphs(fit)],
    references: [...new Set(references)].sort(),
  };
}
