// The choices that come before any model: logs, and differences. Each comes with a note that gives its reason.

import type { Note } from '@shared/notes';
import { mean, present } from '../math/statistics';
import { difference } from '../series/difference';
import { kpss } from './kpss';
import { diagnosticNote } from './notes';
import { seasonalMeans } from './seasons';
import { countPresent, extremes } from './standardise';
import { seasonalStrength } from './stl';
import { rejects, type TestResult } from './test-result';
import { differenced } from './transform';
import { unitRootTests } from './unit-root';

/** The threshold of `nsdiffs` in R's forecast package, which was tuned on the M3 and M4 series. */
const STRONG_SEASON = 0.64;
/** In fewer cycles even noise looks strongly seasonal. */
const LEAST_CYCLES = 4;
const MOST_DIFFERENCES = 2;
const CLEAR_REJECTION = 0.01;
/** The log-likelihood by which levels must beat logs, since logs also keep forecasts of a price above zero. */
const LEVELS_MARGIN = 2;

export interface LogChoice {
  log: boolean;
  reason: Note;
}

export interface DifferencingChoice {
  d: number;
  seasonalD: number;
  /** The seasonal decision, where there is a season, and then the ordinary one. */
  reasons: Note[];
}

/** The Laplace log-likelihood of the changes, but for a constant. A spike sways it less than it would a normal one. */
function changeLogLik(values: Float64Array): number {
  const changes = difference(values, 1);
  const drift = mean(changes);
  return -changes.length * Math.log(mean(changes.map((change) => Math.abs(change - drift))));
}

/** Whether changes are steadier as percentages or in the file's units, by their likelihoods on one scale. */
export function chooseLog(values: Float64Array): LogChoice {
  const prices = present(values);
  const { min, max } = extremes(prices);
  if (!(min > 0)) return { log: false, reason: diagnosticNote('no-logs-not-positive') };
  if (min === max) return { log: false, reason: diagnosticNote('no-logs-constant') };
  const logs = prices.map(Math.log);
  const jacobian = -(logs.length - 1) * mean(logs);
  const advantage = changeLogLik(logs) + jacobian - changeLogLik(prices);
  if (advantage < -LEVELS_MARGIN) return { log: false, reason: diagnosticNote('no-logs-steady-changes') };
  return { log: true, reason: diagnosticNote(advantage > LEVELS_MARGIN ? 'logs-growing-changes' : 'logs-as-good') };
}

export function chooseSeasonalDifference(values: Float64Array, period: number): { seasonalD: number; reasons: Note[] } {
  if (period < 2) return { seasonalD: 0, reasons: [] };
  if (countPresent(values) < LEAST_CYCLES * period) {
    return { seasonalD: 0, reasons: [diagnosticNote('seasonal-difference-few-cycles', { least: LEAST_CYCLES })] };
  }
  if (seasonalMeans(values, { period, of: values.map((_, t) => t % period) }).some(Number.isNaN)) {
    return { seasonalD: 0, reasons: [diagnosticNote('seasonal-difference-unseen-season')] };
  }
  const strength = seasonalStrength(values, period) || 0;
  const reason = diagnosticNote('seasonal-difference-by-strength', { strength, threshold: STRONG_SEASON });
  return { seasonalD: Number(strength > STRONG_SEASON), reasons: [reason] };
}

const kpssBandwidth = (values: Float64Array): number => Math.floor((3 * Math.sqrt(countPresent(values))) / 13);

/**
 * A seasonal difference if the season is strong, then ordinary differences until KPSS accepts stationarity at 5%
 * (Hyndman and Khandakar 2008). The values are on the modelling scale. Give `seasonalD` where it is already decided.
 */
export function chooseDifferencing(values: Float64Array, period: number, seasonalD?: number): DifferencingChoice {
  const seasonal = seasonalD === undefined ? chooseSeasonalDifference(values, period) : { seasonalD, reasons: [] };
  const bandwidth = kpssBandwidth(values);
  const tests: TestResult[] = [];
  let d = 0;
  for (; d < MOST_DIFFERENCES; d++) {
    tests.push(kpss(differenced(values, d, seasonal.seasonalD, period), bandwidth));
    if (!rejects(tests[d])) break;
  }
  const [level, changes = null] = tests.map((test) => test.reason ?? test.statistic);
  const reason = diagnosticNote('differences-by-kpss', {
    d,
    seasonal: seasonal.seasonalD > 0,
    lags: tests[0].lags ?? bandwidth,
    level,
    changes,
  });
  return { d, seasonalD: seasonal.seasonalD, reasons: [...seasonal.reasons, reason] };
}

/**
 * The ordinary differences for a model that the user has not seen. A second difference carries the latest slope into
 * every forecast, so it needs KPSS to reject at 1% and ADF to find a unit root in the changes too.
 */
export function chooseCautiousDifferencing(values: Float64Array): DifferencingChoice & { reduced: boolean } {
  const choice = chooseDifferencing(values, 1);
  if (choice.d < MOST_DIFFERENCES) return { ...choice, reduced: false };
  const changes = differenced(values, 1, 0, 1);
  const { pValue } = kpss(changes, kpssBandwidth(values));
  const adf = unitRootTests(changes, 'constant').adf();
  if (pValue < CLEAR_REJECTION && !rejects(adf)) return { ...choice, reduced: false };
  const reason = diagnosticNote('second-difference-doubtful', { pValue, adfRejects: rejects(adf) });
  return { ...choice, d: 1, reasons: [reason], reduced: true };
}
