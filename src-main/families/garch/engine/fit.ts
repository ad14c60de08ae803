import type { ComposedSpec } from '@shared/model/spec';
import { maximiseLikelihood, type LikelihoodFit } from '../../../engine/estimation/maximum-likelihood';
import { estimationNote } from '../../../engine/estimation/notes';
import type { EstimateOptions, Sample } from '../../../engine/family';
import { isMixed } from '../../../engine/mean/arma';
import { fitWarnings } from './warnings';
import { GarchLikelihood } from './likelihood';
import { interceptUnits, problemOf } from './problem';
import { isStable } from './stability';
import { startsOf } from './starts';
import type { GarchFit, GarchState } from './state';
import { flipShape, structureOf, type Structure } from './structure';

const LONG_SAMPLE = 1000;

/** How many starts to score, and from how many to search. Several maxima are likely in short samples and large models. */
function effortOf(
  { mean, orders, variance }: Structure,
  asked: number | undefined,
): { starts: number; searches: number } {
  if (asked !== undefined) return { starts: asked, searches: asked };
  const mixed = isMixed(mean.design.orders) || mean.design.orders.fractional;
  if (variance.parameters.length === 0 && !mixed) return { starts: 2, searches: 2 };
  const simple = !mixed && orders.q <= 1 && orders.p <= 1;
  if (mean.design.nObs >= LONG_SAMPLE && simple) return { starts: 3, searches: variance.link === 'square' ? 2 : 3 };
  const starts = variance.link === 'power' ? 13 : 9;
  return { starts, searches: starts };
}

function stateOf(structure: Structure, likelihood: GarchLikelihood, { theta, parameters }: LikelihoodFit): GarchState {
  const { variance, regressors, mean, omegaAt, regressorsAt, shapeAt } = structure;
  const lowestIntercept = interceptUnits(structure, theta).factor * theta[omegaAt];
  const persistence = parameters[parameters.length - 1];
  const memory = parameters.find(({ name }) => name === variance.memory)?.estimate;
  return {
    link: variance.link,
    weights: likelihood.filter.weights,
    intercept: {
      omega: parameters[omegaAt].estimate,
      regressors: regressors.map((regressor, j) => ({
        name: regressor.name,
        mean: regressor.mean,
        coefficient: parameters[regressorsAt + j].estimate,
      })),
      floor: variance.link === 'log' ? -Number.MAX_VALUE : lowestIntercept / 100,
    },
    presample: likelihood.presample * mean.scale ** 2,
    shape: flipShape(theta.slice(shapeAt), 0),
    persistence: memory ? { ...persistence, estimate: NaN, se: NaN, robustSe: NaN } : persistence,
    ...(memory !== undefined && { memory }),
  };
}

interface Maximum {
  structure: Structure;
  /** Last evaluated at the estimates. */
  likelihood: GarchLikelihood;
  fit: LikelihoodFit;
}

function maximise(structure: Structure, options: EstimateOptions): Maximum {
  const likelihood = new GarchLikelihood(structure);
  const { starts, searches } = effortOf(structure, options.tuning.starts);
  const problem = problemOf(structure, likelihood, startsOf(structure, starts, options.seed), searches);
  // A search from a constraint tends to stay on it, even after new data have made another maximum the higher.
  const warmStart = options.warmStart?.status === 'converged' ? options.warmStart : undefined;
  const fit = maximiseLikelihood(problem, { ...options, fixed: structure.fixed, warmStart });
  likelihood.logLik(fit.theta);
  return { structure, likelihood, fit };
}

/** Lags of opposite signs can make an EGARCH unstable, though their sums are within bounds. */
function needsBoundsOnEachLag({ structure: { variance, start }, likelihood, fit }: Maximum): boolean {
  const hasLaterLags = fit.parameters.some(
    ({ name, role }) => role === 'estimated' && /^(alpha|beta)(?!1$)/.test(name),
  );
  return variance.link === 'log' && hasLaterLags && (fit.status === 'failed' || !isStable(likelihood.filter, start));
}

/** The search of a FIGARCH does not reach every GARCH at its edge, so that edge is searched apart. */
function orShortMemory(found: Maximum, sample: Sample, options: EstimateOptions): Maximum {
  const { spec, variance, orders } = found.structure;
  const { memory } = variance;
  if (!memory || orders.q === 0 || ['phi1', memory].some((name) => Object.hasOwn(options.fixed, name))) return found;
  const held = { ...options.fixed, [memory]: 0 };
  const edge = maximise(structureOf(spec, sample, held), { ...options, warmStart: undefined, progress: undefined });
  const { fit } = edge;
  if (fit.status === 'failed' || fit.logLik < found.fit.logLik - 1e-6) return found;
  const note = estimationNote('parameter-on-constraint');
  const onBoundary = [...fit.onBoundary, memory];
  return {
    ...edge,
    fit: {
      ...fit,
      parameters: fit.parameters.map((each) => (each.name === memory ? { ...each, role: 'estimated', note } : each)),
      parameterCount: fit.parameterCount + 1,
      status: 'boundary',
      onBoundary,
      warnings: [
        estimationNote('on-constraint', { names: onBoundary }),
        ...fit.warnings.filter(({ code }) => code !== 'on-constraint'),
      ],
    },
  };
}

/** One model whose orders are all given. */
export function fitGarch(spec: ComposedSpec, sample: Sample, options: EstimateOptions): GarchFit {
  const first = maximise(structureOf(spec, sample, options.fixed), options);
  const { structure, likelihood, fit } = needsBoundsOnEachLag(first)
    ? maximise(structureOf(spec, sample, options.fixed, true), {
        ...options,
        warmStart: undefined,
        progress: undefined,
      })
    : orShortMemory(first, sample, options);
  const state = stateOf(structure, likelihood, fit);
  const { degenerate, warnings } = fitWarnings(structure, likelihood, fit, state, sample);
  const { size, regressorsAt } = structure;
  const [declared, impliedLags] = [fit.parameters.slice(0, size), fit.parameters.slice(size, -1)];
  return {
    family: 'garch',
    spec,
    parameters: declared.toSpliced(regressorsAt, 0, ...impliedLags),
    logLik: fit.logLik,
    likelihood: 'conditional',
    nObs: structure.mean.design.nObs,
    parameterCount: fit.parameterCount,
    status: degenerate && fit.status === 'converged' ? 'boundary' : fit.status,
    ...(degenerate && { degenerate }),
    warnings,
    searches: [],
    state,
  };
}
