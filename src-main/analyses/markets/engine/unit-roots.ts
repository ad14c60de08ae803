import type { DeterministicCase } from '@shared/systems';
import { dickeyFullerPValue } from '../../../engine/diagnostics/dickey-fuller-law';
import { kpss, kpssPValue, type Deterministic } from '../../../engine/diagnostics/kpss';
import { countPresent } from '../../../engine/diagnostics/standardise';
import { rejects, type TestResult } from '../../../engine/diagnostics/test-result';
import { differenced } from '../../../engine/diagnostics/transform';
import { unitRootTests } from '../../../engine/diagnostics/unit-root';

export const CRITICAL_SIZES = [0.01, 0.05, 0.1];

export interface UnitRootRow {
  adf: TestResult;
  phillipsPerron: TestResult;
  kpss: TestResult;
  /** At each of `CRITICAL_SIZES`. The Phillips–Perron test shares those of ADF. */
  critical: Record<'adf' | 'kpss', number[]>;
}

export interface UnitRoots {
  deterministic: Deterministic;
  levels: UnitRootRow;
  /** Always with a constant alone. */
  changes: UnitRootRow;
  /** By ADF at 5%. 2 means that not even the changes reject a unit root. */
  order: 0 | 1 | 2;
}

/** By bisection, between a statistic that rejects and one that does not. */
function criticalValue(pValueOf: (statistic: number) => number, size: number, inside: number, outside: number): number {
  for (let step = 0; step < 24; step++) {
    const middle = (inside + outside) / 2;
    if (pValueOf(middle) < size) inside = middle;
    else outside = middle;
  }
  return inside;
}

const kpssCriticalValues: Partial<Record<Deterministic, number[]>> = {};

function rowOf(values: Float64Array, deterministic: Deterministic): UnitRootRow {
  const tests = unitRootTests(values, deterministic);
  const adf = tests.adf();
  const rows = countPresent(values) - 1 - (adf.lags ?? 0);
  const adfPValue = (statistic: number): number => dickeyFullerPValue(statistic, rows, deterministic).pValue;
  return {
    adf,
    phillipsPerron: tests.phillipsPerron(),
    kpss: kpss(values, undefined, deterministic),
    critical: {
      adf: CRITICAL_SIZES.map((size) => criticalValue(adfPValue, size, -8, 0)),
      kpss: (kpssCriticalValues[deterministic] ??= CRITICAL_SIZES.map((size) =>
        criticalValue((statistic) => kpssPValue(statistic, deterministic), size, 1, 0.05),
      )),
    },
  };
}

export function unitRootsOf(values: Float64Array, systemCase: DeterministicCase): UnitRoots {
  const deterministic = systemCase === 'trend' || systemCase === 'restricted-trend' ? 'trend' : 'constant';
  const [levels, changes] = [rowOf(values, deterministic), rowOf(differenced(values, 1), 'constant')];
  return { deterministic, levels, changes, order: rejects(levels.adf) ? 0 : rejects(changes.adf) ? 1 : 2 };
}

/** Each stationary series is a relation by itself. It counts here only if both tests agree, and some other is not. */
export function mayOweRankToStationarity(series: { unitRoots: UnitRoots }[], rank: number): boolean {
  const stationary = series.filter(
    ({ unitRoots: { order, levels } }) => order === 0 && levels.kpss.pValue >= CRITICAL_SIZES[0],
  );
  return stationary.length >= rank && series.some(({ unitRoots }) => unitRoots.order > 0);
}
