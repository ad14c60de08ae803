// Whether the lags of one series help to forecast another (Granger 1969). The F test holds for stationary series.
// Toda and Yamamoto (1995) add lags that are not tested, after which the test holds whatever the unit roots.

import { blankTest, chiSquareTest, REASONS, type TestResult } from '../../../engine/diagnostics/test-result';
import { differencedSample } from '../../../systems/engine/design';
import { exclusionTest } from '../../../systems/engine/joint-regression';
import type { MeanFit, SystemSample } from '../../../systems/system';
import { estimateVar } from '../../../systems/var/engine/estimate';

export const GRANGER_FORMS = ['levels', 'changes', 'todaYamamoto'] as const;
export type GrangerForm = (typeof GRANGER_FORMS)[number];

/** Element `[cause][effect]`; null on the diagonal. */
export type TestMatrix = (TestResult | null)[][];

/** F tests of each series' first `lags` lags, or lagged changes, in the equation of each other. */
export function causalityIn(fit: MeanFit | null, count: number, lags: number): TestMatrix {
  const test = (cause: number, effect: number): TestResult => {
    if (!fit) return blankTest(REASONS.exact);
    const excluded = fit.regressors.flatMap((each, at) =>
      'series' in each && each.series === cause && each.lag <= lags ? [at] : [],
    );
    return exclusionTest(fit.regression, effect, excluded);
  };
  return Array.from({ length: count }, (_, cause) =>
    Array.from({ length: count }, (_, effect) => (cause === effect ? null : test(cause, effect))),
  );
}

/** Among all the series of the sample. `extraLags` is the highest order of integration. */
export function grangerTests(sample: SystemSample, form: GrangerForm, lags: number, extraLags: number): TestMatrix {
  const fit =
    form === 'changes'
      ? estimateVar(differencedSample(sample, 1), lags)
      : estimateVar(sample, form === 'levels' ? lags : lags + extraLags);
  return causalityIn(fit, sample.values.length, lags);
}

/** The Wald statistic and its χ² law, in which Toda and Yamamoto's test is published. */
export function asWald(test: TestResult): TestResult {
  return test.df === undefined ? test : chiSquareTest(test.statistic * test.df, test.df);
}
