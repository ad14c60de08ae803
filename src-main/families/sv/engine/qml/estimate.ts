// Quasi-maximum likelihood. The likelihood of the log squares has no Jacobian and grows without bound in the mean
// parameters, so those come from least squares and only the volatility's come from the filter.

import { distinctNotes, type Note } from '@shared/notes';
import { Refusal } from '@shared/refusal';
import { dot } from '../../../../engine/math/matrix';
import { mean, present, sum } from '../../../../engine/math/statistics';
import { heldParameter, refuseUnknownParameters } from '../../../../engine/estimation/free-parameters';
import {
  maximiseLikelihood,
  type LikelihoodFit,
  type LikelihoodOptions,
} from '../../../../engine/estimation/maximum-likelihood';
import type { LikelihoodProblem } from '../../../../engine/estimation/problem';
import type { EstimateOptions, Parameter } from '../../../../engine/family';
import { fitMeanByLeastSquares } from '../../../../engine/mean/least-squares';
import { heldAmong, worseStatus } from '../../../../engine/estimation/stages';
import { svNote } from '../../notes';
import { thresholdParameter, type MethodFit, type Setup, type SvModel } from '../setup';
import { shortSampleWarnings } from '../warnings';
import { kalmanPaths, type LogSquareModel } from './kalman';
import { fullerOffset, logSquares, MEAN_LOG_SQUARE, VARIANCE_LOG_SQUARE } from './log-squares';
import { impliedVolatility, logSquareModel, quasiNames, quasiProblem, THRESHOLD_DERIVED } from './quasi-likelihood';

const WEIGHTED_ROUNDS = 3;
const MOST_ZERO_SHARE = 0.01;
/** A standardised shock this small is zero but for rounding error. */
const ZERO_SHOCK = 1e-9;
/** Below this many observations, the measurement variance and phi are hard to tell apart. */
const SHORT_SAMPLE = 300;
/** Half of 4, the least variance of log ε² under any symmetric law with one mode. */
const LEAST_MEASUREMENT_VARIANCE = 2;
/** Of the variance, the share that is left to h where rounding alone would explain the shocks. */
const LEAST_SCALE_SHARE = 0.01;

interface Round {
  fit: LikelihoodFit;
  model: LogSquareModel;
  shocks: Float64Array;
  offset: number;
  /** The predicted variance of each shock, over σ*². */
  relativeVariances: Float64Array;
}

/**
 * A short series can put the noise of log ε² into h and leave no measurement variance. A forecast would then count
 * that noise twice, so the fit is repeated with the variance that normal errors have.
 */
function maximiseSoundly(problem: LikelihoodProblem, options: LikelihoodOptions): LikelihoodFit {
  const free = maximiseLikelihood(problem, options);
  const found = free.theta[free.theta.length - 1];
  if (found >= LEAST_MEASUREMENT_VARIANCE || Object.hasOwn(options.fixed ?? {}, 'sigma2_xi')) return free;
  const held = maximiseLikelihood(problem, { ...options, fixed: { ...options.fixed, sigma2_xi: VARIANCE_LOG_SQUARE } });
  const warning = svNote('sv-measurement-variance-held', { found });
  const status = worseStatus(held.status, 'boundary');
  return { ...held, status, parameterCount: free.parameterCount, warnings: [warning, ...held.warnings] };
}

function fitVolatility(
  setup: Setup,
  name: SvModel,
  meanValues: Float64Array,
  options: EstimateOptions,
  earlier?: Round,
): Round {
  const shocks = setup.series.at(meanValues);
  const needsOffset =
    setup.rounding.zeroShare > MOST_ZERO_SHARE || shocks.some((shock) => Math.abs(shock) < ZERO_SHOCK);
  const offset = needsOffset ? fullerOffset(shocks) : 0;
  const z = logSquares(shocks, offset);
  const warmStart = earlier?.fit.status === 'converged' ? earlier.fit : undefined;
  const fit = maximiseSoundly(quasiProblem(name, setup.prepared.scale, shocks, z), {
    ...options,
    warmStart,
    progress: undefined,
  });
  const model = logSquareModel(name, fit.theta);
  const { predicted } = kalmanPaths(model, 0, shocks, z);
  return {
    fit,
    model,
    shocks,
    offset,
    relativeVariances: predicted.mean.map((h, t) => Math.exp(h + predicted.variance[t] / 2)),
  };
}

function sampleWeights({ series }: Setup, variances?: Float64Array): Float64Array {
  return Float64Array.from(series.design.scored, (scored, t) =>
    scored ? 1 / (series.widenings[t] ** 2 * (variances?.[t - series.first] ?? 1)) : 0,
  );
}

/** Weighted least squares as a normal likelihood, which gives the usual and the sandwich standard errors. */
function describeMean(
  setup: Setup,
  name: SvModel,
  estimates: Float64Array,
  weights: Float64Array,
  options: EstimateOptions,
): LikelihoodFit {
  const { series, meanParameters, freeMean } = setup;
  const squares = (theta: Float64Array): Float64Array =>
    series.mean.run(theta).map((error, t) => weights[t] * error * error);
  const variance = sum(squares(estimates)) / (series.design.nObs - freeMean.length) || 1;
  const contributions = (theta: Float64Array): Float64Array =>
    squares(theta).map((square) => (-0.5 * square) / variance);
  const problem = {
    parameters: meanParameters,
    derived: thresholdParameter(setup, name),
    starts: [estimates],
    logLik: (theta: Float64Array) => sum(contributions(theta)),
    gradient(theta: Float64Array, gradient: Float64Array) {
      const pulls = series.mean.run(theta, true).map((error, t) => (-weights[t] * error) / variance);
      series.mean.derivatives.forEach((slopes, j) => (gradient[j] = dot(pulls, slopes)));
      return 0.5 * dot(pulls, series.mean.shocks);
    },
    contributions,
  };
  return maximiseLikelihood(problem, {
    fixed: heldAmong(options.fixed, series.design.names),
    skipStandardErrors: options.skipStandardErrors,
  });
}

/** The held values of the filter. Holding mu_h holds omega where normal errors would put it. */
function heldForFilter(setup: Setup, name: SvModel, fixed: Record<string, number>): Record<string, number> {
  const own = quasiNames(name);
  const derived = [...thresholdParameter(setup, name), ...(name === 'svt' ? THRESHOLD_DERIVED : [])];
  refuseUnknownParameters(
    fixed,
    [...setup.series.design.names, 'mu_h', ...own],
    derived.map((each) => each.name),
  );
  if (Math.abs(fixed.mu_h - 2 * Math.log(setup.prepared.scale)) > 60) {
    throw new Refusal(
      `mu_h cannot be fixed at ${fixed.mu_h}. Use a value near the logarithm of the variance of the shocks.`,
    );
  }
  return { ...(Object.hasOwn(fixed, 'mu_h') && { omega: fixed.mu_h + MEAN_LOG_SQUARE }), ...heldAmong(fixed, own) };
}

/**
 * The σ*² at which the standardised shocks have unit variance. A forecast adds the floor to it, and the shocks already
 * hold their rounding, so the floor belongs in the equation or it would count twice.
 */
function unitVarianceScale({ shocks, relativeVariances }: Round, floor: number): number {
  const meanSquare = (scale: number, added: number): number =>
    mean(present(shocks.map((shock, t) => shock ** 2 / (scale * relativeVariances[t] + added))));
  const whole = meanSquare(1, 0);
  let scale = whole;
  for (let round = 0, ratio = 0; round < 100 && ratio < 1 - 1e-9; round++) {
    ratio = meanSquare(scale, floor);
    scale = Math.max(LEAST_SCALE_SHARE * whole, scale * ratio);
  }
  return scale;
}

/** With σε² = 1, omega = mu_h + E log ε². Fuller's offset leaves that mean unknown, and mu_h is then log σ*². */
function levelParameter(setup: Setup, round: Round, fixed: Record<string, number>): Parameter {
  const omega = round.fit.parameters[0];
  if (Object.hasOwn(fixed, 'mu_h')) return heldParameter('mu_h', fixed.mu_h);
  const estimate =
    round.offset > 0 && omega.role !== 'fixed'
      ? Math.log(unitVarianceScale(round, setup.floor) * setup.prepared.scale ** 2)
      : omega.estimate - MEAN_LOG_SQUARE;
  return { ...omega, name: 'mu_h', estimate, role: 'derived' };
}

function qmlWarnings(setup: Setup, model: SvModel, { offset, fit }: Round): Note[] {
  const { rounding, series } = setup;
  const repeats = rounding.zeroShare > MOST_ZERO_SHARE;
  const freeMeasurement = fit.parameters.some(({ name, role }) => name === 'sigma2_xi' && role === 'estimated');
  return [
    ...(offset > 0 ? [svNote('sv-fuller-offset', { repeats, model })] : []),
    ...(freeMeasurement && series.design.nObs < SHORT_SAMPLE
      ? [svNote('sv-short-quasi-sample', { count: series.design.nObs, model })]
      : fit.parameterCount > 0
        ? shortSampleWarnings(setup)
        : []),
  ];
}

export function estimateByQml(setup: Setup, name: SvModel, options: EstimateOptions): MethodFit {
  const { series, freeMean, prepared } = setup;
  const filterOptions = { ...options, fixed: heldForFilter(setup, name, options.fixed) };
  const rounds = name === 'sv' || freeMean.length === 0 ? 0 : WEIGHTED_ROUNDS;
  let [meanValues, weights] = [setup.meanStart, sampleWeights(setup)];
  let earlier: Round | undefined;
  for (let index = 0; index < rounds; index++) {
    options.progress?.(index / (rounds + 1));
    earlier = fitVolatility(setup, name, meanValues, { ...filterOptions, skipStandardErrors: true }, earlier);
    weights = sampleWeights(setup, earlier.relativeVariances);
    meanValues = fitMeanByLeastSquares(series.mean, meanValues, freeMean, weights).estimates;
  }
  const meanFit = describeMean(setup, name, meanValues, weights, options);
  const round = fitVolatility(setup, name, meanFit.theta, filterOptions, earlier);
  const level = levelParameter(setup, round, options.fixed);
  const shift = 2 * Math.log(prepared.scale);
  return {
    parameters: [...meanFit.parameters, level, ...round.fit.parameters],
    logLik: round.fit.logLik,
    parameterCount: meanFit.parameterCount + round.fit.parameterCount,
    status: worseStatus(meanFit.status, round.fit.status),
    warnings: [...distinctNotes([...meanFit.warnings, ...round.fit.warnings]), ...qmlWarnings(setup, name, round)],
    state: {
      volatility: impliedVolatility(round.model, level.estimate, setup.rounding.varianceFloor),
      qml: { model: { ...round.model, omega: round.model.omega + shift }, offset: round.offset * prepared.scale ** 2 },
    },
  };
}
