// The parameters of a model as the maximum-likelihood driver sees them, and their way back to the sample's units.

import { dot } from '../../../engine/math/matrix';
import { sum } from '../../../engine/math/statistics';
import type { UnitLaw } from '../../../engine/errors/error-law';
import type {
  DeclaredParameter,
  DerivedParameter,
  LikelihoodProblem,
  Transform,
} from '../../../engine/estimation/problem';
import { LARGEST_D } from '../../../engine/mean/arma';
import { MeanFilter } from '../../../engine/mean/filter';
import type { GarchLikelihood } from './likelihood';
import { LARGEST_PARTIAL } from './moving-average';
import { persistenceOf } from './properties';
import { Scores } from './scores';
import { isStable } from './stability';
import { flipShape, interceptLift, type Structure } from './structure';
import { zeroWeights, type LagWeights } from './variance/model';

/** As a share of the variance of the series. */
const SMALLEST_OMEGA = 1e-10;

/**
 * A power of |e| below 2 has unbounded curvature at every zero shock, and a maximum often sits on one.
 * Half of the least-squares standard error spans many of them.
 */
function hessianSteps({ mean, variance, spec }: Structure): number[] {
  if (variance.link !== 'power' && spec.errors !== 'ged') return [];
  const filter = new MeanFilter(mean.design);
  const shocks = filter.run(
    mean.parameters.map(({ start }) => start),
    true,
  );
  const squares = dot(shocks, shocks) / mean.design.nObs;
  return filter.derivatives.map(
    (column) => 0.5 * Math.sqrt(squares / (dot(column, column) || squares * mean.design.nObs)),
  );
}

function declare(structure: Structure): DeclaredParameter[] {
  const { spec, fixed, mean, factors, variance, regressors, law } = structure;
  const steps = hessianSteps(structure);
  const name = spec.variance.family === 'garch' ? 'omega' : 'sigma2';
  const lower = Object.hasOwn(fixed, name) ? 0 : SMALLEST_OMEGA;
  return [
    ...mean.parameters.map((parameter, j) => ({
      name: parameter.name,
      unit: parameter.unit,
      hessianStep: steps[j],
      kinked: variance.link !== 'square' || spec.errors === 'ged',
      ...(parameter.name === 'd' && { lower: -LARGEST_D, upper: LARGEST_D }),
      ...(factors.covers(j) && { lower: -LARGEST_PARTIAL, upper: LARGEST_PARTIAL }),
    })),
    variance.link === 'log' ? { name } : { name, lower, scale: 1e-3 },
    ...variance.parameters,
    ...regressors.map((regressor) => ({ name: `vx_${regressor.name}` })),
    ...law.parameters.map((shape, k) =>
      k === 0 ? { name: shape.name, lower: 1 / (shape.upper ?? Infinity), upper: 1 / (shape.lower ?? 0) } : shape,
    ),
  ];
}

function weightsOf({ variance, lags, lagsAt, regressorsAt }: Structure, theta: Float64Array): LagWeights {
  const weights = zeroWeights(lags);
  variance.fillWeights(theta.subarray(lagsAt, regressorsAt), weights);
  return weights;
}

/** The intercept in the sample's units is `shift + factor ×` that of the standardised data. */
export function interceptUnits(structure: Structure, theta: Float64Array): { factor: number; shift: number } {
  const { beta, power } = weightsOf(structure, theta);
  const { scale } = structure.mean;
  if (structure.variance.link !== 'log') return { factor: scale ** power, shift: 0 };
  return { factor: 1, shift: 2 * Math.log(scale) * (1 - sum(beta)) };
}

function transformOf(structure: Structure): Transform {
  const { factors, variance, regressors, omegaAt, lagsAt, regressorsAt, shapeAt } = structure;
  const atLeast = (values: Float64Array): number =>
    sum(regressors.map(({ least }, j) => least * values[regressorsAt + j]));
  return {
    toReported(values) {
      const { factor, shift } = interceptUnits(structure, values);
      const lowest = shift + factor * (values[omegaAt] + interceptLift(structure, values));
      regressors.forEach(({ range }, j) => (values[regressorsAt + j] *= factor / range));
      values[omegaAt] = lowest - atLeast(values);
      variance.transform?.toReported(values.subarray(lagsAt, regressorsAt));
      factors.toReported(values);
      flipShape(values, shapeAt);
    },
    fromReported(values) {
      flipShape(values, shapeAt);
      factors.fromReported(values);
      variance.transform?.fromReported(values.subarray(lagsAt, regressorsAt));
      const { factor, shift } = interceptUnits(structure, values);
      const lowest = values[omegaAt] + atLeast(values);
      regressors.forEach(({ range }, j) => (values[regressorsAt + j] *= range / factor));
      values[omegaAt] = (lowest - shift) / factor - interceptLift(structure, values);
    },
  };
}

/** The persistence comes last. */
function derivedOf(structure: Structure, transform: Transform): DerivedParameter[] {
  const { variance, law, lagsAt, regressorsAt, shapeAt } = structure;
  const { derived } = variance;
  const lawOf = (reported: Float64Array): UnitLaw => law.at(reported.subarray(shapeAt));
  const persistence = (reported: Float64Array): number => {
    const working = reported.slice();
    transform.fromReported(working);
    return persistenceOf(variance.link, weightsOf(structure, working), lawOf(reported));
  };
  return [
    ...(derived
      ? [
          {
            name: derived.name,
            value: (reported: Float64Array) => derived.value(reported.subarray(lagsAt, regressorsAt)),
          },
        ]
      : []),
    { name: 'persistence', value: persistence },
  ];
}

export function problemOf(
  structure: Structure,
  likelihood: GarchLikelihood,
  starts: Float64Array[],
  searches: number,
): LikelihoodProblem {
  const transform = transformOf(structure);
  const parameters = declare(structure);
  const scores = new Scores(likelihood, parameters, structure.shapeAt);
  return {
    parameters,
    transform,
    derived: derivedOf(structure, transform),
    starts,
    searches,
    logJacobian: -structure.mean.design.nObs * Math.log(structure.mean.scale),
    logLik: (theta) => likelihood.logLik(theta),
    gradient: (theta, gradient) => likelihood.gradient(theta, gradient),
    scoreProducts: (theta) => scores.products(theta),
    isSound: (theta) =>
      !structure.boundEachLag || (likelihood.runFilters(theta, false) && isStable(likelihood.filter, structure.start)),
    keepToPiece: (theta) => likelihood.keepToPiece(theta),
  };
}
