import { isDamped, isGrowthRate, type EtsForm } from '@shared/models/ets';
import type { Methods } from '@shared/report/report';
import { listed } from '@shared/report/text';
import { citing } from '../../../report/references';
import { hasExactMoments } from '../engine/moments';
import type { EtsState } from '../engine/run';
import type { EtsFit } from './components';

const withReferences = citing({
  'Hyndman et al. 2008':
    'Hyndman, R. J., Koehler, A. B., Ord, J. K. and Snyder, R. D. (2008). Forecasting with Exponential Smoothing: The State Space Approach. Springer.',
});

const TRENDS = {
  N: 'no trend',
  A: 'an additive trend',
  Ad: 'a damped additive trend',
  M: 'a multiplicative trend',
  Md: 'a damped multiplicative trend',
};
const KINDS = { A: 'additive', M: 'multiplicative' };

function formInWords({ error, trend, season }: EtsForm, period: number): string {
  const seasonal =
    season === 'N' ? 'no season' : `${season === 'A' ? 'an' : 'a'} ${KINDS[season]} season of period ${period}`;
  return `ETS(${error},${trend},${season}), with ${KINDS[error]} errors, ${TRENDS[trend]} and ${seasonal}`;
}

function estimation({ model }: EtsFit): string {
  const { trend, season } = model.state.smoothing;
  if (model.parameterCount === 0) return 'Every parameter and initial state was held at a given value.';
  const bounds = [
    '0 < α < 1',
    ...(trend === 'N' ? [] : ['0 ≤ β ≤ α']),
    ...(season === 'N' ? [] : ['0 ≤ γ ≤ 1 − α']),
    ...(isDamped(trend) ? ['0.8 ≤ φ ≤ 0.98'] : []),
  ];
  return (
    'The smoothing parameters and initial states were estimated by maximising the Gaussian likelihood, with all its ' +
    `constants, subject to ${listed(bounds)}. Standard errors come from the Hessian, and robust ones from the sandwich.`
  );
}

export const GAP_SENTENCES = [
  'Through missing values the states were carried forward without an update.',
  'The next observation was given the variance and the weight that the length of the gap implies.',
];

export function varianceSentences({ sigma2, forecastSigma2 }: EtsState): string[] {
  return forecastSigma2 > sigma2
    ? ['For forecasts, the variance of the errors was corrected for the degrees of freedom used in estimation.']
    : [];
}

export function etsMethods(fit: EtsFit): Methods {
  const { state } = fit.model;
  const { smoothing } = state;
  const simulated = !hasExactMoments(smoothing) && fit.settings.horizon > 1;
  const cause = isGrowthRate(smoothing.trend) ? 'a multiplicative trend' : 'this form';
  const sentences = [
    `The model was the exponential smoothing state space model ${formInWords(smoothing, smoothing.seasons.length)} (Hyndman et al. 2008).`,
    estimation(fit),
    ...varianceSentences(state),
    ...(simulated
      ? [
          `Since ${cause} has no formula for them, means and standard errors beyond one step were simulated, with the outer 0.1% of each tail pulled in.`,
        ]
      : []),
  ];
  return withReferences(sentences.join(' '));
}
