import type { CommandOutputs, JsonObject } from '@shared/commands';
import type { Progress } from '@shared/progress';
import { orRefusal, Refusal } from '@shared/refusal';
import { withRemediesFor } from '@shared/remedies';
import type { Report } from '@shared/report/report';
import type { Series } from '@shared/series';
import type { DescribeSettings, FitSettings, ForecastView } from '@shared/settings';
import { describeSeries } from '../engine/diagnostics/describe';
import { profileOf } from '../engine/diagnostics/profile';
import type { FitResult, FittedSeries } from '../engine/evaluation/result';
import type { Named } from '../engine/family';
import { exploreReport } from '../report/explore';
import { describeJson } from '../report/explore/json';
import { overviewReport } from '../report/overview';
import type { LeftOut, Profiled } from '../report/overview/member';
import { analyseFit } from '../analyses/fit/engine/analyse-fit';
import { viewForecast } from '../analyses/fit/engine/forecast-view';
import { forecastReport } from '../analyses/fit/report/forecast-report';

export interface FitInput {
  series: Series;
  model: string;
  settings: FitSettings;
  /** A fit to roll forward instead of estimating again. */
  previous?: FittedSeries;
  /** From `learnFromGroup`. */
  group?: Named<unknown>;
}

interface DescribeInput {
  series: Series;
  settings: DescribeSettings;
}

/** Does nothing but bring this module into the process, ahead of the first fit. */
export function loadModels(): void {}

export function fit({ series, model, settings, previous, group }: FitInput, progress: Progress): FitResult {
  const clock = (): number => performance.now() / 1000;
  return withRemediesFor({ model, settings }, () =>
    analyseFit(series, model, settings, { clock, progress, previous, group }),
  );
}

export function forecastView(input: FittedSeries & { view: ForecastView }): Report {
  return forecastReport(input.series, viewForecast(input.series, input.fit, input.view));
}

export function explore({ series, settings }: DescribeInput): CommandOutputs['series.explore'] {
  const description = describeSeries(series, settings);
  return { report: exploreReport(series, description), suggestion: description.suggestion };
}

export function describe({ series, settings }: DescribeInput): JsonObject {
  return { ...describeJson(describeSeries(series, settings)) };
}

export function overview(input: {
  name: string;
  members: (Omit<Profiled, 'profile'> | LeftOut)[];
  settings: DescribeSettings;
  first: number;
}): Report {
  const { name, members, settings, first } = input;
  const described = members.map((member): Profiled | LeftOut => {
    if ('error' in member) return member;
    const { series } = member;
    const profile = orRefusal(() => profileOf(series, settings));
    return profile instanceof Refusal ? { name: series.name, error: profile.message } : { ...member, profile };
  });
  const [profiled, leftOut] = [
    described.filter((each) => 'profile' in each),
    described.filter((each) => 'error' in each),
  ];
  if (profiled.length === 0)
    throw new Refusal(`No series of the group can be described. ${leftOut[0]?.error ?? 'Add some to it.'}`);
  return overviewReport(name, profiled, leftOut, settings, first);
}
