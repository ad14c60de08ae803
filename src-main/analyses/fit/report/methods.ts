import { countOfPeriods } from '@shared/calendar';
import type { Methods } from '@shared/report/report';
import type { Series } from '@shared/series';
import { listed } from '@shared/report/text';
import { isFromOneOrigin } from '@shared/steps';
import type { FitResult } from '../../../engine/evaluation/result';
import { countMissing } from '../../../engine/series/gaps';
import type { ReportedFit } from '../../../report/family-reporter';
import { regressorForecastSentences, regressorHoldoutSentences } from '../../../report/forecast/regressor-sections';
import { withReferences } from '../../../report/references';
import { reporterOf } from '../../../families/registry';
import { estimationSentences } from './estimation-methods';
import { aheadOver, backtestDesign, periods, pointName, span } from '../../../report/wording';

const RESIDUAL_TESTS = [
  ['ljungBox', 'autocorrelation (Ljung and Box 1978)'],
  ['archLm', 'remaining ARCH (Engle 1982)'],
  ['jointSignBias', 'sign and size bias (Engle and Ng 1993)'],
  ['jarqueBera', 'normality (Jarque and Bera 1980)'],
  ['shapiroWilk', 'normality by the Shapiro–Wilk test (Royston 1995)'],
] as const;

export function reportedFit(series: Series, { fitted, details, settings }: FitResult): ReportedFit {
  return { model: fitted, details, series, settings };
}

export function mergeMethods(parts: Methods[]): Methods {
  return {
    paragraphs: parts.flatMap(({ paragraphs }) => paragraphs),
    references: [...new Set(parts.flatMap(({ references }) => references))].sort(),
  };
}

export function dataMethods(series: Series, { length, settings }: FitResult): Methods {
  const { frequency } = series.calendar;
  const gaps = countMissing(series.values.subarray(0, length));
  return withReferences(
    `The series (${series.name}) has ${length - gaps} ${frequency === 'none' ? '' : `${frequency} `}observations, ` +
      `${span(series, 0, length)}${gaps > 0 ? `, with ${gaps} missing` : ''}. ` +
      `It was modelled in ${settings.log ? 'natural logarithms' : 'its own units'}.`,
  );
}

export function holdoutMethods(series: Series, fit: FitResult): Methods[] {
  if (fit.holdout.length === 0) return [];
  const steps = fit.holdout.map(({ step }) => step);
  const last = steps[steps.length - 1];
  const reach =
    steps.length > 2 && steps.length === last
      ? aheadOver(series, { from: 1, to: last })
      : `${listed(steps.map((step) => countOfPeriods(series.calendar, step)))} ahead`;
  const paragraph =
    `The last ${periods(series, fit.settings.holdout)} (${span(series, fit.estimationLength, fit.length)}) ` +
    `formed a hold-out${isFromOneOrigin(fit.settings) ? '' : `, forecast ${reach} from each origin`}. ${backtestDesign(series, fit)} The predictive ` +
    `${pointName(fit.settings)} was scored by its squared, absolute and percentage errors, and the predictive ` +
    'distribution by the continuous ranked probability score (CRPS), the log score and the interval score (Gneiting ' +
    'and Raftery 2007), all in the units of the data.';
  return [withReferences([paragraph, ...regressorHoldoutSentences(fit)].join(' '))];
}

/** How the model was estimated and how it forecast. */
export function modelMethods(series: Series, fit: FitResult): Methods[] {
  const { horizon, level, seed } = fit.settings;
  const { paths } = fit.forecast;
  const common = estimationSentences(fit, series.values.subarray(0, fit.estimationLength).some(Number.isNaN));
  const own = [
    reporterOf(fit.fitted.family).methods(reportedFit(series, fit)),
    ...(common.length > 0 ? [withReferences(common.join(' '))] : []),
  ];
  if (horizon === 0) return own;
  const source = paths > 0 ? `, taken after the first step from ${paths} simulated paths (seed ${seed})` : '';
  return [
    ...own,
    withReferences(
      `Forecasts for the next ${periods(series, horizon)} are predictive ${pointName(fit.settings)}s. ` +
        `Their ${level}% limits are predictive quantiles${source}, and treat the estimated parameters as known.` +
        regressorForecastSentences(series, fit)
          .map((sentence) => ` ${sentence}`)
          .join(''),
    ),
  ];
}

function residualMethods({ residuals: { kind, checks } }: FitResult): Methods[] {
  const run = RESIDUAL_TESTS.filter(([key]) => checks.tests[key] && !checks.tests[key].reason).map(([, name]) => name);
  return run.length > 0 ? [withReferences(`The ${kind} residuals were tested for ${listed(run)}.`)] : [];
}

export function fitMethods(series: Series, fit: FitResult): Methods {
  return mergeMethods([
    dataMethods(series, fit),
    ...modelMethods(series, fit),
    ...residualMethods(fit),
    ...holdoutMethods(series, fit),
  ]);
}
