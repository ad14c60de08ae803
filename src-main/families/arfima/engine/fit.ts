// One ARFIMA whose orders are given. The search is over the shape alone, with the regression and the variance
// concentrated out; the whole likelihood then gives the standard errors.

import type { ComposedSpec } from '@shared/model/spec';
import { Refusal } from '@shared/refusal';
import { refuseUnknownParameters } from '../../../engine/estimation/free-parameters';
import { maximiseLikelihood } from '../../../engine/estimation/maximum-likelihood';
import type { DeclaredParameter, LikelihoodProblem, Transform } from '../../../engine/estimation/problem';
import { heldAmong } from '../../../engine/estimation/stages';
import type { EstimateOptions, FittedModel, Sample } from '../../../engine/family';
import { addScaled } from '../../../engine/math/matrix';
import { fromPartialAutocorrelations, toPartialAutocorrelations } from '../../../engine/math/polynomial';
import { Random } from '../../../engine/math/random';
import { leastSquares } from '../../../engine/math/regression';
import { sum } from '../../../engine/math/statistics';
import { LARGEST_D, memoryWarnings, rootWarnings, type ArmaFactor } from '../../../engine/mean/arma';
import { meanEstimates } from '../../../engine/mean/design';
import { prepareMean, type PreparedMean } from '../../../engine/mean/prepare';
import { freeFactors } from '../../arima/engine/admissible';
import { ArfimaLikelihood } from './likelihood';

export type ArfimaFit = FittedModel<null, ComposedSpec>;

const LARGEST_PARTIAL = 0.999;
const LONGEST_SAMPLE = 12_000;
/** Multiplications in a pass: above the first, only the likeliest starts are searched; above the second, none is. */
const COSTLY = 2e6;
const TOO_COSTLY = LONGEST_SAMPLE ** 2 * 2;

/** Each factor without a held coefficient is searched through its partial autocorrelations, which have plain bounds. */
function partialsOf(factors: ArmaFactor[], offset: number): Transform {
  const each = (change: (ar: Float64Array) => Float64Array | null) => (values: Float64Array) => {
    for (const { sign, from, to } of factors) {
      const own = values.subarray(offset + from, offset + to);
      own.set(change(own.map((value) => -sign * value))?.map((value) => -sign * value) ?? own.fill(0));
    }
  };
  return { toReported: each(fromPartialAutocorrelations), fromReported: each(toPartialAutocorrelations) };
}

function reportedShape(transform: Transform, working: Float64Array): Float64Array {
  const shape = working.slice();
  transform.toReported(shape);
  return shape;
}

/** Long memory and a large AR root explain much the same thing, and each way of sharing it is a separate maximum. */
function shapeStarts(prepared: PreparedMean, partials: Transform, { seed, tuning }: EstimateOptions): Float64Array[] {
  const { armaIndex, orders } = prepared.design;
  const { p, q } = orders;
  const regressed = Float64Array.from(prepared.parameters.slice(armaIndex), ({ start }) => start);
  partials.fromReported(regressed);
  const at = (d: number, ar: number, ma: number): Float64Array =>
    regressed.map((_, i) => (i === p + q ? d : i === 0 && p > 0 ? ar : i === p ? ma : 0));
  const random = new Random(seed);
  return [
    at(0.3, 0, 0),
    ...(p + q > 0 ? [regressed, at(-0.35, 0.9, 0.6), regressed.with(p + q, -0.4), at(0.45, 0.6, 0.5)] : []),
    ...(p * q > 0 ? [at(0.2, 0.9, -0.8), at(0, -0.8, 0.9), at(0.4, 0.7, -0.95)] : []),
    ...Array.from({ length: tuning.starts ?? 0 }, () =>
      regressed.map((_, i) => (2 * random.uniform() - 1) * (i === p + q ? 0.49 : 0.95)),
    ),
  ];
}

/** The regression and the variance that are best at a shape, held ones apart. */
function concentrate(
  likelihood: ArfimaLikelihood,
  { design, parameters, scale }: PreparedMean,
  fixed: Record<string, number>,
  shape: Float64Array,
): { regression: Float64Array; sigma2: number } {
  const regression = Float64Array.from(design.columns, (_, j) => parameters[j].start);
  const whitened = likelihood.whiten(shape);
  if (!whitened) return { regression, sigma2: 1 };
  const [series, ...columns] = whitened.errors;
  const free = [...columns.keys()].filter((j) => !Object.hasOwn(fixed, design.names[j]));
  const rest = series.slice();
  columns.forEach((column, j) => free.includes(j) || addScaled(rest, -regression[j], column));
  const fit = leastSquares(
    rest,
    free.map((j) => columns[j]),
  );
  free.forEach((j, k) => (regression[j] = fit.coefficients[k]));
  return {
    regression,
    sigma2: Object.hasOwn(fixed, 'sigma2') ? fixed.sigma2 / scale ** 2 : fit.sumOfSquares / rest.length,
  };
}

function refuseTooLong(likelihood: ArfimaLikelihood): void {
  if (likelihood.nObs <= LONGEST_SAMPLE && likelihood.cost <= TOO_COSTLY) return;
  throw new Refusal(
    `The exact likelihood of ARFIMA is too slow for ${likelihood.nObs > LONGEST_SAMPLE ? `more than ${LONGEST_SAMPLE.toLocaleString('en')} observations` : 'so many missing values'}. ` +
      'Use a later start or a coarser frequency, or t errors, whose likelihood is conditional.',
  );
}

export function fitArfima(spec: ComposedSpec, sample: Sample, options: EstimateOptions): ArfimaFit {
  const { fixed, skipStandardErrors } = options;
  const prepared = prepareMean(spec.mean, sample, 1, fixed);
  const { design, scale } = prepared;
  const { armaIndex, orders, names } = design;
  refuseUnknownParameters(fixed, [...names, 'sigma2']);
  if (fixed.sigma2 <= 0) throw new Refusal(`sigma2 cannot be fixed at ${fixed.sigma2}. Use a value above 0.`);
  const likelihood = new ArfimaLikelihood(design);
  refuseTooLong(likelihood);
  const factors = freeFactors(orders, fixed);
  const partials = partialsOf(factors, 0);
  const shapeParameters = names.slice(armaIndex).map((name, i): DeclaredParameter => {
    const isPartial = factors.some(({ from, to }) => i >= from && i < to);
    const limit = name === 'd' ? LARGEST_D : isPartial ? LARGEST_PARTIAL : Infinity;
    return { name, lower: -limit, upper: limit, scale: 0.5 };
  });

  const profile: LikelihoodProblem = {
    parameters: shapeParameters,
    transform: partials,
    starts: shapeStarts(prepared, partials, options),
    searches: likelihood.cost > COSTLY && !options.tuning.starts ? 2 : undefined,
    logLik(working) {
      const shape = reportedShape(partials, working);
      const { regression, sigma2 } = concentrate(likelihood, prepared, fixed, shape);
      return sum(likelihood.contributions(regression, shape, sigma2));
    },
  };
  const held = heldAmong(fixed, names.slice(armaIndex));
  const peak = maximiseLikelihood(profile, { ...options, fixed: held, skipStandardErrors: true }).theta;
  const { regression, sigma2 } = concentrate(likelihood, prepared, fixed, reportedShape(partials, peak));

  const contributions = (theta: Float64Array): Float64Array =>
    likelihood.contributions(
      theta.subarray(0, armaIndex),
      reportedShape(partials, theta.subarray(armaIndex, -1)),
      theta[names.length],
    );
  const whole: LikelihoodProblem = {
    parameters: [
      ...prepared.parameters.slice(0, armaIndex).map(({ name, unit }) => ({ name, unit, scale: 1 })),
      ...shapeParameters,
      { name: 'sigma2', unit: scale ** 2, lower: 0, scale: sigma2 },
    ],
    transform: partialsOf(factors, armaIndex),
    starts: [Float64Array.of(...regression, ...peak, sigma2)],
    logJacobian: -likelihood.nObs * Math.log(scale),
    logLik: (theta) => sum(contributions(theta)),
    contributions,
  };
  const fit = maximiseLikelihood(whole, { fixed, skipStandardErrors });
  return {
    family: 'arfima',
    spec,
    parameters: fit.parameters,
    logLik: fit.logLik,
    likelihood: 'exact',
    nObs: likelihood.nObs,
    parameterCount: fit.parameterCount,
    status: fit.status,
    warnings: [
      ...prepared.warnings,
      ...memoryWarnings(spec.mean, fit.parameters),
      ...rootWarnings(orders, meanEstimates(design, fit.parameters).subarray(armaIndex)),
      ...fit.warnings,
    ],
    searches: [],
    state: null,
  };
}
