import type { ComposedSpec } from '@shared/model/spec';
import { byPieces, stage } from '@shared/progress';
import { Refusal } from '@shared/refusal';
import { addScaled } from '../../../engine/math/matrix';
import { refuseNonPositiveHeld, refuseUnknownParameters } from '../../../engine/estimation/free-parameters';
import { maximiseLikelihood } from '../../../engine/estimation/maximum-likelihood';
import type { EstimateOptions, FittedModel, Parameter, Sample } from '../../../engine/family';
import { armaFactors, largestRootOf, rootWarnings } from '../../../engine/mean/arma';
import { meanEstimates, type MeanDesign } from '../../../engine/mean/design';
import { prepareMean, type PreparedMean } from '../../../engine/mean/prepare';
import { armaStart } from '../../../engine/mean/starts';
import { arimaNote } from '../notes';
import { isOnCircle } from './admissible';
import { ArmaCandidates, offTheCircle } from './candidates';
import type { Observations } from './likelihood';
import { arimaProblem } from './problem';
import { ProfileLikelihood, refuseExactFit, type ArmaFit } from './profile';
import { searchMean } from './search';

const ON_CIRCLE_NOTE = arimaNote('arima-parameter-on-circle');
/** How far a fit has got when its orders are chosen, and when its maximum is found. */
const [ORDER_SEARCH_SHARE, MAXIMUM_SHARE] = [0.5, 0.8];
const PASSES_PER_COEFFICIENT = 10;

/** The maximum with some parameters held. Held regression terms are taken out of the series first. */
function heldMaximum(
  prepared: PreparedMean,
  observations: Observations,
  fixed: Record<string, number>,
  starts: Float64Array[],
): ArmaFit {
  const { design, parameters, scale } = prepared;
  const [series, ...regressors] = observations.columns;
  const isHeld = (j: number): boolean => Object.hasOwn(fixed, design.names[j]);
  const rest = series.slice();
  regressors.forEach((regressor, j) => isHeld(j) && addScaled(rest, -parameters[j].start, regressor));
  const columns = [rest, ...regressors.filter((_, j) => !isHeld(j))];
  const held = Object.hasOwn(fixed, 'sigma2') ? { ...fixed, sigma2: fixed.sigma2 / scale ** 2 } : fixed;
  const profile = new ProfileLikelihood({ ...observations, columns }, design.orders, held);
  for (const start of starts) profile.searchFrom(start);
  const maximum = profile.best;
  let next = 0;
  return {
    ...maximum,
    regression: Float64Array.from(regressors, (_, j) => (isHeld(j) ? parameters[j].start : maximum.regression[next++])),
  };
}

/** Starts for a model with held parameters. One is stationary for most held values, even where zeros would not be. */
function heldStarts(
  { design, disturbances }: PreparedMean,
  fixed: Record<string, number>,
  free: () => ArmaFit,
): Float64Array[] {
  const names = design.names.slice(design.armaIndex);
  const zeros = new Float64Array(names.length);
  if (names.every((name) => Object.hasOwn(fixed, name))) return [zeros];
  // A repeated real root whose first coefficient is the held one.
  const repeated = zeros.slice();
  for (const { sign, from, to } of armaFactors(design.orders)) {
    const [order, first] = [to - from, fixed[names[from]] ?? 0];
    for (let k = 1, term = 1; k <= order; k++)
      repeated[from + k - 1] = sign * (term *= (sign * first * (order - k + 1)) / (k * order));
  }
  return [free().coefficients, armaStart(disturbances, design.orders), repeated];
}

function findMaximum(
  prepared: PreparedMean,
  candidates: ArmaCandidates,
  { fixed, warmStart }: EstimateOptions,
): ArmaFit {
  const { design } = prepared;
  const { observations } = candidates;
  const warm = warmStart && meanEstimates(design, warmStart.parameters).slice(design.armaIndex);
  if (warm?.every(Number.isFinite)) {
    const maximum = heldMaximum(prepared, observations, fixed, [offTheCircle(design.orders, warm)]);
    if (maximum.converged) return maximum;
  }
  const free = (): ArmaFit => candidates.thorough(design.orders);
  return Object.keys(fixed).length === 0
    ? free()
    : heldMaximum(prepared, observations, fixed, heldStarts(prepared, fixed, free));
}

function refuseUnusable(maximum: ArmaFit, fixed: Record<string, number>): void {
  if (Number.isNaN(maximum.logLik) && Object.keys(fixed).some((name) => /^s?ar\d+$/.test(name))) {
    throw new Refusal(
      'The fixed AR coefficients are not those of a stationary process, so the exact likelihood does not exist. Fix other values, or write a unit root as a difference.',
    );
  }
  if (!Object.hasOwn(fixed, 'sigma2')) refuseExactFit(maximum);
}

/** The estimated coefficients of factors that have a root on the unit circle. */
function onUnitCircle(design: MeanDesign, parameters: Parameter[]): Parameter[] {
  const arma = parameters.slice(design.armaIndex, design.names.length);
  const coefficients = Float64Array.from(arma, ({ estimate }) => estimate);
  return armaFactors(design.orders)
    .filter((factor) => isOnCircle(factor, largestRootOf(factor, coefficients), design.nObs))
    .flatMap(({ from, to }) => arma.slice(from, to))
    .filter(({ role }) => role === 'estimated');
}

export function estimateArima(spec: ComposedSpec, sample: Sample, options: EstimateOptions): FittedModel<null> {
  const { fixed, skipStandardErrors, progress } = options;
  const searchShare = spec.mean.search.length > 0 ? ORDER_SEARCH_SHARE : 0;
  const {
    mean,
    searches,
    candidates: searched,
  } = searchMean(spec.mean, sample, { ...options, progress: stage(progress, 0, searchShare) });
  const prepared = prepareMean(mean, sample, 1, fixed);
  const { design } = prepared;
  refuseUnknownParameters(fixed, [...design.names, 'sigma2']);
  refuseNonPositiveHeld(fixed, 'sigma2');
  const candidates = searched && Object.keys(fixed).length === 0 ? searched : new ArmaCandidates(prepared);
  const { observations } = candidates;
  if (!observations.determined) {
    throw new Refusal(
      'Some season is never observed, or too seldom, so a seasonal difference cannot forecast it. Use season(K) in its place.',
    );
  }
  const usualPasses = PASSES_PER_COEFFICIENT * (design.names.length - design.armaIndex + 1);
  observations.onPass = byPieces(stage(progress, searchShare, MAXIMUM_SHARE), usualPasses, 'Maximising the likelihood');
  const maximum = findMaximum(prepared, candidates, options);
  refuseUnusable(maximum, fixed);
  const fit = maximiseLikelihood(arimaProblem(prepared, observations, fixed, maximum), {
    fixed,
    skipStandardErrors,
    progress: stage(progress, MAXIMUM_SHARE, 1),
  });
  if (!Number.isFinite(fit.logLik)) {
    throw new Refusal(
      'The series trends or cycles so smoothly that the autoregression cannot be kept stationary. Add a difference, or lower the AR order.',
    );
  }
  const onCircle = fit.status === 'failed' ? [] : onUnitCircle(design, fit.parameters);
  // At a unit MA root every observation's score vanishes, and the sandwich with them.
  for (const parameter of onCircle) Object.assign(parameter, { robustSe: NaN, note: parameter.note ?? ON_CIRCLE_NOTE });
  const coefficients = meanEstimates(design, fit.parameters).subarray(design.armaIndex);
  return {
    family: 'arima',
    spec: { ...spec, mean },
    parameters: fit.parameters,
    logLik: fit.logLik,
    likelihood: 'exact',
    nObs: observations.nObs,
    parameterCount: fit.parameterCount,
    status: onCircle.length > 0 ? 'boundary' : fit.status,
    warnings: [...prepared.warnings, ...rootWarnings(design.orders, coefficients), ...fit.warnings],
    searches,
    state: null,
  };
}
