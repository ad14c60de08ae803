import type { CommandOutputs, JsonObject } from '@shared/commands';
import type { Progress } from '@shared/progress';
import { withRemediesFor } from '@shared/remedies';
import type { Report } from '@shared/report/report';
import type { Series } from '@shared/series';
import type { DescribeSettings, FitSettings } from '@shared/settings';
import { describeSeries } from '../engine/diagnostics/describe';
import { analyseFit } from '../engine/evaluation/analyse-fit';
import { outlook } from '../engine/evaluation/outlook';
import type { FitResult, FittedSeries } from '../engine/evaluation/result';
import { exploreReport } from '../report/explore';
import { describeJson } from '../report/explore/json';
import { forecastReport } from '../report/forecast';

export interface FitInput {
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
  const clock = (): number => performance.now() / 1000;
  return withRemediesFor({ model, settings }, () => analyseFit(series, model, settings, { clock, progress, previous }));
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
