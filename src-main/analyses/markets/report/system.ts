// The fitted system: its long-run relations, speeds of adjustment, coefficients and checks.

import { periodNoun } from '@shared/calendar';
import type { Chart } from '@shared/report/chart';
import { formatNumber, pValuePhrase } from '@shared/report/format';
import { chartBlock, lead, tableBlock, type Block, type Section } from '@shared/report/report';
import type { Cell, Table } from '@shared/report/table';
import { counted, listed } from '@shared/report/text';
import { systemEquations } from '@shared/system-equations';
import { rejects, type TestResult } from '../../../engine/diagnostics/test-result';
import { modulus } from '../../../engine/math/polynomial';
import { studentPValue } from '../../../engine/math/special';
import { informationCriterion } from '../../../engine/math/statistics';
import {
  capitalised,
  estimateColumn,
  MOST_SHOWN_ROWS,
  numberColumn,
  pValueColumn,
  textColumn,
} from '../../../report/wording';
import type { SystemRegressor } from '../../../systems/system';
import type { JointStudy, MarketStudy } from '../engine/result';
import type { LongRun, SystemResult } from '../engine/system-result';
import { panels } from './panels';
import { namesOf, seasonName } from './wording';

export function regressorName(study: MarketStudy, regressor: SystemRegressor, differences: number = 0): string {
  if (regressor.kind === 'gap') return `Gap ${regressor.relation + 1}, lag 1`;
  if (regressor.kind === 'season') return seasonName(study.calendar, regressor.season);
  if (!('series' in regressor)) return capitalised(regressor.kind);
  const change = 'Δ'.repeat(regressor.kind === 'change' ? 1 : differences);
  return `${change}${study.series[regressor.series].name}, lag ${regressor.lag}`;
}

/** Periods until half of a gap is closed, if that share of it is closed in each. */
export function halfLife(speed: number): number {
  return speed > 0 && speed < 1 ? Math.log(0.5) / Math.log1p(-speed) : NaN;
}

function speedTable(study: MarketStudy, { speeds, longRun, residualDf }: SystemResult): Block[] {
  if (!speeds) return [];
  const period = periodNoun(study.calendar);
  const exogeneity = longRun ? [numberColumn('Weak exogeneity χ²', 2), pValueColumn('Weak exogeneity p')] : [];
  return [
    tableBlock({
      id: 'adjustment',
      title: 'Speeds of adjustment',
      columns: [
        textColumn('Series'),
        estimateColumn(`Share of a gap closed in a ${period}`, 3),
        pValueColumn(),
        numberColumn(`Half-life, ${period}s`, 1),
        ...exogeneity,
      ],
      rows: speeds.map((speed, i) => {
        const test = longRun?.weakExogeneity[i];
        return [
          study.series[i].name,
          speed,
          studentPValue(speed.estimate / speed.se, residualDf),
          halfLife(speed.estimate),
          ...(test ? [test.statistic, test.pValue] : []),
        ];
      }),
      notes: [
        'The gap is by how much a price stands above its long-run level given the others. The share is minus the diagonal of the long-run matrix Π, with its standard error in brackets; it leaves out the effect of past changes and the moves of the other prices. A half-life exists only for a share between 0 and 1.',
        ...(longRun
          ? [
              'A weakly exogenous price, with a large p-value, adjusts to no long-run relation. That p-value is corrected for the size of the sample.',
            ]
          : []),
      ],
    }),
  ];
}

function longRunBlocks(study: MarketStudy, { common, system }: JointStudy, longRun: LongRun): Block[] {
  const names = namesOf(study);
  const { beta, betaErrors, alpha, gaps, restricted } = longRun;
  const labels = [...names, ...restricted.map((term) => regressorName(study, term))];
  const columns = [textColumn('Series'), ...beta.map((_, r) => estimateColumn(`Gap ${r + 1}`, 3))];
  const tables: Table[] = [
    {
      id: 'long-run',
      title: 'Long-run relations (β)',
      columns,
      rows: labels.map((label, i) => [
        label,
        ...beta.map((vector, r) => ({ estimate: vector[i], se: betaErrors[r][i] })),
      ]),
      notes: [
        'Standard errors in brackets. Each gap is the sum of the series times its column. The first rows are fixed to identify the relations, so β and α depend on the order of the series.',
      ],
    },
    {
      id: 'loadings',
      title: 'Adjustment to each gap (α)',
      columns,
      rows: names.map((name, i) => [
        name,
        ...alpha.map((loadings, r) => ({ estimate: loadings[i], se: system.errors[i][r] })),
      ]),
      notes: ['Standard errors in brackets.'],
    },
  ];
  const titled = gaps.map((values, r) => ({
    title: gaps.length > 1 ? `Long-run gap ${r + 1}, of ${names[r]}` : 'The long-run gap over time',
    values,
  }));
  const label = study.settings.log ? 'From its mean, in logs' : 'From its mean';
  return [...panels('long-run-gap', common, label, titled, 0), ...tables.map(tableBlock)];
}

/** Seasonal dummies are many and seldom read, so they have a table for look-up. */
function coefficientTables(study: MarketStudy, system: SystemResult): Table[] {
  const { regressors, coefficients, errors, spec, covariance, logLik, parameterCount, nObs } = system;
  const change = 'Δ'.repeat(spec.mean.kind === 'vecm' ? 1 : spec.differences);
  const columns = [
    textColumn('Regressor'),
    ...study.series.map(({ name }) => estimateColumn(change + name, study.settings.log ? 3 : undefined)),
  ];
  const rowsOf = (seasonal: boolean): Cell[][] =>
    regressors.flatMap((regressor, j) =>
      (regressor.kind === 'season') === seasonal
        ? [
            [
              regressorName(study, regressor, spec.differences),
              ...coefficients.map((row, i) => ({ estimate: row[j], se: errors[i][j] })),
            ],
          ]
        : [],
    );
  const [main, seasons] = [rowsOf(false), rowsOf(true)];
  const criteria = (['aic', 'bic'] as const).map(
    (name) => `${name.toUpperCase()} ${informationCriterion(name, logLik, parameterCount, nObs).toFixed(2)}`,
  );
  const table: Table = {
    id: 'coefficients',
    title: `Estimates of ${system.model}`,
    columns,
    rows: [...main, ['Residual sd', ...covariance.map((row, i) => ({ estimate: Math.sqrt(row[i]), se: NaN }))]],
    notes: [
      `One column for each equation, with standard errors in brackets.${seasons.length > 0 ? ` Each also has ${seasons.length} seasonal dummies.` : ''}`,
      `${nObs} dates; log-likelihood ${logLik.toFixed(2)}, ${criteria.join(', ')}.`,
    ],
    detail: main.length > MOST_SHOWN_ROWS,
  };
  const dummies = { id: 'seasonal-dummies', title: 'Seasonal dummies', columns, rows: seasons, detail: true };
  return seasons.length > 0 ? [table, dummies] : [table];
}

function onePriceSentence({ series, settings }: MarketStudy, { beta, onePrice }: LongRun): string {
  const claim =
    beta.length === series.length - 1
      ? 'The law of one price'
      : 'That a change common to all the prices leaves every relation as it was';
  const meaning =
    beta.length === series.length - 1
      ? `, that the prices keep ${settings.log ? 'fixed ratios' : 'fixed differences'} in the long run${settings.deterministic.endsWith('trend') ? ' but for a trend' : ''},`
      : '';
  return `${claim}${meaning} is ${rejects(onePrice) ? '' : 'not '}rejected (χ² = ${onePrice.statistic.toFixed(2)} on ${counted(beta.length, 'degree')} of freedom, bootstrap ${pValuePhrase(onePrice.pValue)}).`;
}

export function systemSection(study: MarketStudy, joint: JointStudy): Section {
  const { system } = joint;
  const { spec, longRun } = system;
  const name =
    spec.mean.kind === 'vecm'
      ? 'an error-correction model'
      : spec.differences > 0
        ? 'a VAR in changes'
        : 'a VAR in levels';
  return {
    id: 'system',
    title: 'The system',
    blocks: [
      lead(
        [`The system is ${name}, ${system.model}.`, longRun && onePriceSentence(study, longRun)]
          .filter(Boolean)
          .join(' '),
      ),
      { kind: 'equations', equations: systemEquations(spec, study.settings) },
      ...speedTable(study, system),
      ...(longRun ? longRunBlocks(study, joint, longRun) : []),
      ...coefficientTables(study, system).map(tableBlock),
    ],
  };
}

function rootChart({ roots }: SystemResult): Chart {
  const limit = 1.1 * Math.max(1, modulus(roots[0]));
  const angles = Array.from({ length: 121 }, (_, i) => (2 * Math.PI * i) / 120);
  return {
    id: 'roots',
    title: 'Roots of the companion matrix',
    size: 'half',
    x: { kind: 'number', label: 'Real part', min: -limit, max: limit },
    y: { kind: 'number', label: 'Imaginary part', min: -limit, max: limit },
    layers: [
      { kind: 'line', name: '', tone: 'muted', x: angles.map(Math.cos), y: angles.map(Math.sin) },
      { kind: 'points', name: '', tone: 'model', x: roots.map(({ re }) => re), y: roots.map(({ im }) => im) },
    ],
  };
}

function stabilitySentence({ series }: MarketStudy, { roots, spec: { mean } }: SystemResult): string[] {
  const imposed = mean.kind === 'vecm' ? series.length - mean.rank : 0;
  const free = roots.toSorted((a, b) => Math.hypot(a.re - 1, a.im) - Math.hypot(b.re - 1, b.im)).slice(imposed);
  if (free.length === 0) return [];
  const largest = Math.max(...free.map(modulus));
  const besides =
    imposed > 0 ? ` besides the ${imposed === 1 ? 'unit root' : `${imposed} unit roots`} that the model imposes` : '';
  return [
    `The system is ${largest < 1 ? '' : 'not '}stable: its largest root${besides} has modulus ${formatNumber(largest, 3)}.`,
  ];
}

export function checkSection(study: MarketStudy, { system }: JointStudy): Section {
  const { autocorrelation, residualTests } = system;
  const names = namesOf(study);
  const failing = (test: 'ljungBox' | 'archLm' | 'jarqueBera'): string[] =>
    names.filter((_, i) => rejects(residualTests[i][test]));
  const where = (some: string[]): string => (some.length === names.length ? 'every equation' : listed(some));
  const [correlated, clustered, notNormal] = [failing('ljungBox'), failing('archLm'), failing('jarqueBera')];
  const sentences = [
    ...stabilitySentence(study, system),
    autocorrelation.reason
      ? 'The sample is too short to test the residuals jointly for autocorrelation.'
      : `The residuals show ${rejects(autocorrelation) ? '' : 'no '}autocorrelation up to lag ${autocorrelation.lags} (joint LM test, F = ${autocorrelation.statistic.toFixed(2)}, ${pValuePhrase(autocorrelation.pValue)}).`,
    ...(correlated.length > 0 ? [`Over longer lags the Ljung–Box test finds some in ${where(correlated)}.`] : []),
    ...(clustered.length > 0
      ? [`Their volatility clusters in ${where(clustered)}, which can make p-values too small and bands too narrow.`]
      : []),
    ...(notNormal.length > 0
      ? [`They are not normal in ${where(notNormal)}, so the forecast limits are approximate.`]
      : []),
  ];
  const cells = ({ statistic, pValue }: TestResult): Cell[] => [statistic, pValue];
  const [{ ljungBox, archLm }] = residualTests;
  const table: Table = {
    id: 'residual-checks',
    title: 'Checks of the residuals',
    columns: [
      textColumn('Equation'),
      ...['LB', 'ARCH', 'JB'].flatMap((name) => [numberColumn(name, 2), pValueColumn(`${name} p`)]),
    ],
    rows: residualTests.map((tests, i) => [
      names[i],
      ...[tests.ljungBox, tests.archLm, tests.jarqueBera].flatMap(cells),
    ]),
    notes: [
      `Ljung–Box (LB) tests for autocorrelation${ljungBox.lags ? ` up to lag ${ljungBox.lags}` : ''}, ARCH-LM for clustered volatility${archLm.lags ? ` up to lag ${archLm.lags}` : ''}, and Jarque–Bera (JB) for normality.${system.spec.dcc ? ' Each residual is divided by its GARCH standard deviation.' : ''}`,
    ],
  };
  return {
    id: 'checks',
    title: 'Checks',
    blocks: [
      lead(sentences.join(' ')),
      tableBlock(table),
      ...(system.roots.length > 0 ? [chartBlock(rootChart(system))] : []),
    ],
  };
}
