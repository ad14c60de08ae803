// Why a study of markets chose as it did, and what it warns of.

import type { MarketsSettings } from '@shared/analyses/markets';
import { noteMaker, type Catalogue, type Remedy } from '@shared/notes';
import { formatNumber, pValuePhrase } from '@shared/report/format';
import { counted, listed } from '@shared/report/text';
import { SYSTEM_LIMITS } from '@shared/systems';

const COUNT_WORDS = 'no one two three four five six seven eight nine ten eleven twelve'.split(' ');

export const inWords = (count: number): string => COUNT_WORDS[count] ?? String(count);

export const relations = (rank: number): string => `${inWords(rank)} long-run relation${rank === 1 ? '' : 's'}`;

export const changing = (label: string, settings: MarketsSettings): Remedy => ({ label, settings });

export const leavingOut = (names: string[]): Remedy =>
  changing(`Leave out ${names.length > 3 ? `these ${names.length}` : listed(names)}`, { leaveOut: names });

/** A remedy that leaves series out keeps out those that already were. */
export function afterEarlier(remedy: Remedy, { leaveOut: earlier = [] }: MarketsSettings): Remedy {
  const { leaveOut }: MarketsSettings = remedy.settings ?? {};
  return leaveOut ? changing(remedy.label, { leaveOut: [...earlier, ...leaveOut] }) : remedy;
}

export const PAIRS_ONLY = changing('Test them in pairs only', { pairsOnly: true });

type Ranked = { rank: number; count: number };
type Named = { names: string[] };

const rankText = ({ rank, count }: Ranked): string =>
  rank === count ? `full rank (${count})` : rank === 0 ? 'no long-run relation' : relations(rank);

export const NOTES = {
  'markets-logs': ({ log, isPositive }: { log: boolean; isPositive: boolean }) => {
    if (log) return 'Logs are used, so that responses are proportional and long-run coefficients are elasticities.';
    return isPositive
      ? 'Logs are not used, because in most of the series the changes do not grow with the level.'
      : 'Logs are not used, because some values are zero or negative.';
  },
  'markets-season': ({ used, pValue }: { used: boolean; pValue: number }) =>
    used
      ? `Seasonal dummies are included, because they are jointly significant (${pValuePhrase(pValue)}).`
      : `Seasonal dummies are left out, because they are not jointly significant (${pValuePhrase(pValue)}).`,
  'markets-season-untested': () => 'Seasonal dummies are left out, because the sample is too short for them.',
  'markets-lags': ({ lags, hq, most }: { lags: number; hq: number; most: number }) => {
    const order = `The VAR in levels has ${counted(lags, 'lag')}`;
    if (most === 1) return `${order}, because the sample is too short to try more.`;
    return lags === hq
      ? `${order}, the best of 1 to ${most} by the Hannan–Quinn criterion.`
      : `${order}. The Hannan–Quinn criterion prefers ${hq}, but that leaves clear autocorrelation in the residuals.`;
  },
  'markets-rank': (values: Ranked) =>
    `The trace test at 5%, corrected for the size of the sample, finds ${rankText(values)}.`,
  'markets-rank-without-drift': ({ rank }: { rank: number }) =>
    `The rank is taken to be ${rank}. The trace test rejects that too, but its last step holds only for prices that ` +
    'drift, and the test that allows for no drift does not reject it.',
  'markets-system': ({ model, rank, count }: Ranked & { model: string }) => {
    if (rank === count) return `The system is a VAR in levels, ${model}, because the prices are stationary.`;
    return rank === 0
      ? `The system is a VAR in changes, ${model}, because the prices are not cointegrated.`
      : `The system is an error-correction model, ${model}, because the prices are cointegrated.`;
  },
  'markets-no-dcc': ({ isClustered }: { isClustered: boolean }) =>
    `DCC-GARCH is not fitted, because ${isClustered ? 'the sample is too short for it' : 'the volatility of the residuals does not clearly cluster'}.`,
  'markets-pairs-only': ({ count }: { count: number }) =>
    `The ${count} series are tested in pairs, because a system takes at most ${SYSTEM_LIMITS.series}.`,

  'markets-near-copy': ({ name, original }: { name: string; original: string }) => ({
    text: `The changes of ${name} are all but identical to those of ${original}.`,
    advice: 'If it is one market entered twice, leave one out.',
    remedy: leavingOut([name]),
  }),
  'markets-much-filled': ({ name, count, of }: { name: string; count: number; of: number }) => ({
    text: `${count} of the ${of} values of ${name} were filled in, which smooths it and can change who seems to lead.`,
    advice: 'Check that the results hold without them.',
    remedy: changing('Fill no gaps', { fill: 0 }),
  }),
  'markets-much-lost': (values: {
    count: number;
    of: number;
    costliest: string;
    isDaily: boolean;
    canSpare: boolean;
  }) => ({
    text: `${values.count} of the ${values.of} dates in the common span are left out, because some series lacks them. ${values.costliest} costs the most.`,
    advice:
      [
        values.isDaily && 'Weekly or monthly prices would lose fewer.',
        values.canSpare && 'You could leave that series out.',
      ]
        .filter(Boolean)
        .join(' ') || undefined,
    remedy: values.canSpare ? leavingOut([values.costliest]) : undefined,
  }),
  'markets-closed-up': ({ count, first }: { count: number; first: string }) => ({
    text:
      `The common days have ${counted(count, 'break')} of over two weeks, the first after ${first}. The days on either ` +
      'side of a break are treated as consecutive.',
    advice: 'Weekly or monthly prices keep such breaks open.',
  }),
  'markets-costly-series': ({ name, cost, shared }: { name: string; cost: number; shared: number }) => ({
    text: `${name} shortens the common sample from ${shared + cost} dates to ${shared}.`,
    advice: 'The tests would be stronger without it.',
    remedy: leavingOut([name]),
  }),
  'markets-few-dates': ({ nObs, coefficients }: { nObs: number; coefficients: number }) => ({
    text: `Each equation has ${coefficients} coefficients and only ${nObs} dates, so its tests are unreliable.`,
    advice: 'Use fewer series or fewer lags.',
  }),
  'markets-second-order': ({ names }: Named) => ({
    text:
      `The ADF test cannot reject a unit root even in the changes of ${listed(names)}. Johansen's tests presume that ` +
      'changes are stationary.',
    advice: 'Look for a break or a long spell of fixed prices.',
  }),
  'markets-stationary-members': ({ names, disputed }: Named & { disputed: boolean }) =>
    `By the ADF test ${listed(names)} ${names.length > 1 ? 'are' : 'is'} already stationary${disputed ? ', though KPSS disagrees' : ''}. A stationary price ` +
    'counts as a long-run relation by itself, so the rank may overstate how far the markets are integrated.',
  'markets-doubtful-stationarity': ({ names }: Named) =>
    `The rank test finds every price stationary, but on its own the ADF test cannot reject a unit root in ${listed(names)}.`,
  'markets-level-disputed': ({ names }: Named) => ({
    text: `KPSS rejects that ${listed(names)} ${names.length > 1 ? 'stay' : 'stays'} about a fixed level, as it would if the prices rise with inflation.`,
    advice: 'Check that the results hold with a trend.',
    remedy: changing('Allow a trend', { deterministic: 'restricted-trend' }),
  }),
  'markets-rank-needs-drift': ({ rank, withoutDrift }: { rank: number; withoutDrift: number }) => ({
    text:
      `The rank of ${rank} presumes that the prices drift. With the constant kept to the long-run relations, which ` +
      `suits prices that do not, the rank is ${withoutDrift}.`,
    advice: 'Choose by whether the prices have a trend.',
    remedy: changing('Allow no drift', { deterministic: 'restricted-constant' }),
  }),
  'markets-other-rank': (values: Ranked & { fitted: number }) =>
    `The system has rank ${values.fitted}, as was asked, but the trace test finds ${rankText(values)}.`,
  'markets-explosive': ({ root }: { root: number }) => ({
    text: `The system has a root of ${formatNumber(root, 5)}, so its responses and forecasts grow without limit.`,
    advice: 'Use an error-correction model or a VAR in changes.',
  }),
  'markets-autocorrelated': ({ pValue }: { pValue: number }) => ({
    text: `The residuals are autocorrelated (${pValuePhrase(pValue)}), so p-values may be too small and bands too narrow.`,
    advice: 'Try more lags.',
  }),
  'markets-dcc-unsettled': ({ names }: Named) =>
    `The search for ${names.length > 0 ? `the GARCH variance of ${listed(names)}` : 'the DCC parameters'} did not ` +
    'converge, so the correlations over time are not to be relied on.',
  'markets-no-forecast': () => ({
    text: 'There are no forecasts, because some series has a gap in the last dates, which a forecast starts from.',
    advice: 'Fill longer gaps, or use fewer lags.',
  }),
  'markets-no-backtest': ({ holdout }: { holdout: number }) =>
    `The forecasts were not scored, because the sample is too short or too broken to hold out ${counted(holdout, 'date')}.`,
} satisfies Catalogue;

export const marketsNote = noteMaker<typeof NOTES>();
