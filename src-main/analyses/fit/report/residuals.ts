import { definitionOf, traitsOf, type ModelSpec } from '@shared/model/spec';
import type { Chart } from '@shared/report/chart';
import { formatNumber } from '@shared/report/format';
import { chartBlock, lead, tableBlock, type Section } from '@shared/report/report';
import type { Series } from '@shared/series';
import { listed } from '@shared/report/text';
import type { ResidualChecks, ResidualTests } from '../../../engine/diagnostics/residual-checks';
import { rejects } from '../../../engine/diagnostics/test-result';
import { correlogramChart, correlogramTable } from '../../../report/explore/correlogram';
import { distributionCharts } from '../../../report/explore/distribution';
import { testTable, type TestRow } from '../../../report/explore/test-table';
import { noteText } from '../../../report/note-wording';
import { timeAxes } from '../../../report/wording';

export interface ReportedResiduals {
  checks: ResidualChecks;
  kind: 'standardised' | 'quantile';
  series: Series;
  /** The fitted model, so that the advice never asks for what it already has. */
  spec: ModelSpec;
}

/** Whether the model itself implies that these residuals are normal. */
function expectsNormal({ spec, kind }: ReportedResiduals): boolean {
  return kind === 'quantile' || traitsOf(spec).normalResiduals;
}

function normalityRows(fit: ReportedResiduals): TestRow[] {
  const { skewness, kurtosis, tests } = fit.checks;
  const shape = `skewness ${formatNumber(skewness, 2)}, kurtosis ${formatNumber(kurtosis, 3)}`;
  const advice =
    traitsOf(fit.spec).residualsFollowLaw && kurtosis > 3
      ? `; try ${Math.abs(skewness) > 0.5 ? 'skewt' : 't'} errors`
      : '';
  const meanings = {
    rejected: expectsNormal(fit)
      ? `The residuals are not normal (${shape}), so forecast limits may be off${advice}.`
      : `The residuals are not normal (${shape}), which this model does not assume.`,
    accepted: 'The residuals are consistent with a normal law.',
  };
  return [
    { name: 'Jarque–Bera', test: tests.jarqueBera, ...meanings },
    ...(tests.shapiroWilk ? [{ name: 'Shapiro–Wilk', test: tests.shapiroWilk, ...meanings }] : []),
  ];
}

function testRows(fit: ReportedResiduals): TestRow[] {
  const row = (
    key: Exclude<keyof ResidualTests, 'shapiroWilk'>,
    name: string,
    rejected: string,
    accepted: string,
  ): TestRow => ({
    name,
    test: fit.checks.tests[key],
    rejected,
    accepted,
  });
  const { varianceAdvice, asymmetryAdvice } = traitsOf(fit.spec);
  const takesArma = definitionOf(fit.spec).meanParts.includes('ARMA orders');
  const remaining = 'ARCH remains: one large shock still predicts another';
  return [
    row(
      'ljungBox',
      'Ljung–Box',
      `The mean leaves a pattern in the residuals; ${takesArma ? 'add' : 'try a model with'} AR, MA or seasonal terms.`,
      'No autocorrelation is found, so the mean looks adequate.',
    ),
    row(
      'ljungBoxSquares',
      'Ljung–Box, squares',
      `Large residuals still come in clusters; ${varianceAdvice}.`,
      'Large residuals show no clustering.',
    ),
    row('archLm', 'ARCH-LM', `${remaining}; ${varianceAdvice}.`, 'No remaining ARCH is found.'),
    row('archF', 'ARCH-LM, F form', `${remaining}.`, 'No remaining ARCH is found.'),
    row(
      'signBias',
      'Sign bias',
      'The direction of a shock moves the next variance in a way that the model misses.',
      'No missed effect of the direction of a shock is found.',
    ),
    row(
      'negativeSizeBias',
      'Negative size bias',
      'The model misjudges the variance after large falls.',
      'No missed effect of large falls is found.',
    ),
    row(
      'positiveSizeBias',
      'Positive size bias',
      'The model misjudges the variance after large rises.',
      'No missed effect of large rises is found.',
    ),
    row(
      'jointSignBias',
      'Joint sign and size bias',
      `The sign and size of the last shock still predict the variance; ${asymmetryAdvice}.`,
      'The sign and size of the last shock add nothing to the variance.',
    ),
    ...normalityRows(fit),
  ];
}

function verdict(fit: ReportedResiduals): string {
  const { tests } = fit.checks;
  const faults = [
    rejects(tests.ljungBox) && 'autocorrelation',
    (rejects(tests.ljungBoxSquares) || rejects(tests.archLm)) && 'clustered volatility',
    rejects(tests.jointSignBias) && 'sign or size bias',
    expectsNormal(fit) && rejects(tests.jarqueBera) && 'departure from the normal law',
  ].filter((fault) => fault !== false);
  if (faults.length > 0) return `At the 5% level, the residuals still show ${listed(faults)}.`;
  const narrower = [tests.archF, tests.signBias, tests.negativeSizeBias, tests.positiveSizeBias];
  if ([...narrower, expectsNormal(fit) && tests.shapiroWilk].some((test) => test && rejects(test))) {
    return 'The main tests find no fault in the residuals. A narrower one rejects, as may happen by chance among so many.';
  }
  const blanks = Object.values(tests).filter((test) => test.reason);
  const { reason } = tests.jarqueBera;
  if (reason && blanks.length === Object.keys(tests).length)
    return `The residuals cannot be tested: ${noteText(reason)}.`;
  return blanks.length > 0
    ? 'No fault is found in the residuals, but some tests could not be run.'
    : 'The residuals show no pattern that the model has missed.';
}

function residualChart({ series, checks: { residuals } }: ReportedResiduals, label: string): Chart {
  return {
    id: 'residuals',
    title: `${label}s`,
    ...timeAxes(series, label),
    layers: [{ kind: 'line', name: '', tone: 'data', x: series.times.slice(0, residuals.length), y: residuals }],
    guides: [-2, 2].map((at) => ({ axis: 'y', at })),
  };
}

function tableNotes({ checks: { n, tests }, kind }: ReportedResiduals): string[] {
  const { df, lags } = tests.ljungBox;
  return [
    kind === 'quantile'
      ? `Of ${n} quantile residuals: the normal score of each value under its own one-step forecast.`
      : `Of ${n} standardised residuals: each shock over its forecast standard deviation.`,
    ...(df === lags ? [] : [`Ljung–Box has ${df} degrees of freedom, after those of the fitted terms of the mean.`]),
  ];
}

/** The checks that follow a fit of any family. */
export function residualSection(fit: ReportedResiduals): Section {
  const { correlogram, squaresCorrelogram } = fit.checks;
  const label = fit.kind === 'quantile' ? 'Quantile residual' : 'Standardised residual';
  const table = correlogramTable('residual', 'the residuals', correlogram, squaresCorrelogram);
  return {
    id: 'residual-checks',
    title: 'Residual checks',
    blocks: [
      lead(verdict(fit)),
      chartBlock(residualChart(fit, label)),
      tableBlock(testTable('residual-tests', 'Tests of the residuals', testRows(fit), tableNotes(fit))),
      ...correlogramChart('residual', 'the residuals', correlogram, 'acf'),
      ...correlogramChart('squared-residual', 'the squared residuals', squaresCorrelogram, 'acf'),
      ...distributionCharts('residual', label, fit.checks.residuals),
      ...(table.rows.length > 0 ? [tableBlock({ ...table, detail: true })] : []),
    ],
  };
}
