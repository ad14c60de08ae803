// Exact maximum likelihood. Each model starts from the fit of the one nested in it, so it can be no worse, and the
// likelihood-ratio tests need no further fit.

import { SV_MODELS } from '@shared/models/sv';
import { stage } from '@shared/progress';
import { maximiseLikelihood } from '../../../../engine/estimation/maximum-likelihood';
import type { EstimateOptions, FittedModel } from '../../../../engine/family';
import { meanEstimates } from '../../../../engine/mean/design';
import { heldAmong } from '../../../../engine/estimation/stages';
import { LEAST_SIGMA, Parameterisation, volatilityNames } from '../parameters';
import { inSampleUnits, type MethodFit, type Setup, type SvModel } from '../setup';
import { startingVolatilities } from '../starts';
import type { SvState } from '../state';
import { etaVariance, type Volatility } from '../volatility';
import { exactProblem } from './likelihood';
import { maximiseWithThreshold, type ThresholdFit } from './threshold';

/** Shorter samples often have several maxima, and are cheap to search. */
const LONG_SAMPLE = 600;

interface Point {
  mean: Float64Array;
  volatility: Volatility;
}

interface Stage extends Point {
  fit: ThresholdFit;
}

/** The least sd of a regime: small beside that of η, yet wide enough for a grid of modest size. */
export function leastRegimeSd(volatility: Volatility): number {
  return Math.max(0.15 * Math.sqrt(etaVariance(volatility)), 0.1 * LEAST_SIGMA);
}

/** The fit of the nested model, then other directions in which the larger one might do better. */
function startsFrom({ volatility }: Point, model: SvModel): Volatility[] {
  const sigma = Math.max(Math.sqrt(etaVariance(volatility)), 0.2);
  const changes =
    model === 'svl'
      ? [-0.6, 0.6].map((rho) => ({ kappa: rho * sigma, sigmaUp: 0.8 * sigma, sigmaDown: 0.8 * sigma }))
      : [0.5, 1.3].map((share) => ({ sigmaUp: share * sigma, sigmaDown: (1.8 - share) * sigma }));
  return [volatility, ...changes.map((change) => ({ ...volatility, ...change }))];
}

function fitStage(
  setup: Setup,
  model: SvModel,
  mean: Float64Array,
  starts: Volatility[],
  options: EstimateOptions,
): Stage {
  const layout = new Parameterisation(setup, model, options.fixed, leastRegimeSd(starts[0]));
  const vectors = starts.map((volatility) => layout.vector(mean, volatility));
  const own = { ...options, warmStart: undefined };
  const searches = setup.prepared.design.nObs < LONG_SAMPLE ? starts.length : model === 'sv' ? 2 : 1;
  const fit =
    model === 'svt'
      ? maximiseWithThreshold(setup, layout, vectors, searches, own)
      : maximiseLikelihood({ ...exactProblem(setup, layout, vectors), searches }, own);
  return { fit, mean: fit.theta, volatility: layout.volatility(fit.theta) };
}

/** The fits of `sv`, `svl` and `svt`, as far as the model asked for. */
function fitInTurn(setup: Setup, model: SvModel, options: EstimateOptions): Stage[] {
  const models = SV_MODELS.slice(0, SV_MODELS.indexOf(model) + 1);
  const stages: Stage[] = [];
  for (const [index, name] of models.entries()) {
    const names = [...setup.prepared.design.names, ...volatilityNames(name, setup.studentErrors)];
    const progress = stage(options.progress, index / models.length, (index + 1) / models.length);
    const nested = { fixed: heldAmong(options.fixed, names), skipStandardErrors: true };
    const own = { ...options, progress, ...(name !== model && nested) };
    const last = stages.at(-1);
    const starts = last ? startsFrom(last, name) : startingVolatilities(setup);
    stages.push(fitStage(setup, name, last?.mean ?? setup.meanStart, starts, own));
  }
  return stages;
}

/** An earlier fit of the same model, on the working scale of this sample. */
export function warmPoint(setup: Setup, warmStart: FittedModel | undefined): Point | undefined {
  if (warmStart?.family !== 'sv') return undefined;
  const { design, parameters, scale } = setup.prepared;
  const mean = meanEstimates(design, warmStart.parameters).map((estimate, j) => estimate / parameters[j].unit);
  const { volatility } = warmStart.state as SvState;
  if (!mean.every(Number.isFinite)) return undefined;
  return { mean, volatility: { ...volatility, muH: volatility.muH - 2 * Math.log(scale), floor: setup.floor } };
}

/** One search is enough from a warm start, and none where everything is held. */
function fitDirectly(setup: Setup, model: SvModel, options: EstimateOptions): Stage | undefined {
  const held = volatilityNames(model, setup.studentErrors).every((name) => Object.hasOwn(options.fixed, name));
  const start = held
    ? { mean: setup.meanStart, volatility: startingVolatilities(setup)[0] }
    : warmPoint(setup, options.warmStart);
  const direct = start && fitStage(setup, model, start.mean, [start.volatility], options);
  return held || direct?.fit.status === 'converged' ? direct : undefined;
}

export function estimateExactly(setup: Setup, model: SvModel, options: EstimateOptions): MethodFit {
  const direct = fitDirectly(setup, model, options);
  const stages = direct ? [direct] : fitInTurn(setup, model, options);
  const { fit, volatility } = stages[stages.length - 1];
  const [sv, svl, svt] = stages.map((each) => each.fit.heldSignLogLik ?? each.fit.logLik);
  const restricted = ['sigma_eta', 'rho', 'kappa', 'sigma_up', 'sigma_down'].some((name) =>
    Object.hasOwn(options.fixed, name),
  );
  const testable = stages.length > 1 && !restricted && stages.every((each) => each.fit.status !== 'failed');
  const nested = model === 'svt' ? { sv, svl, svt } : { sv, svl };
  return { ...fit, state: { volatility: inSampleUnits(volatility, setup), ...(testable && { nested }) } };
}
