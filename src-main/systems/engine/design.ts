// The rows and regressors of a system. A row is used only if its lags are all there, so no gap is closed up.

import type { DeterministicCase } from '@shared/systems';
import { applyPolynomial, differencingPolynomial } from '../../engine/series/difference';
import type { DeterministicTerm, SystemRegressor, SystemSample } from '../system';

const CONSTANT: DeterministicTerm = { kind: 'constant' };
const TREND: DeterministicTerm = { kind: 'trend' };

const CASE_TERMS: Record<DeterministicCase, { restricted: DeterministicTerm[]; free: DeterministicTerm[] }> = {
  none: { restricted: [], free: [] },
  'restricted-constant': { restricted: [CONSTANT], free: [] },
  constant: { restricted: [], free: [CONSTANT] },
  'restricted-trend': { restricted: [TREND], free: [CONSTANT] },
  trend: { restricted: [], free: [CONSTANT, TREND] },
};

/** Changes have no long-run relation, so a term that was restricted to one falls away. */
const CASE_OF_CHANGES: Partial<Record<DeterministicCase, DeterministicCase>> = {
  'restricted-constant': 'none',
  'restricted-trend': 'constant',
};

export function completeRows({ values: [first] }: SystemSample, lags: number): Int32Array {
  const rows = new Int32Array(first.length);
  let count = 0;
  for (let t = 0, run = 0; t < first.length; t++) {
    run = Number.isNaN(first[t]) ? 0 : run + 1;
    if (run > lags) rows[count++] = t;
  }
  return rows.slice(0, count);
}

/** Only seasons that occur in `rows` get a dummy, and the last of them is implied. */
export function deterministicTerms(
  { deterministic, seasons }: SystemSample,
  rows: Int32Array,
): { restricted: DeterministicTerm[]; free: DeterministicTerm[] } {
  const { restricted, free } = CASE_TERMS[deterministic];
  const seen = seasons ? [...new Set(Array.from(rows, (t) => seasons[t]))].sort((a, b) => a - b) : [];
  const dummies = seen.slice(0, -1).map((season): DeterministicTerm => ({ kind: 'season', season, of: seen.length }));
  return { restricted, free: [...free, ...dummies] };
}

export function termValue(term: DeterministicTerm, { seasons }: SystemSample, t: number): number {
  if (term.kind === 'season') return Number(seasons?.[t] === term.season) - 1 / term.of;
  return term.kind === 'trend' ? t + 1 : 1;
}

/** Every series at lags `from` to `to`, the nearest lag first. */
export function laggedSeries(kind: 'lag' | 'change', count: number, from: number, to: number): DataRegressor[] {
  return Array.from({ length: Math.max(0, to - from + 1) * count }, (_, at) => ({
    kind,
    series: at % count,
    lag: from + Math.floor(at / count),
  }));
}

type DataRegressor = Exclude<SystemRegressor, { kind: 'gap' }>;

export function columnsOf(regressors: DataRegressor[], sample: SystemSample, rows: Int32Array): Float64Array[] {
  return regressors.map((regressor) => {
    const column = new Float64Array(rows.length);
    if ('series' in regressor) {
      const { kind, series, lag } = regressor;
      const values = sample.values[series];
      for (let i = 0; i < rows.length; i++) column[i] = values[rows[i] - lag];
      if (kind === 'change') for (let i = 0; i < rows.length; i++) column[i] -= values[rows[i] - lag - 1];
    } else for (let i = 0; i < rows.length; i++) column[i] = termValue(regressor, sample, rows[i]);
    return column;
  });
}

/** Values at `rows`, put back on the grid of dates with NaN between. */
export function onGrid(values: Float64Array, rows: Int32Array, length: number): Float64Array {
  const spread = new Float64Array(length).fill(NaN);
  rows.forEach((t, i) => (spread[t] = values[i]));
  return spread;
}

export function differencedSample(sample: SystemSample, differences: number): SystemSample {
  if (differences === 0) return sample;
  const polynomial = differencingPolynomial(differences);
  const deterministic = differences > 1 ? 'none' : (CASE_OF_CHANGES[sample.deterministic] ?? sample.deterministic);
  return { ...sample, deterministic, values: sample.values.map((values) => applyPolynomial(polynomial, values)) };
}

/** The dates from `start` up to but not including `end`. */
export function sampleBetween(sample: SystemSample, start: number, end: number): SystemSample {
  const values = sample.values.map((each) => each.subarray(start, end));
  return { ...sample, values, seasons: sample.seasons?.subarray(start) };
}
