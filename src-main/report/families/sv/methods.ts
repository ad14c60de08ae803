import type { Methods } from '@shared/report/report';
import { meanSentence } from '../mean';
import { svSpecOf, type SvReport } from './common';

const TAYLOR =
  'Taylor, S. J. (1994). Modeling stochastic volatility: a review and comparative study. Mathematical Finance 4, 183–204.';
const HARVEY_RUIZ_SHEPHARD =
  'Harvey, A. C., Ruiz, E. and Shephard, N. (1994). Multivariate stochastic variance models. Review of Economic Studies 61, 247–264.';
const HARVEY_SHEPHARD =
  'Harvey, A. C. and Shephard, N. (1996). Estimation of an asymmetric stochastic volatility model for asset returns. Journal of Business and Economic Statistics 14, 429–434.';
const GHOSH =
  'Ghosh, H., Gurung, B. and Prajneshu (2015). Kalman filter-based modelling and forecasting of stochastic volatility with threshold. Journal of Applied Statistics 42, 492–507.';
const GURUNG =
  'Gurung, B., Prajneshu and Ghosh, H. (2014). Stochastic volatility model fitting using particle filter: an application. Journal of the Indian Society of Agricultural Statistics 68, 343–350.';
const KITAGAWA =
  'Kitagawa, G. (1987). Non-Gaussian state-space modeling of nonstationary time series. Journal of the American Statistical Association 82, 1032–1041.';
const FULLER = 'Fuller, W. A. (1996). Introduction to Statistical Time Series, 2nd edition. Wiley.';

const MODELS = {
  sv: ['a stochastic volatility model (Taylor 1994)', TAYLOR],
  svl: ['a stochastic volatility model with leverage (Harvey and Shephard 1996)', HARVEY_SHEPHARD],
  svt: ['a stochastic volatility model with a threshold (Ghosh, Gurung and Prajneshu 2015)', GHOSH],
};

/** A paragraph, and the works that it cites. */
type Passage = [paragraph: string, ...references: string[]];

function modelMethods({ model, settings }: SvReport): Passage {
  const spec = svSpecOf(model.spec);
  const [name, reference] = MODELS[spec.model];
  const errors = spec.studentErrors ? 'Student t errors' : 'normal errors';
  return [
    `${meanSentence(model.spec, settings.log)} Its shocks followed ${name}, with ${errors} and a log-variance that is a stationary first-order autoregression.`,
    reference,
  ];
}

function exactMethods({ model }: SvReport): Passage {
  const tests = model.state.nested ? ' Nested models were compared by likelihood-ratio tests.' : '';
  return [
    'The parameters were estimated by maximum likelihood, with the log-variance integrated out on a grid (Kitagawa 1987). ' +
      `Standard errors come from the observed information, and robust ones from the sandwich formula.${tests}`,
    KITAGAWA,
  ];
}

function quasiMethods({ model }: SvReport): Passage {
  const offset = model.state.qml?.offset ? ', with the offset of Fuller (1996) for zeros' : '';
  const [paragraph, reference] =
    svSpecOf(model.spec).model === 'sv'
      ? [
          'The mean was estimated by least squares, and the volatility by Kalman-filter quasi-maximum likelihood on the ' +
            `log squared shocks (Harvey, Ruiz and Shephard 1994)${offset}.`,
          HARVEY_RUIZ_SHEPHARD,
        ]
      : [
          'The volatility was estimated by quasi-maximum likelihood on the log squared shocks, with a Kalman filter ' +
            `conditional on their signs (Ghosh, Gurung and Prajneshu 2015)${offset}. This alternated three times with ` +
            'least squares for the mean, weighted by the inverse predicted variances.',
          GHOSH,
        ];
  return [
    `${paragraph} Forecasts use the exact predictive distribution at these estimates (Kitagawa 1987).`,
    reference,
    KITAGAWA,
    ...(offset ? [FULLER] : []),
  ];
}

function particleMethods({ model, settings }: SvReport): Passage {
  const { count, trace } = model.state.particle ?? {};
  return [
    `The parameters were estimated by Monte Carlo EM with a bootstrap particle filter and smoother (Gurung, Prajneshu and Ghosh 2014), ` +
      `using ${count} particles, systematic resampling and seed ${settings.seed}. The estimates average the last ${trace?.averaged} of ` +
      `${trace?.logLik.length} accelerated iterations. Standard errors and forecasts come from the grid filter (Kitagawa 1987) at these estimates.`,
    GURUNG,
    KITAGAWA,
  ];
}

export function svMethods(fit: SvReport): Methods {
  const estimation = { exact: exactMethods, qml: quasiMethods, particle: particleMethods }[
    svSpecOf(fit.model.spec).method
  ];
  const passages = [
    modelMethods(fit),
    fit.model.parameterCount > 0 ? estimation(fit) : ['Every parameter was held at a given value.'],
  ];
  return {
    paragraphs: passages.map(([paragraph]) => paragraph),
    references: [...new Set(passages.flatMap((passage) => passage.slice(1)))],
  };
}
