import { hasConstant } from '@shared/model/spec';
import type { GmtdSpec, MarSpec } from '@shared/models/mixture';
import type { Methods } from '@shared/report/report';
import { listed } from '@shared/report/text';
import { hasMeanTerms } from '../../arima/engine/mean-stage';
import { mixtureSpecOf, structureOfSpec } from '../engine/spec';
import { citing } from '../../../report/references';
import { meanSentence } from '../../../report/mean';
import { startsSentence, stationaritySentence } from './checks';
import type { MixtureReport } from './components';

const withReferences = citing({
  'Haas, Mittnik and Paolella 2004':
    'Haas, M., Mittnik, S. and Paolella, M. S. (2004). Mixed normal conditional heteroskedasticity. Journal of Financial Econometrics 2, 211–250.',
});

const MODELS = {
  gmtd: 'Gaussian mixture transition distribution (GMTD) model (Le, Martin and Raftery 1996)',
  mar: 'mixture autoregressive (MAR) model (Wong and Li 2000)',
  'mar-arch': 'mixture autoregressive model with ARCH variances (MAR-ARCH; Wong and Li 2001)',
  'mar-garch':
    'mixture autoregressive model (Wong and Li 2001) in which each variance follows its own GARCH equation (MAR-GARCH; Haas, Mittnik and Paolella 2004)',
};

function ordersOf({ model, orders }: MarSpec | GmtdSpec): string {
  if (orders === 'auto') return '';
  if ('p' in orders) return ` (order ${orders.p})`;
  const arch = model === 'mar' ? '' : `; ARCH orders ${listed(orders.arch.map(String))}`;
  return ` (AR orders ${listed(orders.ar.map(String))}${arch})`;
}

function modelParagraph({ model, settings }: MixtureReport): string {
  const { mean, variance } = mixtureSpecOf(model.spec);
  const count = model.state.components.length;
  const intercepts = variance.model === 'gmtd' ? '' : hasConstant(mean) ? ' and intercepts' : ' and no intercepts';
  const mixture = `a ${MODELS[variance.model]} with ${count} normal component${count === 1 ? '' : 's'}${ordersOf(variance)}${intercepts}`;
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
    ...(state.components.some(({ garch }) => garch)
      ? [
          'Each GARCH variance started at its steady level, with earlier squared errors set to the residual variance of a first-order autoregression.',
        ]
      : []),
    startsSentence(state),
    ...(state.collapses.length > 0 ? [] : ['Maxima at which a component collapsed were excluded.']),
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
  return withReferences(modelParagraph(fit), estimationParagraph(fit), ...forecastParagraphs(fit));
}
