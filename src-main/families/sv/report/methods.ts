import type { Methods } from '@shared/report/report';
import { withReferences } from '../../../report/references';
import { meanSentence } from '../../../report/mean';
import { svSpecOf, type SvReport } from './common';

const MODELS = {
  sv: 'a stochastic volatility model (Taylor 1994)',
  svl: 'a stochastic volatility model with leverage (Harvey and Shephard 1996)',
  svt: 'a stochastic volatility model with a threshold (Ghosh, Gurung and Prajneshu 2015)',
};

function modelMethods({ model, settings }: SvReport): string {
  const spec = svSpecOf(model.spec);
  const name = MODELS[spec.model];
  const errors = spec.studentErrors ? 'Student t errors' : 'normal errors';
  return `${meanSentence(model.spec, settings.log)} Its shocks followed ${name}, with ${errors} and a log-variance that is a stationary first-order autoregression.`;
}

function exactMethods({ model }: SvReport): string {
  const tests =
    model.state.nested && !model.degenerate ? ' Nested models were compared by likelihood-ratio tests.' : '';
  return (
    'The parameters were estimated by maximum likelihood, with the log-variance integrated out on a grid (Kitagawa 1987). ' +
    `Standard errors come from the observed information, and robust ones from the sandwich formula.${tests}`
  );
}

function quasiMethods({ model }: SvReport): string {
  const name = svSpecOf(model.spec).model;
  const filter =
    name === 'sv'
      ? 'a Kalman filter (Harvey, Ruiz and Shephard 1994)'
      : 'a Kalman filter conditional on their signs (Ghosh, Gurung and Prajneshu 2015)';
  const offset = model.state.qml?.offset ? ' and the offset of Fuller (1996) for zeros' : '';
  // The mean's parameters come first.
  const ofMean = model.parameters.slice(
    0,
    model.parameters.findIndex((each) => each.name === 'mu_h'),
  );
  const mean =
    name === 'sv'
      ? 'The mean was estimated first, by least squares.'
      : 'This alternated three times with least squares for the mean, weighted by the inverse predicted variances.';
  return [
    `The volatility was estimated by quasi-maximum likelihood on the log squared shocks, with ${filter}${offset}.`,
    ...(ofMean.some(({ role }) => role === 'estimated') ? [mean] : []),
    'Forecasts use the exact predictive distribution at these estimates (Kitagawa 1987).',
  ].join(' ');
}

function particleMethods({ model, settings }: SvReport): string {
  const { count, trace } = model.state.particle ?? {};
  return (
    `The parameters were estimated by Monte Carlo EM with a bootstrap particle filter and smoother (Gurung, Prajneshu and Ghosh 2014), ` +
    `using ${count} particles, systematic resampling and seed ${settings.seed}. The estimates average the last ${trace?.averaged} of ` +
    `${trace?.logLik.length} accelerated iterations. Standard errors and forecasts come from the grid filter (Kitagawa 1987) at these estimates.`
  );
}

export function svMethods(fit: SvReport): Methods {
  const estimation = { exact: exactMethods, qml: quasiMethods, particle: particleMethods }[
    svSpecOf(fit.model.spec).method
  ];
  return withReferences(
    modelMethods(fit),
    fit.model.parameterCount > 0 ? estimation(fit) : 'Every parameter was held at a given value.',
  );
}
