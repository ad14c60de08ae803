// Whether a series needs differencing, judged by the unit-root tests and the stationarity test together. KPSS alone
// rejects for any series that is slow to return to its mean or trend.

import { chooseCautiousDifferencing } from './choose';
import { kpss, type Deterministic } from './kpss';
import { rejects, type TestResult } from './test-result';
import { unitRootTests } from './unit-root';

export interface LevelTests {
  adf: TestResult;
  phillipsPerron: TestResult;
  kpss: TestResult;
}

export interface LevelJudgement {
  d: number;
  /** What the series returns to, where it needs no difference. */
  returnsTo: Deterministic | null;
  /** With the lags that Explore's tables use by default. */
  tests: Record<Deterministic, LevelTests>;
}

function levelTests(values: Float64Array, deterministic: Deterministic): LevelTests {
  const roots = unitRootTests(values, deterministic);
  return { adf: roots.adf(), phillipsPerron: roots.phillipsPerron(), kpss: kpss(values, undefined, deterministic) };
}

const noUnitRoot = ({ adf, phillipsPerron }: LevelTests): boolean => rejects(adf) && rejects(phillipsPerron);

export function judgeLevel(values: Float64Array): LevelJudgement {
  const tests = { constant: levelTests(values, 'constant'), trend: levelTests(values, 'trend') };
  if (!rejects(tests.constant.kpss)) return { d: 0, returnsTo: 'constant', tests };
  if (noUnitRoot(tests.trend)) return { d: 0, returnsTo: 'trend', tests };
  if (noUnitRoot(tests.constant)) return { d: 0, returnsTo: 'constant', tests };
  return { d: Math.max(1, chooseCautiousDifferencing(values).d), returnsTo: null, tests };
}
