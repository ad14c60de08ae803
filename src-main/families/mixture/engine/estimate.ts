// Estimation in two stages: the mean by the ARIMA family, then the mixture on its residuals.

import { hasConstant, type ModelSpec } from '@shared/model/spec';
import { stage } from '@shared/progress';
import { firstObserved } from '../../../engine/series/gaps';
import { roundingOf } from '../../../engine/series/rounding';
import type { EstimateOptions, FittedModel, Sample } from '../../../engine/family';
import { meanDesign } from '../../../engine/mean/design';
import { filledGapWarnings } from '../../../engine/mean/prepare';
import { worseStatus } from '../../../engine/estimation/stages';
import { searchMean } from '../../arima/engine/search';
import { lawOf } from './filter';
import { firstStageMean, fitMean, meanStage } from '../../arima/engine/mean-stage';
import { repeatedPrices } from './observations';
import { parametersOf } from './parameters';
import { refuseUnfit } from './refusals';
import { MixtureRun } from './run';
import { fitSecondStage } from './second-stage';
import { mixtureSpecOf } from './spec';
import type { MixtureState } from './state';
import { stationarityOf } from './stationarity';
import { structureOf, vectorOf } from './structure';
import { mixtureWarnings } from './warnings';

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

export function estimateMixture(asked: ModelSpec, sample: Sample, options: EstimateOptions): FittedModel<MixtureState> {
  const resolved = searchMean(mixtureSpecOf(asked).mean, sample, {
    ...options,
    progress: stage(options.progress, 0, 0.2),
  });
  const spec = { ...mixtureSpecOf(asked), mean: resolved.mean };
  const firstStage = firstStageMean(spec.mean);
  const design = meanDesign(firstStage, sample);
  refuseUnfit(spec, design, options.fixed);

  const meanFit = fitMean(firstStage, design.names, sample, options);
  const spent = meanFit.parameters.filter(({ role }) => role === 'estimated').length;
  const mean = meanStage(firstStage, meanFit.parameters, sample);
  const { varianceFloor } = roundingOf(sample);
  const first = firstObserved(mean.residuals);
  const [series, repeated] = [mean.residuals.subarray(first), repeatedPrices(sample.values).subarray(first)];
  const rest = { ...options, progress: stage(options.progress, 0.2, 1) };
  const { orders, fit, searches } = fitSecondStage(spec, { series, repeated, varianceFloor, spent }, rest);

  const structure = structureOf(orders, hasConstant(spec.mean));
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
    status: worseStatus(meanFit.status, fit.status),
    degenerate: collapses.length > 0,
    warnings: [...mixtureWarnings(structure, fit, stationarity), ...meanFit.warnings, ...filledGapWarnings(design)],
    searches: [...resolved.searches, ...searches],
    state: { components, collapses, stationarity, starts, maxima },
  };
}
