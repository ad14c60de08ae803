import { lead, tableBlock, type Section } from '@shared/report/report';
import { chiSquareTest, rejects, type TestResult } from '../../../engine/diagnostics/test-result';
import { numberColumn, textColumn } from '../../../report/wording';
import type { SvReport } from './common';

interface RatioTest {
  name: string;
  models: string;
  restricted: number;
  full: number;
  test: TestResult;
}

function ratioTest(name: string, models: string, restricted: number, full: number, df: number): RatioTest {
  return { name, models, restricted, full, test: chiSquareTest(Math.max(0, 2 * (full - restricted)), df) };
}

function findings({ model }: SvReport, [leverage, threshold]: RatioTest[]): string {
  const { kappa, sigmaUp, sigmaDown } = model.state.volatility;
  const first = rejects(leverage.test)
    ? `There is leverage at the 5% level: volatility tends to rise after ${kappa < 0 ? 'a fall' : 'a rise'} in the series.`
    : 'There is no evidence of leverage at the 5% level.';
  if (!threshold) return first;
  const second = rejects(threshold.test)
    ? `There is a threshold effect: volatility moves more erratically after a shock ${sigmaUp > sigmaDown ? 'above' : 'below'} the threshold.`
    : 'There is no evidence of a threshold effect.';
  return `${first} ${second}`;
}

/** Likelihood-ratio tests of the models nested in this one. */
export function asymmetrySections(fit: SvReport): Section[] {
  if (!fit.model.state.nested || fit.model.degenerate) return [];
  const { sv, svl, svt } = fit.model.state.nested;
  const tests = [
    ratioTest('Leverage', 'svl against sv', sv, svl, 1),
    ...(svt === undefined
      ? []
      : [ratioTest('Threshold', 'svt against svl', svl, svt, 1), ratioTest('Both', 'svt against sv', sv, svt, 2)]),
  ];
  const table = tableBlock({
    id: 'asymmetry-tests',
    title: 'Likelihood-ratio tests',
    columns: [
      textColumn('Effect'),
      textColumn('Models'),
      numberColumn('Log-likelihood with', 3),
      numberColumn('Without', 3),
      numberColumn('χ²', 3),
      { label: 'df', kind: 'integer' },
      { label: 'p-value', kind: 'pValue' },
    ],
    rows: tests.map(({ name, models, full, restricted, test }) => [
      name,
      models,
      full,
      restricted,
      test.statistic,
      test.df ?? null,
      test.pValue,
    ]),
    notes: [
      'Every model is fitted by exact maximum likelihood, with the same mean and error law.',
      ...(svt === undefined
        ? []
        : [
            'Here svt keeps each shock on the side of the threshold that it has under svl, since the statistic is otherwise larger than a χ². Its log-likelihood may thus differ a little from that of the fit.',
          ]),
    ],
  });
  return [{ id: 'asymmetry', title: 'Leverage and threshold', blocks: [lead(findings(fit, tests)), table] }];
}
