// The theta method of Assimakopoulos and Nikolopoulos (2000), in the form that Hyndman and Billah (2003) showed it has:
// simple exponential smoothing of the seasonally adjusted series z, with a drift of half its least-squares slope.
//   z(t) = m(t) + e(t),   m(t+1) = m(t) + drift + α e(t)

import type { EtsForm } from '@shared/models/ets';
import { heldParameter, refuseNonPositiveHeld, refuseUnknownParameters } from '../../../engine/estimation/free-parameters';
import { heldAmong } from '../../../engine/estimation/stages';
import type { Family, FittedModel, ModelRun, Parameter, Sample } from '../../../engine/family';
import { scaledDistribution, type Distribution } from '../../../engine/math/distribution';
import { leastSquares } from '../../../engine/math/regression';
import { mean, present } from '../../../engine/math/statistics';
import { fitForm } from '../../ets/engine/fit';
import { exactFitRefusal, leastObservations, refuseTooFew } from '../../ets/engine/refusals';
import { runSmoothing, type EtsState } from '../../ets/engine/run';
import { shocksOf, smooth, type Smoothing } from '../../ets/engine/states';
import { thetaNote } from '../notes';
import { adjusted, chooseAdjustment, seasonAt, type Adjustment } from './season';

export interface ThetaState extends EtsState {
  adjustment: Adjustment;
}

export interface ThetaDetails {
  /** Theta line 0, the least-squares line of the adjusted series: its value at index 0, and its slope. */
  line: { intercept: number; slope: number };
}

const SIMPLE: EtsForm = { error: 'A', trend: 'N', season: 'N' };
const NAMES = ['alpha', 'drift', 'sigma2', 'level0'] as const;
/** Below this share of the size of the values, their changes are rounding error. */
const ROUNDING = 1e-11;

function trendLine(values: Float64Array): ThetaDetails['line'] {
  const [intercept, slope] = leastSquares(values, [values.map(() => 1), values.map((_, t) => t)]).coefficients;
  return { intercept, slope };
}

const estimate: Family<ThetaState>['estimate'] = (spec, sample, options) => {
  const { fixed } = options;
  refuseUnknownParameters(fixed, [...NAMES]);
  refuseNonPositiveHeld(fixed, 'sigma2');
  refuseTooFew('theta', Math.max(3, leastObservations(SIMPLE, sample, fixed)), sample);
  const adjustment = chooseAdjustment(sample);
  const values = adjusted(adjustment, sample.values);
  const held = heldAmong(fixed, ['alpha', 'level0']);
  const { model: simple } = fitForm(
    SIMPLE,
    { ...sample, values },
    { ...options, fixed: held, skipStandardErrors: true },
  );
  const { alpha, level: level0 } = simple.state.smoothing;
  const drift = fixed.drift ?? trendLine(values).slope / 2;
  const smoothing: Smoothing = { ...simple.state.smoothing, trend: 'A', level: level0 - drift, slope: drift };
  const squares = present(shocksOf(smoothing, values, smooth(smoothing, values))).map((shock) => shock * shock);
  const sigma2 = fixed.sigma2 ?? mean(squares);
  if (!('sigma2' in fixed) && !(Math.sqrt(sigma2) > ROUNDING * mean(present(values).map(Math.abs)))) {
    throw exactFitRefusal('theta', sample);
  }
  const estimates = { alpha, drift, sigma2, level0 };
  const parameters = NAMES.map((name): Parameter => {
    const blank = { name, se: NaN, robustSe: NaN };
    return name in fixed
      ? heldParameter(name, fixed[name])
      : { ...blank, estimate: estimates[name], role: 'estimated', note: thetaNote('theta-no-likelihood') };
  });
  const parameterCount = NAMES.length - Object.keys(fixed).length + adjustment.indices.length - 1;
  const { nObs, status } = simple;
  const spent = 'sigma2' in fixed ? 0 : parameterCount - 1;
  return {
    family: 'theta',
    spec,
    parameters,
    logLik: NaN,
    likelihood: 'none',
    nObs,
    parameterCount,
    status,
    warnings: status === 'failed' ? simple.warnings : [],
    searches: [],
    state: {
      smoothing,
      sigma2,
      forecastSigma2: (sigma2 * nObs) / (nObs - spent),
      estimationLength: values.length,
      adjustment,
    },
  };
};

function run({ state }: FittedModel<ThetaState>, { values }: Sample): ModelRun {
  const inner = runSmoothing(state, adjusted(state.adjustment, values));
  const at = (t: number): ReturnType<typeof seasonAt> => seasonAt(state.adjustment, t);
  const restored = (value: number, t: number): number => at(t).shift + at(t).factor * value;
  const restoredLaw = (law: Distribution, t: number): Distribution =>
    scaledDistribution(law, at(t).shift, at(t).factor);
  return {
    oneStep(t) {
      const law = inner.oneStep(t);
      return law && restoredLaw(law, t);
    },
    exactLaws: (origin, horizon) =>
      inner.exactLaws?.(origin, horizon)?.map((law, step) => restoredLaw(law, origin + step)) ?? null,
    moments(origin, horizon) {
      const { mean, variance, shockVariance } = inner.moments(origin, horizon);
      const scaled = (value: number, step: number): number => value * at(origin + step).factor ** 2;
      return {
        mean: mean.map((value, step) => restored(value, origin + step)),
        variance: variance.map(scaled),
        shockVariance: shockVariance.map(scaled),
      };
    },
    simulate: (origin, ...rest) =>
      inner.simulate(origin, ...rest).map((draws, step) => draws.map((value) => restored(value, origin + step))),
    standardisedResiduals: inner.standardisedResiduals,
  };
}

export const family: Family<ThetaState, ThetaDetails> = {
  estimate,
  run,
  details: ({ state }, { values }, { estimationLength }) => ({
    line: trendLine(adjusted(state.adjustment, values.subarray(0, estimationLength))),
  }),
};
