import type { Series } from '@shared/series';
import type { DescribeSettings } from '@shared/settings';
import { toSample } from '../evaluation/sample';
import { archLags, archTests, ljungBoxOfSquares, type ArchTests } from './arch-tests';
import { bdsTests, type BdsTest } from './bds';
import { correlogram, correlogramLags, ljungBox, portmanteauLags, type Correlogram } from './correlogram';
import { crossCorrelation, type CrossCorrelation } from './cross-correlation';
import { cuddyDellaValle, type Instability } from './instability';
import { kpss } from './kpss';
import { memoryEstimates, type MemoryEstimates } from './long-memory';
import { lumsdaineNg } from './lumsdaine-ng';
import { ocsbTests, type OcsbTests } from './ocsb';
import { seasonalDummyTest, seasonalIndices, seasonsOf, type SeasonalIndices } from './seasons';
import { shapiroWilk } from './shapiro-wilk';
import { squaredDeviations } from './standardise';
import { seasonalStrength } from './stl';
import { assessSeries, suggestionFrom, type Assessment, type Suggestion } from './suggest';
import { jarqueBera, summarise, type Summary } from './summary';
import type { TestResult } from './test-result';
import { transformSeries } from './transform';
import { unitRootTests } from './unit-root';

interface StationarityTests {
  adf: TestResult;
  adfTrend: TestResult;
  phillipsPerron: TestResult;
  phillipsPerronTrend: TestResult;
  kpss: TestResult;
  kpssTrend: TestResult;
}

interface DependenceTests extends ArchTests {
  ljungBox: TestResult;
  ljungBoxSquares: TestResult;
  lumsdaineNg: TestResult;
  jarqueBera: TestResult;
  shapiroWilk: TestResult;
  /** Dimension 2 at one standard deviation. */
  bds: TestResult;
}

/** Of the series before differencing, since these decide whether to difference it. */
interface SeasonalTests extends OcsbTests {
  seasonalDummies: TestResult;
}

export type SeriesTests = StationarityTests & DependenceTests & SeasonalTests;

/** Plain data, whose size does not grow with the series. */
export interface Description {
  settings: DescribeSettings & { period: number };
  /** Of the series after the logs and differences of the settings, like the tests and correlograms. */
  statistics: Summary;
  /** Of the series as it is in the file, like the seasonal indices and the instability. */
  fileStatistics: Summary;
  tests: SeriesTests;
  adfByLag: { lags: number; adf: TestResult; adfTrend: TestResult }[];
  bds: BdsTest[];
  correlogram: Correlogram;
  squaresCorrelogram: Correlogram;
  longMemory: Record<'values' | 'squares', MemoryEstimates>;
  seasonalStrength: number;
  seasonalIndices: SeasonalIndices;
  instability: Instability;
  assessment: Assessment;
  suggestion: Suggestion;
  /** Where the settings name a regressor. */
  crossCorrelation?: CrossCorrelation;
}

const TABLE_LAGS = { least: 4, most: 12 };

function stationarity(
  values: Float64Array,
  lags?: number,
): Pick<Description, 'adfByLag'> & { tests: StationarityTests } {
  const [constant, trend] = [unitRootTests(values, 'constant'), unitRootTests(values, 'trend')];
  const tests = {
    adf: constant.adf(lags),
    adfTrend: trend.adf(lags),
    phillipsPerron: constant.phillipsPerron(lags),
    phillipsPerronTrend: trend.phillipsPerron(lags),
    kpss: kpss(values, lags),
    kpssTrend: kpss(values, lags, 'trend'),
  };
  const used = [tests.adf.lags ?? 0, tests.adfTrend.lags ?? 0];
  const last = Math.min(TABLE_LAGS.most, Math.max(TABLE_LAGS.least, ...used));
  const shown = new Set([...Array(last + 1).keys(), ...used.sort((a, b) => a - b)]);
  return { tests, adfByLag: [...shown].map((k) => ({ lags: k, adf: constant.adf(k), adfTrend: trend.adf(k) })) };
}

function dependence(values: Float64Array, qLags: number, varianceLags: number, bds: BdsTest[]): DependenceTests {
  return {
    ljungBox: ljungBox(values, qLags),
    ljungBoxSquares: ljungBoxOfSquares(values, qLags),
    ...archTests(values, varianceLags),
    lumsdaineNg: lumsdaineNg(values, varianceLags),
    jarqueBera: jarqueBera(values),
    shapiroWilk: shapiroWilk(values),
    bds: bds.filter(({ distance }) => distance === 1)[0],
  };
}

/** Everything that is worth knowing before a fit. A test that cannot be run is blank, with its reason. */
export function describeSeries(series: Series, settings: DescribeSettings): Description {
  const { values: levels, period } = toSample(series, settings);
  const values = transformSeries(series, settings);
  const statistics = summarise(values);
  const { n } = statistics;
  // Zero lags make sense for the unit-root tests alone; the others then keep their defaults.
  const qLags = settings.lags || portmanteauLags(n, period);
  const shownLags = Math.max(qLags, correlogramLags(n, period));
  const { tests, adfByLag } = stationarity(values, settings.lags);
  const bds = bdsTests(values);
  const seasons = seasonsOf(series, period);
  const assessment = assessSeries(series, period);
  const positions = series.calendar.frequency === 'daily' ? series.times : series.times.map((_, t) => t);
  return {
    settings: { ...settings, period },
    statistics,
    fileStatistics: summarise(series.values),
    tests: {
      ...tests,
      ...dependence(values, qLags, settings.lags || archLags(values, period), bds),
      ...ocsbTests(levels, period, settings.lags),
      seasonalDummies: seasonalDummyTest(levels, seasons),
    },
    adfByLag,
    bds,
    correlogram: correlogram(values, shownLags),
    squaresCorrelogram: correlogram(squaredDeviations(values), shownLags),
    longMemory: { values: memoryEstimates(values), squares: memoryEstimates(squaredDeviations(values)) },
    seasonalStrength: seasonalStrength(levels, period),
    seasonalIndices: seasonalIndices(series.values, seasons),
    instability: cuddyDellaValle(series.values, positions),
    assessment,
    suggestion: suggestionFrom(assessment, series),
    ...(settings.against && { crossCorrelation: crossCorrelation(series, settings.against, settings) }),
  };
}
