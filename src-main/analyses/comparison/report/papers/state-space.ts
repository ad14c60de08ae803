// Saini and Mittal (2014).

import type { Chart } from '@shared/report/chart';
import { tableBlock, type Block } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import type { Series } from '@shared/series';
import { meanOf } from '@shared/model/spec';
import { correlogram, correlogramLags } from '../../../../engine/diagnostics/correlogram';
import { dickeyFullerCriticalValue } from '../../../../engine/diagnostics/dickey-fuller-law';
import { summarise } from '../../../../engine/diagnostics/summary';
import { unitRootTests } from '../../../../engine/diagnostics/unit-root';
import type { FitResult } from '../../../../engine/evaluation/result';
import { returnsOf } from '../../../../engine/evaluation/volatility-accuracy';
import { correlogramChart } from '../../../../report/explore/correlogram';
import { pValueCell } from '../../../../report/explore/test-table';
import { integerColumn, numberColumn, pValueColumn, span, textColumn, timeAxes } from '../../../../report/wording';
import { holdoutChart, volatilityChart } from '../../../fit/report/holdout-section';
import { coefficientTables } from '../coefficient-table';
import { equationBlocks, familyExhibit, fitNamed, hasConstantVariance, numbered, type Layout } from './exhibits';
import { hasOneStepHoldout, NEEDS_ONE_STEP, volatilityErrors, volatilityFinding } from './volatility-errors';

type Returns = ReturnType<typeof returnsOf>;

const ADF_LAGS = [0, 1, 2, 3, 4];

function lineChart(series: Series, title: string, y: Float64Array, label?: string): Chart {
  const x = series.times.subarray(0, y.length);
  return {
    id: title,
    title,
    ...timeAxes(series, label),
    layers: [{ kind: 'line', name: '', tone: 'data', x, y }],
    size: 'half',
  };
}

function statisticsTable(series: Series, { of, returns }: Returns): Table {
  const { n, mean, median, max, min, kurtosis, skewness, sd } = summarise(returns);
  const named = {
    Mean: mean,
    Median: median,
    Maximum: max,
    Minimum: min,
    Kurtosis: kurtosis,
    Skewness: skewness,
    'Standard deviation': sd,
  };
  return {
    id: 'statistics',
    title: `Descriptive statistics of the ${of}`,
    columns: [textColumn('Statistic'), { label: 'Value', kind: 'significant' }],
    rows: Object.entries(named),
    notes: [`Of ${n} values, ${span(series, 0, returns.length)}. Kurtosis is 3 for a normal law.`],
  };
}

function adfTable({ of, returns }: Returns): Table {
  const cases = ['trend', 'constant'] as const;
  const tests = cases.map((deterministic) => unitRootTests(returns, deterministic));
  const { n } = summarise(returns);
  const critical = cases.map((deterministic) =>
    [0.01, 0.05, 0.1].map((size) => dickeyFullerCriticalValue(size, n - 1, deterministic).toFixed(2)).join(', '),
  );
  return {
    id: 'adf',
    title: `ADF tests of the ${of}`,
    columns: [
      integerColumn('Lags'),
      ...['With trend', 'Without trend'].flatMap((label) => [numberColumn(label, 4), pValueColumn()]),
    ],
    rows: ADF_LAGS.map((lags) => [
      lags,
      ...tests.map(({ adf }) => adf(lags)).flatMap((test) => [test.statistic, pValueCell(test)]),
    ]),
    notes: [`The 1%, 5% and 10% critical values are ${critical[0]} with a trend, and ${critical[1]} without.`],
  };
}

function correlogramFigures({ of, returns }: Returns): Block[] {
  const found = correlogram(returns, correlogramLags(summarise(returns).n, 1));
  return (['acf', 'pacf'] as const).map((kind, i) => {
    const [block] = correlogramChart('returns', `the ${of}`, found, kind);
    return numbered(`Figure 4${'ab'[i]}`, 'a series that varies', block?.kind === 'chart' && (block.chart as Chart));
  });
}

/** Harvey's form of a plain ARMA model. */
function stateSpaceTables({ model, fitted }: FitResult): Block[] {
  const mean = meanOf(fitted.spec);
  if (!mean || mean.seasonal || mean.p + mean.q === 0) return [];
  const estimate = (name: string): number => fitted.parameters.find((each) => each.name === name)?.estimate ?? 0;
  const states = Array.from({ length: Math.max(mean.p, mean.q + 1) }, (_, i) => i);
  return [
    tableBlock({
      id: 'state-space',
      title: `State-space matrices of ${model}`,
      columns: [
        integerColumn('State'),
        ...[...states.map((j) => `T, column ${j + 1}`), 'R', 'Z'].map((label) => numberColumn(label, 4)),
      ],
      rows: states.map((i) => [
        i + 1,
        ...states.map((j) => (j === 0 ? estimate(`ar${i + 1}`) : Number(j === i + 1))),
        i === 0 ? 1 : estimate(`ma${i}`),
        Number(i === 0),
      ]),
      notes: [
        'The state moves as a(t) = T a(t−1) + R e(t), and u(t) = Z′a(t). The equations of the SV model are already in that form, with one state.',
      ],
    }),
  ];
}

export const stateSpace: Layout = {
  finding: volatilityFinding,
  isOfVolatility: true,
  sections({ series, fits, comparison }) {
    const [arma, sv] = [fits.find(hasConstantVariance), fitNamed(fits, 'sv')];
    const [{ length, estimationLength }] = fits;
    const values = series.values.subarray(0, length);
    const changes = returnsOf({ ...series, values }, estimationLength);
    const scored = hasOneStepHoldout(fits[0]);
    const titled = (chart: Chart, title: string): Chart => ({ ...chart, title, size: undefined });
    return [
      {
        id: 'paper-data',
        title: 'The data',
        blocks: [
          numbered('Figure 2', 'a series', lineChart(series, series.name, values)),
          numbered('Figure 3', 'a series', lineChart(series, `Its ${changes.of}`, changes.returns, changes.of)),
          numbered('Table 1', 'a series', statisticsTable(series, changes)),
          numbered('Table 2', 'a series', adfTable(changes)),
        ],
      },
      {
        id: 'paper-estimates',
        title: 'Estimates',
        blocks: [
          numbered('Table 3', 'a search of ARMA orders', familyExhibit(series, arma, 'aic-grid')),
          ...correlogramFigures(changes),
          numbered('Table 4', 'two models', coefficientTables(comparison).at(0)),
          ...equationBlocks(fits),
          ...(arma ? stateSpaceTables(arma) : []),
        ],
      },
      {
        id: 'paper-forecasts',
        title: 'Forecasts of the hold-out',
        blocks: [
          numbered('Table 5', NEEDS_ONE_STEP, volatilityErrors(series, fits)),
          numbered(
            'Figure 5',
            `an ARMA model and ${NEEDS_ONE_STEP}`,
            scored && arma && titled(holdoutChart(series, arma), `Price forecasts of ${arma.model}`),
          ),
          numbered(
            'Figure 6',
            `an SV model and ${NEEDS_ONE_STEP}`,
            scored && sv && titled(volatilityChart(series, [sv]), `Volatility forecasts of ${sv.model}`),
          ),
          numbered('Figure 7', 'an SV model', familyExhibit(series, sv, 'smoothed-volatility')),
          numbered('Figure 8', NEEDS_ONE_STEP, scored && volatilityChart(series, fits)),
        ],
      },
    ];
  },
};
