import type { Methods } from '@shared/report/report';
import { counted, listed } from '@shared/report/text';
import { citing } from '../../../report/references';
import type { StructuralReport } from './curves';

const withReferences = citing({
  'Harvey 1989':
    'Harvey, A. C. (1989). Forecasting, Structural Time Series Models and the Kalman Filter. Cambridge University Press.',
  'de Jong and Penzer 1998':
    'de Jong, P. and Penzer, J. (1998). Diagnosing shocks in time series. Journal of the American Statistical Association 93, 796–806.',
});

function partsOf({ model: { spec, state } }: StructuralReport): string[] {
  const { components, drifting, mean } = spec;
  return [
    components.includes('slope')
      ? 'a local linear trend'
      : `a random-walk level${mean.trend ? ' with a fixed drift' : ''}`,
    ...(state.harmonics > 0 ? [`a stochastic trigonometric seasonal of ${counted(state.harmonics, 'harmonic')}`] : []),
    ...(state.harmonics === 0 && mean.harmonics > 0 ? [counted(mean.harmonics, 'fixed seasonal harmonic')] : []),
    ...(components.includes('cycle') ? ['a damped stochastic cycle'] : []),
    ...(mean.regressors.length > 0 ? [`fixed effects of ${listed(mean.regressors)}`] : []),
    ...(drifting.length > 0 ? [`effects of ${listed(drifting)} with random-walk coefficients`] : []),
    'an irregular term',
  ];
}

export function structuralMethods(fit: StructuralReport): Methods {
  const { model, details, settings } = fit;
  const filter = 'computed by the Kalman filter (Durbin and Koopman 2001) with an exact diffuse start (Koopman 1997)';
  const sentences = [
    `The ${settings.log ? 'natural logarithm of the ' : ''}series was described by a structural time series model (Harvey 1989) ` +
      `with ${listed(partsOf(fit))}. All disturbances were normal and independent.`,
    model.parameterCount === 0
      ? `Every parameter was held at a given value, and the likelihood was ${filter}.`
      : `The parameters were estimated by maximising the likelihood, ${filter}. Standard errors come from the Hessian, and robust ones from the sandwich estimator.`,
    'The likelihood is conditional on the observations that fix the start.',
    model.state.seasonPrior !== null &&
      'The starting seasonal pattern was not diffuse but normal, with the residual variance of a regression without a season shared among the harmonics in inverse proportion to the square of their order.',
    details.gaps.indices.length > 0 && 'The filter skipped missing values.',
    `The components were estimated by smoothing${details.season ? ', and the series was seasonally adjusted by removing the smoothed seasonal' : ''}.`,
    details.events.length > 0 && 'Outliers and level shifts were sought after de Jong and Penzer (1998).',
  ];
  return withReferences(sentences.filter(Boolean).join(' '));
}
