// Estimation in two stages: the mean by the ARIMA family, then the mixture on its residuals.

import { hasConstant, type ModelSpec } from '@shared/model/spec';
import { stage } from '@shared/progress';
import { roundingOf } from '../../series/rounding';
import type { EstimateOptions, FitStatus, FittedModel, OrderSearch, Sample } from '../family';
import { meanDesign } from '../mean/design';
import { filledGapWarnings, observationsNeeded } from '../mean/prepare';
import { resolveMean } from '../mean/resolve';
import { lawOf } from './filter';
import { fitMixture, heldMixture, inSeriesUnits, type MixtureFit } from './fit';
import { heldValues } from './held';
import { fitMean, meanStage } from './mean-stage';
import { observationsOf, repeatedPrices } from './observations';
import { parametersOf } from './parameters';
import { refuseExactFit, refuseUnfit } from './refusals';
import { MixtureRun } from './run';
import { searchOrders } from './search';
import { firstStageMean, mixtureSpecOf, type MixtureSpec } from './spec';
import type { MixtureState } from './state';
import { stationarityOf } from './stationarity';
import { structureOf, vectorOf, type Orders, type Structure } from './structure';
import { mixtureWarnings } from './warnings';

const STARTS_EACH_COMPONENT = 15;

interface SecondStage {
  orders: Orders;
  structure: Structure;
  fit: MixtureFit;
  searches: OrderSearch[];
}

interface Residuals {
  /** Aligned with the sample. */
  values: Float64Array;
  varianceFloor: number;
  /** The number of parameters that were estimated to get them. */
  spent: number;
}

function fitResiduals(spec: MixtureSpec, sample: Sample, residuals: Residuals, options: EstimateOptions): SecondStage {
  const { seed, fixed, tuning, progress } = options;
  const intercepts = hasConstant(spec.mean);
  const given = spec.variance.orders === 'auto' ? null : (spec.variance as Orders);
  if (given) {
    const structure = structureOf(given, intercepts);
    const held = heldValues(structure, fixed);
    if (!held.some(Number.isNaN)) return { orders: given, structure, fit: heldMixture(structure, held), searches: [] };
  }
  const first = residuals.values.findIndex((value) => !Number.isNaN(value));
  const series = residuals.values.subarray(first);
  refuseExactFit(series, spec.variance);
  const observations = observationsOf(series, {
    repeated: repeatedPrices(sample.values).subarray(first),
    varianceFloor: residuals.varianceFloor,
    centred: intercepts && spec.variance.model !== 'gmtd' && !Object.keys(fixed).some((name) => /^c\d/.test(name)),
  });
  const starts = (components: number): number =>
    tuning.starts ?? (components > 1 ? STARTS_EACH_COMPONENT * components : 3);
  const found = given
    ? null
    : searchOrders(spec.variance.model, observations, {
        intercepts,
        seed,
        starts,
        criterion: tuning.criterion ?? 'bic',
        bears: (count, nObs) => nObs >= observationsNeeded(count + residuals.spent),
        progress: stage(progress, 0, 0.9),
      });
  const orders = found?.orders ?? (given as Orders);
  const structure = structureOf(orders, intercepts);
  const warm = (options.warmStart?.state as Partial<MixtureState> | undefined)?.components;
  const usable = warm?.length === structure.blocks.length ? warm : undefined;
  const fit = fitMixture(structure, series, observations, {
    seed,
    skipStandardErrors: options.skipStandardErrors,
    progress: stage(progress, found ? 0.9 : 0, 1),
    held: heldValues(structure, fixed),
    starts: starts(structure.blocks.length),
    known: found ? inSeriesUnits(structure, observations, found.start) : usable,
    trustKnown: !found && usable !== undefined,
  });
  return { orders, structure, fit, searches: found ? [found.search] : [] };
}

function likelihoodOf(run: MixtureRun, length: number): { logLik: number; nObs: number } {
  const total = { logLik: 0, nObs: 0 };
  for (let t = 0; t < length; t++) {
    const term = run.scored(t);
    if (!term) continue;
    total.logLik += lawOf(term.normals).logPdf(term.value);
    total.nObs += 1;
  }
  return total;
}

function worse(a: FitStatus, b: FitStatus): FitStatus {
  return (['failed', 'boundary'] as const).find((status) => status === a || status === b) ?? 'converged';
}

export function estimateMixture(asked: ModelSpec, sample: Sample, options: EstimateOptions): FittedModel<MixtureState> {
  const resolved = resolveMean(mixtureSpecOf(asked).mean, sample, {
    ...options,
    progress: stage(options.progress, 0, 0.2),
  });
  const spec = { ...mixtureSpecOf(asked), mean: resolved.mean };
  const design = meanDesign(firstStageMean(spec.mean), sample);
  refuseUnfit(spec, design, options.fixed);

  const meanFit = fitMean(firstStageMean(spec.mean), design.names, sample, options);
  const spent = meanFit.parameters.filter(({ role }) => role === 'estimated').length;
  const mean = meanStage(firstStageMean(spec.mean), meanFit.parameters, sample);
  const { varianceFloor, zeroShare } = roundingOf(sample);
  const { orders, structure, fit, searches } = fitResiduals(
    spec,
    sample,
    { values: mean.residuals, varianceFloor, spent },
    { ...options, progress: stage(options.progress, 0.2, 1) },
  );

  const { components, collapses, starts, maxima } = fit;
  const stationarity = stationarityOf(components);
  const own = parametersOf(structure, vectorOf(structure, components), options.fixed, fit.errors);
  return {
    family: 'mixture',
    spec: { ...spec, variance: orders },
    parameters: [...meanFit.parameters, ...own],
    ...likelihoodOf(new MixtureRun(components, mean, sample), sample.values.length),
    likelihood: 'conditional',
    parameterCount: spent + own.filter(({ role }) => role === 'estimated').length,
    status: worse(meanFit.status, fit.status),
    degenerate: collapses.length > 0,
    warnings: [
      ...mixtureWarnings(structure, fit, stationarity, zeroShare),
      ...meanFit.warnings,
      ...filledGapWarnings(design),
    ],
    searches: [...resolved.searches, ...searches],
    state: { components, collapses, stationarity, starts, maxima },
  };
}
