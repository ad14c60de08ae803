// Why a test was not run, as a clause, and why logs and differences were chosen, as a sentence.

import { noteMaker, wordNote, type Catalogue, type Note } from '@shared/notes';
import { formatNumber } from '@shared/report/format';

/** What KPSS said of the level, and of its changes where the level failed. */
type KpssValues = {
  d: number;
  seasonal: boolean;
  lags: number;
  /** Each is a statistic, or the reason why there is none. */
  level: number | Note;
  changes: number | Note | null;
};

/** Words why a test was not run. */
export const clause = (reason: Note): string => wordNote(NOTES, reason).text;

function kpssEvidence({ d, seasonal, lags, level, changes }: KpssValues): string {
  const subject = seasonal ? 'the seasonally differenced series' : 'the series';
  if (typeof level !== 'number') return `KPSS cannot test ${subject}: ${clause(level)}`;
  const verdict = `KPSS at lag ${lags} ${d > 0 ? 'rejects' : 'does not reject'} stationarity`;
  const first = `${verdict} of ${subject} (${formatNumber(level, 3)})`;
  if (changes === null) return first;
  if (typeof changes !== 'number') return `${first} and cannot test its changes: ${clause(changes)}`;
  return `${first} ${d > 1 ? 'and' : 'but not'} of its changes (${formatNumber(changes, 3)})`;
}

const TAKEN = ['No ordinary difference is', 'One ordinary difference is', 'Two ordinary differences are'];

const COUNTED = {
  values: 'values',
  consecutive: 'consecutive values',
  lagged: 'values that have all their lags',
};

export type Counted = keyof typeof COUNTED;

export const NOTES = {
  'untested-constant': () => 'the values do not vary',
  'untested-constant-size': () => 'every value is equally far from the mean',
  'untested-exact': () => 'the values follow an exact pattern',
  'untested-no-season': () => 'the series has no seasonal period',
  'untested-too-few': ({ needed, of, has }: { needed: number; of: Counted; has: number | null }) =>
    `it needs at least ${needed} ${COUNTED[of]}${has === null ? '' : `, and has ${has}`}`,
  'untested-too-many': ({ most }: { most: number }) => `it is valid for at most ${most.toLocaleString('en')} values`,
  'untested-sparse-seasons': () => 'gaps leave too few values in each season',
  'untested-too-gappy': () => 'more than a quarter of the values are missing',
  'untested-one-sign': () => 'all have the same sign',
  'untested-few-levels': () => 'the values take too few different levels',
  'untested-not-positive': () => 'it needs a series of positive values',
  'untested-few-lags': () => 'too few lags are left to test',

  'no-logs-not-positive': () => 'Logs are not used, because some values are zero or negative.',
  'no-logs-constant': () => 'Logs are not used, because the values do not vary.',
  'no-logs-steady-changes': () => 'Logs are not used, because the changes do not grow with the level of the series.',
  'logs-growing-changes': () => 'Logs are used, because the changes are larger when the level is higher.',
  'logs-as-good': () =>
    'Logs are used, because they fit about as well as the values themselves and keep forecasts above zero.',

  'seasonal-difference-few-cycles': ({ least }: { least: number }) =>
    `No seasonal difference is taken, because the series has fewer than ${least} full cycles.`,
  'seasonal-difference-unseen-season': () => 'No seasonal difference is taken, because some season is never observed.',
  'seasonal-difference-by-strength': ({ strength, threshold }: { strength: number; threshold: number }) =>
    `${strength > threshold ? 'One' : 'No'} seasonal difference is taken, because the seasonal strength of ` +
    `${strength.toFixed(2)} is ${strength > threshold ? 'above' : 'not above'} ${threshold}.`,
  'differences-by-kpss': (values: KpssValues): string => `${TAKEN[values.d]} taken, because ${kpssEvidence(values)}.`,
  'second-difference-doubtful': ({ pValue, adfRejects }: { pValue: number; adfRejects: boolean }) =>
    'One ordinary difference is taken, because KPSS rejects stationarity of the series. It rejects that of the changes too, ' +
    `but ${adfRejects ? 'ADF finds them stationary' : `only narrowly (p = ${pValue.toFixed(3)})`}, so no second difference is taken.`,
} satisfies Catalogue;

export const diagnosticNote = noteMaker<typeof NOTES>();
