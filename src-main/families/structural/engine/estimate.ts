import { formatModel } from '@shared/model/format';
import { constantMean } from '@shared/model/spec';
import type { StructuralSpec } from '@shared/models/structural';
import type { Note } from '@shared/notes';
import { Refusal } from '@shared/refusal';
import { refuseUnknownParameters } from '../../../engine/estimation/free-parameters';
import { maximiseLikelihood, type LikelihoodFit } from '../../../engine/estimation/maximum-likelihood';
import type { EstimateOptions, OrderSearch, Sample } from '../../../engine/family';
import { dot, multiplyVector } from '../../../engine/math/matrix';
import { leastSquares } from '../../../engine/math/regression';
import { mean, present, standardDeviation } from '../../../engine/math/statistics';
import { meanDesign } from '../../../engine/mean/design';
import { observationsNeeded, prepareMean, tooFewRefusal, type PreparedMean } from '../../../engine/mean/prepare';
import { searchMean } from '../../arima/engine/search';
import { structuralNote } from '../notes';
import { StructuralDesign, type StructuralState } from './design';
import { structuralProblem } from './problem';
import type { StructuralFit } from './run';

/** Enough for any monthly pattern. Longer periods get no more unless they are asked for. */
const MOST_HARMONICS = 6;
const STEADY_DAMPING = 0.99;

/** A search for the number of harmonics is made on the changes, as under a random-walk level. */
function resolveHarmonics(
  spec: StructuralSpec,
  sample: Sample,
  options: EstimateOptions,
): { spec: StructuralSpec; searches: OrderSearch[] } {
  if (spec.mean.search.length === 0) return { spec, searches: [] };
  const { mean: chosen, searches } = searchMean({ ...spec.mean, d: 1, trend: false }, sample, {
    ...options,
    progress: undefined,
  });
  const { harmonics } = chosen;
  const components = spec.components.filter((name) => name !== 'season' || harmonics > 0);
  return { spec: { ...spec, components, mean: { ...spec.mean, harmonics, search: [] } }, searches };
}

/**
 * Whether the starting season can be diffuse, which takes the first value of each season at face value and has no
 * forecast for a season never seen. With all the harmonics, it asks that every season be observed twice.
 */
function seesEverySeason(values: Float64Array, harmonics: number, sample: Sample): boolean {
  if (sample.period > 2 * MOST_HARMONICS) return false;
  const { columns } = meanDesign({ ...constantMean(), harmonics }, sample);
  const { collinear, unscaledCovariance } = leastSquares(values, columns);
  const leverage = (row: number[]): number => dot(row, multiplyVector(unscaledCovariance, row));
  return collinear.length === 0 && values.every((_, t) => leverage(columns.map((column) => column[t])) < 0.501);
}

/** Its `seasonPrior` is NaN where one is needed, until the variance of the series is known. */
function stateOf(spec: StructuralSpec, sample: Sample): StructuralState {
  const regressors = [...spec.mean.regressors, ...spec.drifting];
  const { values, columns } = meanDesign({ ...spec.mean, harmonics: 0, regressors }, sample);
  const seasonal = spec.components.includes('season');
  const harmonics = seasonal ? spec.mean.harmonics || Math.max(1, Math.min(MOST_HARMONICS, sample.period >> 1)) : 0;
  return {
    harmonics,
    seasonPrior: !seasonal || seesEverySeason(values, harmonics, sample) ? null : NaN,
    regressors: columns.slice(columns.length - spec.drifting.length).map((column) => {
      const used = column.filter((_, t) => !Number.isNaN(values[t]));
      return { mean: mean(used), sd: standardDeviation(used) || 1 };
    }),
  };
}

function refuseUnusable(design: StructuralDesign, freeCount: number): void {
  const { values, season, size, cycle, sample } = design;
  const observed = present(values);
  const unknown = freeCount > 0 ? size - (cycle.to - cycle.from) : design.diffuse().length;
  const terms = observed.length - unknown;
  const termsNeeded = observationsNeeded(freeCount);
  if (terms < termsNeeded) throw tooFewRefusal(design.mean, freeCount, { terms, termsNeeded, memory: unknown });
  if (freeCount === 0 || season.to === season.from) return;
  const walking = Array.from({ length: size }, (_, i) =>
    sample.loadings.map((row, t) => (design.hasSlope && i === 1 ? t : row[i])),
  );
  if (leastSquares(values, [...walking, ...sample.fixed]).sumOfSquares > 1e-22 * dot(observed, observed)) return;
  throw new Refusal(
    'The series is perfectly regular: a fixed level, trend and season reproduce it exactly, so there is no random variation to model. Check that the right column was chosen.',
  );
}

/** Least squares with every coefficient fixed, which refuses collinear terms and gives the starts. */
function regress(
  spec: StructuralSpec,
  sample: Sample,
  state: StructuralState,
  fixed: Record<string, number>,
): PreparedMean {
  const terms = {
    ...spec.mean,
    trend: spec.mean.trend || spec.components.includes('slope'),
    harmonics: state.seasonPrior === null ? state.harmonics || spec.mean.harmonics : 0,
    regressors: [...spec.mean.regressors, ...spec.drifting],
  };
  const { names } = meanDesign(terms, sample);
  // The design has counted the observations already, so the regression is presented as having one free parameter.
  return prepareMean(terms, sample, 1 - names.length, fixed);
}

function meanSquareChange({ disturbances, scale }: PreparedMean): number {
  const known = present(disturbances);
  const changes = known.subarray(1).map((value, i) => value - known[i]);
  return scale ** 2 * (dot(changes, changes) / changes.length || 1);
}

function cycleWarnings(spec: StructuralSpec, { parameters }: LikelihoodFit, sample: Sample): Note[] {
  const [variance, damping, period] = ['sigma2_cycle', 'cycle_damping', 'cycle_period'].map((name) =>
    parameters.find((parameter) => parameter.name === name),
  );
  if (!variance || !damping || !period) return [];
  if (variance.estimate === 0) {
    const simpler = formatModel({ ...spec, components: spec.components.filter((name) => name !== 'cycle') });
    return [structuralNote('structural-no-cycle', { simpler })];
  }
  if (period.role === 'fixed') return [];
  if (period.estimate > sample.values.length / 2) return [structuralNote('structural-long-cycle')];
  if (damping.estimate < STEADY_DAMPING) return [];
  const turns = sample.period / period.estimate;
  const seasonal = !spec.components.includes('season') && turns > 0.5 && Math.abs(turns - Math.round(turns)) < 0.05;
  return [structuralNote('structural-steady-cycle', { seasonal })];
}

/** A variance of zero is a finding, that a component is fixed, and is no cause for a warning. */
function warningsOf(spec: StructuralSpec, fit: LikelihoodFit, sample: Sample): Note[] {
  if (fit.status === 'failed') return fit.warnings;
  const own = cycleWarnings(spec, fit, sample);
  const others = fit.onBoundary.filter((name) => !name.startsWith('sigma2'));
  const general = fit.warnings.flatMap((warning) => {
    if (warning.code !== 'on-constraint') return own.length > 0 ? [] : [warning];
    return others.length > 0 && own.length === 0 ? [{ ...warning, values: { names: others } }] : [];
  });
  return [...own, ...general];
}

export function estimateStructural(asked: StructuralSpec, sample: Sample, options: EstimateOptions): StructuralFit {
  const { fixed, seed, tuning } = options;
  const { spec, searches } = resolveHarmonics(asked, sample, options);
  const state = stateOf(spec, sample);
  const design = new StructuralDesign(spec, sample, state);
  refuseUnknownParameters(fixed, design.names);
  const freeCount = design.names.length - Object.keys(fixed).length;
  refuseUnusable(design, freeCount);
  const prepared = regress(spec, sample, state, fixed);
  if (state.seasonPrior !== null) state.seasonPrior = prepared.scale ** 2;

  const coefficients = prepared.parameters.filter(({ name }) => design.names.includes(name));
  const problem = structuralProblem(design, meanSquareChange(prepared), coefficients, { seed, starts: tuning.starts });
  // A search from a constraint tends to stay on it, even after new data have made another maximum the higher.
  const warmStart = options.warmStart?.status === 'converged' ? options.warmStart : undefined;
  const fit = maximiseLikelihood(problem, { ...options, warmStart });
  const isZeroVariance = (name: string): boolean => name.startsWith('sigma2') && fit.onBoundary.includes(name);
  return {
    family: 'structural',
    spec,
    parameters: fit.parameters.map((parameter) =>
      fit.status !== 'failed' && isZeroVariance(parameter.name)
        ? { ...parameter, note: structuralNote('structural-zero-variance') }
        : parameter,
    ),
    logLik: fit.logLik,
    likelihood: 'exact',
    nObs: present(design.values).length - design.diffuse().length,
    parameterCount: fit.parameterCount,
    status: fit.status,
    warnings: [...prepared.warnings, ...warningsOf(spec, fit, sample)],
    searches,
    state,
  };
}
