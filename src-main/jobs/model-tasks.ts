import type { CommandOutputs, JsonObject } from '@shared/commands';
import type { Progress } from '@shared/progress';
import type { Report } from '@shared/report/report';
import type { Series } from '@shared/series';
import type { CompareSettings, DescribeSettings, FitSettings } from '@shared/settings';
import { describeSeries } from '../engine/diagnostics/describe';
import { analyseFit } from '../engine/evaluation/analyse-fit';
import { outlook } from '../engine/evaluation/outlook';
import { planComparison, type ComparisonPlan } from '../analyses/comparison/engine/plan';
import { rankModels, type Ranking } from '../analyses/comparison/engine/rank';
import type { FitOutcome, FitResult, FittedSeries } from '../engine/evaluation/result';
import { summariseFit, type BatchSummary } from '../analyses/batch/report';
import { exploreReport } from '../report/explore';
import { describeJson } from '../report/explore/json';
import { forecastReport } from '../report/forecast';

interface FitInput {
  series: Series;
  model: string;
  settings: FitSettings;
  /** A fit to roll forward instead of estimating again. */
  previous?: FittedSeries;
}

interface DescribeInput {
  series: Series;
  settings: DescribeSettings;
}

/** Does nothing but bring this module into the process, ahead of the first fit. */
export function loadModels(): void {}

export function fit({ series, model, settings, previous }: FitInput, progress: Progress): FitResult {
  return analyseFit(series, model, settings, { clock: () => performance.now() / 1000, progress, previous });
}

export function fitAndSummarise(input: FitInput, progress: Progress): { fit: FitResult; summary: BatchSummary } {
  const result = fit(input, progress);
  return { fit: result, summary: summariseFit(input.series, result) };
}

export function plan(input: { series: Series; settings: CompareSettings; models?: string[] }): ComparisonPlan {
  return planComparison(input.series, input.settings, input.models);
}

export function rank(input: { series: Series; plan: ComparisonPlan; outcomes: FitOutcome[] }): Ranking {
  return rankModels(input.series, input.plan, input.outcomes);
}

export function outlookReport(input: FittedSeries & { step: number; threshold?: number }): Report {
  const { series, step, threshold } = input;
  return forecastReport(series, input.fit, outlook(series, input.fit, { step, threshold }));
}

export function explore({ series, settings }: DescribeInput): CommandOutputs['series.explore'] {
  const description = describeSeries(series, settings);
  return { report: exploreReport(series, description), suggestion: description.suggestion };
}

export function describe({ series, settings }: DescribeInput): JsonObject {
  return { ...describeJson(describeSeries(series, settings)) };
}
