// Ghosh, Iquebal and Prajneshu (2006).

import { timeLabel } from '@shared/calendar';
import type { Chart, Layer } from '@shared/report/chart';
import { tableBlock } from '@shared/report/report';
import type { Cell, Column, Table } from '@shared/report/table';
import type { Series } from '@shared/series';
import { isFromOneOrigin } from '@shared/steps';
import { archLags } from '../../../../engine/diagnostics/arch-tests';
import { lumsdaineNg } from '../../../../engine/diagnostics/lumsdaine-ng';
import { futureFrom } from '../../../../engine/evaluation/future';
import { errorSizes, pointForecasts } from '../../../../engine/evaluation/predictions';
import type { FitResult } from '../../../../engine/evaluation/result';
import { toSample } from '../../../../engine/evaluation/sample';
import { difference } from '../../../../engine/series/difference';
import { testTable } from '../../../../report/explore/test-table';
import {
  ahead,
  axisLabel,
  dateColumn,
  numberColumn,
  pointName,
  sharedDecimals,
  span,
  timeAxes,
} from '../../../../report/wording';
import { savedRun } from '../../../fit/engine/forecast-view';
import {
  accuracyAt,
  byModel,
  criteriaByModel,
  estimateBlocks,
  familyExhibit,
  fitAndForecastFinding,
  fitNamed,
  fittedFigure,
  numbered,
  type Layout,
} from './exhibits';

const STEPS = [1, 2, 3];
const DENSITY_PATHS = 10_000;
const DENSITY_POINTS = 121;
const DENSITY_TAIL = 0.01;

function archTable(series: Series, fits: FitResult[]): Table {
  const { values, period } = toSample(series, fits[0].settings);
  const subjects = [
    { name: 'The changes in the series', values: difference(values.subarray(0, fits[0].estimationLength), 1) },
    ...fits.map(({ model, residuals }) => ({ name: `The residuals of ${model}`, values: residuals.checks.residuals })),
  ];
  const rows = subjects.map(({ name, values: own }) => ({
    name,
    test: lumsdaineNg(own, archLags(own, period)),
    rejected: 'There is ARCH.',
    accepted: 'No ARCH is found.',
  }));
  return testTable('lumsdaine-ng', 'Lumsdaine–Ng tests for ARCH', rows, [
    'The test allows for a mean that is wrongly specified.',
  ]);
}

function errorChart(series: Series, { model, filtered, length }: FitResult): Chart {
  const y = filtered.fitted.map((fitted, t) => series.values[t] - fitted);
  const layers: Layer[] = [{ kind: 'line', name: '', tone: 'data', x: series.times.subarray(0, length), y }];
  return {
    id: 'errors',
    title: `One-step errors of ${model}`,
    ...timeAxes(series),
    layers,
    guides: [{ axis: 'y', at: 0 }],
  };
}

function errorsByStep(series: Series, fits: FitResult[]): Table | false {
  const rows = STEPS.flatMap((step): [string, Cell[]][] => {
    const scores = isFromOneOrigin(fits[0].settings) ? null : accuracyAt(series, fits, step);
    return scores ? [[ahead(series, step), scores.map(({ rmse, mae }) => ({ estimate: rmse, se: mae }))]] : [];
  });
  const notes = ['Mean absolute errors are in brackets.'];
  return rows.length > 0 && byModel('Root mean square errors in the hold-out', fits, rows, { kind: 'estimate', notes });
}

/** The first forecast of each step's set is from the end of the estimation sample. */
function fromOneOrigin(series: Series, fits: FitResult[]): Table | false {
  const [{ estimationLength: origin, holdout, settings }] = fits;
  const sets = [...holdout.keys()].filter((k) => STEPS.includes(holdout[k].step));
  if (sets.length < 2) return false;
  const decimals = sharedDecimals(series.values.subarray(origin));
  return {
    id: 'one-origin',
    title: `Forecasts made in ${span(series, origin - 1, origin)}`,
    columns: [
      dateColumn(series),
      numberColumn('Actual', decimals),
      ...fits.map(({ model }): Column => ({ label: model, kind: 'estimate', decimals })),
    ],
    rows: sets.map((k) => [
      series.times[holdout[k].start],
      series.values[holdout[k].start],
      ...fits.map((fit) => ({
        estimate: pointForecasts(fit.holdout[k], settings.log)[0],
        se: errorSizes(fit.holdout[k])[0],
      })),
    ]),
    notes: [`Forecasts are ${pointName(settings)}s, with standard errors in brackets.`],
  };
}

/** One chart for each step from the end of the estimation sample, or none if the hold-out is shorter than that. */
function densityCharts(series: Series, fits: FitResult[]): Chart[] {
  const [{ estimationLength: origin, settings }] = fits;
  if (settings.holdout < STEPS.length) return [];
  const futures = fits.map((fit) =>
    futureFrom(
      { model: fit.fitted, run: savedRun(series, fit, 0).run },
      origin,
      STEPS.length,
      DENSITY_PATHS,
      settings.seed,
    ),
  );
  return STEPS.map((step) => {
    const laws = futures.map((future) => future.law(step));
    const low = Math.min(...laws.map((law) => law.quantile(DENSITY_TAIL)));
    const high = Math.max(...laws.map((law) => law.quantile(1 - DENSITY_TAIL)));
    const grid = new Float64Array(DENSITY_POINTS).map((_, i) => low + ((high - low) * i) / (DENSITY_POINTS - 1));
    const x = settings.log ? grid.map(Math.exp) : grid;
    const actual = series.values[origin + step - 1];
    return {
      id: 'densities',
      title: `Predictive densities for ${timeLabel(series.calendar, series.times[origin + step - 1])}, ${ahead(series, step)}`,
      x: { kind: 'number', label: axisLabel(series) },
      y: { kind: 'number', label: 'Density', min: 0 },
      layers: laws.map((law, i) => ({
        kind: 'line',
        name: fits[i].model,
        tone: i,
        x,
        y: grid.map((value) => Math.exp(law.logPdf(value) - (settings.log ? value : 0))),
      })),
      guides: Number.isNaN(actual) ? [] : [{ axis: 'x', at: actual, label: 'Actual' }],
    };
  });
}

export const mixtures: Layout = {
  finding: fitAndForecastFinding,
  sections(results) {
    const { series, fits } = results;
    const marArch = fitNamed(fits, 'mar-arch') ?? fitNamed(fits, 'mar-garch');
    const needs = 'a MAR-ARCH model';
    const densities = densityCharts(series, fits);
    return [
      {
        id: 'paper-estimates',
        title: 'Estimates',
        blocks: [...estimateBlocks(results, fits), ...[criteriaByModel(fits), archTable(series, fits)].map(tableBlock)],
      },
      {
        id: 'paper-fit',
        title: 'Goodness of fit',
        blocks: [
          numbered('Figure 1a', needs, marArch && fittedFigure(series, marArch)),
          numbered('Figure 1b', needs, marArch && errorChart(series, marArch)),
          numbered('Figure 2', needs, familyExhibit(series, marArch, 'mixture-volatility')),
        ],
      },
      {
        id: 'paper-forecasts',
        title: 'Forecasts of the hold-out',
        blocks: [
          numbered('Table 1', 'a hold-out that is forecast from each date', errorsByStep(series, fits)),
          numbered('Table 2', 'a hold-out that is scored beyond one step', fromOneOrigin(series, fits)),
          ...STEPS.map((_, k) => numbered(`Figure 3${'abc'[k]}`, 'a hold-out of three', densities.at(k))),
        ],
      },
    ];
  },
};
