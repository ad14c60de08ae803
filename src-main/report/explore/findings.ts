// Findings rest on the assessment of the series itself, so they do not change with the differencing that is shown.

import { seasonalPeriod, timeLabel } from '@shared/calendar';
import { formatNumber, formatPercent } from '@shared/report/format';
import { lead, paragraph, tableBlock, type Section } from '@shared/report/report';
import type { Series } from '@shared/series';
import { listed } from '@shared/report/text';
import type { Description } from '../../engine/diagnostics/describe';
import { findSpike } from '../../engine/diagnostics/spike';
import { extremes } from '../../engine/diagnostics/standardise';
import { hasHeavyTails, LEAST_FOR_VOLATILITY, type Assessment } from '../../engine/diagnostics/suggest';
import { rejects } from '../../engine/diagnostics/test-result';
import { noteText } from '../note-wording';
import { evidenceTables, testedLevel } from './evidence';
import { levelName, pValueText, seasonName } from './wording';

const MANY_ZERO_CHANGES = 0.1;
const CLEAR_SKEWNESS = 0.5;

function levelFinding(assessment: Assessment): string {
  const { d, returnsTo, tests } = assessment.level;
  const subject = testedLevel(assessment);
  const { kpss } = tests.constant;
  if (kpss.reason) return `No difference is advised, because KPSS cannot test ${subject}: ${noteText(kpss.reason)}.`;
  const verdict = `KPSS ${rejects(kpss) ? 'rejects' : 'does not reject'} stationarity of ${subject} (${pValueText(kpss)})`;
  if (!rejects(kpss)) return `The level shows no lasting drift, so no difference is advised: ${verdict}.`;
  if (returnsTo) {
    const { adf, phillipsPerron } = tests[returnsTo];
    const centre = returnsTo === 'trend' ? 'a trend' : 'its mean';
    return (
      `The level returns to ${centre}, so no difference is advised. ${verdict}, but ADF (${pValueText(adf)}) and ` +
      `Phillips–Perron (${pValueText(phillipsPerron)}) both reject a unit root around ${centre}.`
    );
  }
  const second = d > 1 ? ' Its changes wander too, so two differences are advised.' : '';
  const agreed = Object.values(tests).some(({ adf, phillipsPerron }) => rejects(adf) || rejects(phillipsPerron))
    ? 'and ADF and Phillips–Perron do not both rule out a unit root. The tests are divided, so compare a model that returns to a trend too'
    : 'and neither ADF nor Phillips–Perron rules out a unit root';
  return `The level wanders, so its changes should be modelled. ${verdict}, ${agreed}.${second}`;
}

function seasonFinding(series: Series, { assessment, seasonalIndices: { kind, indices } }: Description): string {
  const { period, seasonalDummies: test, differencing, fixedSeason } = assessment;
  if (period < 2) return '';
  const weekdays = series.calendar.frequency === 'daily' && period === seasonalPeriod(series.calendar);
  const what = weekdays ? 'weekday pattern' : 'season';
  if (differencing.seasonalD === 0 && !fixedSeason) {
    return test.reason ? '' : `No regular ${what} is found (seasonal dummies, ${pValueText(test)}).`;
  }
  const { min, max } = extremes(indices);
  const place = (index: number): string => {
    const name = seasonName(series.calendar, period, indices.indexOf(index));
    const gap = kind === 'ratio' ? index - 100 : index;
    const size = kind === 'ratio' ? `${formatNumber(Math.abs(gap), 2)}%` : formatNumber(Math.abs(gap), 3);
    return `${weekdays ? 'on' : 'in'} ${name}, ${size} ${gap > 0 ? 'above' : 'below'} the average`;
  };
  const pattern = max > min ? ` It peaks ${place(max)}, and is lowest ${place(min)}.` : '';
  return fixedSeason
    ? `There is a regular ${what} (seasonal dummies, ${pValueText(test)}).${pattern}`
    : `The ${what} is strong.${pattern} ${noteText(differencing.reasons[0])}`;
}

function shockDefinition({
  shocks,
  log,
  differencing: { d, seasonalD },
  level,
  fixedSeason,
  arOrder,
}: Assessment): string {
  if (!shocks) return '';
  const removed = [
    d > 0 ? 'the changing level' : level.returnsTo === 'trend' ? 'the trend' : 'the mean',
    ...(fixedSeason || seasonalD > 0 ? ['the season'] : []),
    ...(arOrder > 0 ? [`an autoregression of order ${arOrder}`] : []),
  ];
  return `The next findings are about the ${shocks.n} shocks left in ${levelName(log)} after allowing for ${listed(removed)}.`;
}

function volatilityFinding({ shocks }: Assessment): string {
  if (!shocks) return '';
  if (shocks.archLm.reason) return `Clustering of volatility is not tested: ${noteText(shocks.archLm.reason)}.`;
  const evidence = `ARCH-LM on the shocks, ${pValueText(shocks.archLm)}`;
  const found = rejects(shocks.archLm)
    ? `Volatility comes in spells: one large move tends to follow another (${evidence}).`
    : `No clustering of volatility is found (${evidence}).`;
  return shocks.n < LEAST_FOR_VOLATILITY ? `${found} The shocks are too few to model volatility well.` : found;
}

function tailFinding(assessment: Assessment): string {
  const { shocks } = assessment;
  if (!shocks) return '';
  if (!rejects(shocks.jarqueBera))
    return `The shocks look normal (Jarque–Bera on the shocks, ${pValueText(shocks.jarqueBera)}).`;
  const shape = `kurtosis ${formatNumber(shocks.kurtosis, 3)} against 3, skewness ${formatNumber(shocks.skewness, 2)}`;
  const larger = shocks.skewness > 0 ? 'rises' : 'falls';
  const lean = Math.abs(shocks.skewness) > CLEAR_SKEWNESS ? `, and the largest are mostly ${larger}` : '';
  const tails = hasHeavyTails(assessment)
    ? 'Extreme moves are more common than a normal law allows'
    : 'The shocks are not quite normal';
  return `${tails}${lean} (${shape}).`;
}

function repeatFinding({ zeroShare }: Assessment): string {
  if (zeroShare < MANY_ZERO_CHANGES) return '';
  const share = formatPercent(zeroShare, 0);
  return `${share} of the values repeat the one before, which can mislead a volatility model. Averages over longer periods repeat less.`;
}

function spikeFinding({ values, calendar, times }: Series, { log }: Assessment): string {
  const at = findSpike(log.log ? values.map(Math.log) : values);
  if (at === null) return '';
  return (
    `The value of ${timeLabel(calendar, times[at])}, ${formatNumber(values[at])}, is far from its neighbours and may be ` +
    'mistyped. Check it first, since one such value can decide every test here.'
  );
}

function instabilityFinding({ instability: { trends } }: Description): string {
  if (trends.length === 0) return '';
  return `Around a linear trend, the Cuddy–Della Valle instability index is ${formatPercent(trends[0].index)}.`;
}

function findings(series: Series, description: Description): string[] {
  const { assessment, fileStatistics } = description;
  if (fileStatistics.min === fileStatistics.max) return ['The series never changes, so there is nothing to test.'];
  return [
    noteText(assessment.log.reason),
    levelFinding(assessment),
    seasonFinding(series, description),
    instabilityFinding(description),
    repeatFinding(assessment),
    shockDefinition(assessment),
    volatilityFinding(assessment),
    tailFinding(assessment),
  ].filter(Boolean);
}

export function findingsSection(series: Series, description: Description): Section {
  const { model, log, period, reason } = description.suggestion;
  const scale = `${log ? ', on logs' : ''}${period === undefined ? '' : `, with a seasonal period of ${period}`}`;
  // A mistyped value comes first, since the suggestion may rest on it.
  const blocks = [
    ...[spikeFinding(series, description.assessment)].filter(Boolean).map(lead),
    lead(`A model to start from is ${model}${scale}. ${reason}`),
    ...findings(series, description).map(paragraph),
    ...evidenceTables(description.assessment).map(tableBlock),
  ];
  return { id: 'findings', title: 'Findings', blocks };
}
