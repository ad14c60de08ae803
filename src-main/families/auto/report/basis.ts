// What the forecast rests on, in plain words and then in figures.

import { countOfPeriods, seasonalPeriod } from '@shared/calendar';
import { MEMBER_NAMES, type AutoSpec, type MemberName } from '@shared/models/auto';
import { formatNumber, formatPercent } from '@shared/report/format';
import { lead, paragraph, tableBlock, type Section } from '@shared/report/report';
import type { Column, Table } from '@shared/report/table';
import { counted, listed } from '@shared/report/text';
import { toFileUnits } from '../../../engine/evaluation/predictions';
import { sum } from '../../../engine/math/statistics';
import type { ReportedFit } from '../../../report/family-reporter';
import { ahead, amount, numberColumn, periods, sharedDecimals, span, textColumn } from '../../../report/wording';
import { memberText, type AutoState } from '../engine';
import type { AutoDetails } from '../engine/details';
import { REGRESSION } from '../engine/members';
import { stepsPerMonth } from '../engine/steps';
import type { Lesson } from '../engine/together';
import { memberPhrases, RETURNING } from './members';

export type AutoFit = ReportedFit<AutoState, AutoDetails, AutoSpec>;

/** With fewer changes than this, the limits owe more to other prices than to this one. */
const FEW_CHANGES = 36;
/** A season or drift that moves the forecast by less than this share of its usual error goes unmentioned. */
const SLIGHT = 0.25;

const periodOf = ({ series, settings }: AutoFit): number => settings.period ?? seasonalPeriod(series.calendar);

function phrasesOf(fit: AutoFit): Record<MemberName, string> {
  const perMonth = stepsPerMonth({ period: periodOf(fit) });
  return memberPhrases((months) => countOfPeriods(fit.series.calendar, Math.round(months * perMonth)));
}

/** A change on the modelling scale, without its sign. */
function sizeOf({ series, settings }: AutoFit, change: number): string {
  return settings.log ? formatPercent(Math.abs(Math.expm1(change))) : amount(series, Math.abs(change));
}

function weightSentence(fit: AutoFit): string {
  const { model, details, series } = fit;
  if (model.spec.member) return `The forecast rests on one member of auto: ${phrasesOf(fit)[model.spec.member]}.`;
  const [near, far] = [details.steps[0], details.steps[details.steps.length - 1]];
  const sharesOf = (weights: number[]): string[] => {
    const returning = sum(RETURNING.map((member) => weights[MEMBER_NAMES.indexOf(member)]));
    return [Math.max(0, 1 - returning - weights[REGRESSION]), returning, weights[REGRESSION]].map((share) =>
      formatPercent(share, 0),
    );
  };
  const [lasting, returning, regression] = sharesOf(near.weights);
  return (
    `The forecast combines ${MEMBER_NAMES.length} simple ones, weighted by their past accuracy. For ${ahead(series, near.step)}, ` +
    `${lasting} of the weight is on the latest level lasting, ${returning} on a return to the usual level, and ` +
    `${regression} on a regression on the series' own past. For ${ahead(series, far.step)} the shares are ${listed(sharesOf(far.weights))}.`
  );
}

function patternSentences(fit: AutoFit): string[] {
  const { details, series, model } = fit;
  if (model.spec.member === 'last') return [];
  const { drift, seasonalRange, usualError, steps } = details;
  const period = periodOf(fit);
  const far = steps[steps.length - 1].step;
  const stretch = period > 1 && series.calendar.frequency !== 'daily' ? period : far;
  const growth =
    Math.abs(drift * far) < SLIGHT * usualError[1]
      ? 'It finds no steady growth or decline.'
      : `It finds a steady ${drift > 0 ? 'rise' : 'fall'} of ${sizeOf(fit, drift * stretch)} every ${periods(series, stretch)}.`;
  if (period === 1) return [growth];
  const season =
    seasonalRange < 2 * SLIGHT * usualError[0]
      ? 'It finds no seasonal pattern to rely on.'
      : `The seasonal peak is ${sizeOf(fit, seasonalRange)} above the trough.`;
  return [growth, season];
}

function groupSentences({ model }: AutoFit): string[] {
  if (!model.spec.together) return [];
  const lesson = model.lesson as Lesson | undefined;
  if (!lesson) return ['There was no other series to learn from, so this is the same as auto.'];
  const { others, neighbours } = lesson;
  const named = neighbours.map(({ name, correlation }) => `${name} (${formatNumber(correlation, 2)})`);
  return [
    `It also learns from ${others} other series of the group.`,
    named.length > 0
      ? `Those whose changes are most correlated with its own are ${listed(named)}.`
      : 'None of them with a value on its last date moves closely with it.',
  ];
}

function limitSentences({ details: { count } }: AutoFit): string[] {
  return [
    'The limits come from its own past errors at each step, and from how volatile the series is now.',
    ...(count < FEW_CHANGES ? [`With only ${counted(count, 'change')} to go by, they are rough.`] : []),
  ];
}

const stepColumns = ({ details, series }: AutoFit, column: (label: string) => Column): Column[] =>
  details.steps.map(({ step }) => column(ahead(series, step)));

const shownMembers = ({ model }: AutoFit): MemberName[] =>
  model.spec.member ? [model.spec.member] : [...MEMBER_NAMES];

function weightTable(fit: AutoFit): Table {
  const { details, series } = fit;
  const phrases = phrasesOf(fit);
  return {
    id: 'members',
    title: 'Weights of the members',
    columns: [
      textColumn('Member'),
      textColumn('Expects'),
      ...stepColumns(fit, (label) => ({ label, kind: 'percent' })),
    ],
    rows: shownMembers(fit).map((member) => [
      memberText(member),
      phrases[member],
      ...details.steps.map(({ weights }) => weights[MEMBER_NAMES.indexOf(member)]),
    ]),
    notes: [
      `As they stood after ${span(series, details.origin, details.origin + 1)}. They are renewed after every observation.` +
        (periodOf(fit) > 1 ? ' All but the first add any seasonal pattern.' : ''),
    ],
  };
}

function forecastTable(fit: AutoFit): Table {
  const { details, series, settings, model } = fit;
  const last = series.values[details.origin];
  const priced = (change: number): number => toFileUnits((settings.log ? Math.log(last) : last) + change, settings.log);
  const combined = details.steps.map(({ members, weights }) => sum(members.map((change, k) => change * weights[k])));
  const decimals = sharedDecimals(Float64Array.from(combined, priced));
  return {
    id: 'member-forecasts',
    title: 'Median forecasts of the members',
    columns: [textColumn('Member'), ...stepColumns(fit, (label) => numberColumn(label, decimals))],
    rows: [
      ...shownMembers(fit).map((member) => [
        memberText(member),
        ...details.steps.map(({ members }) => priced(members[MEMBER_NAMES.indexOf(member)])),
      ]),
      ['Combined', ...combined.map(priced)],
      ...(model.lesson
        ? [['With the group', ...details.steps.map(({ shift }, at) => priced(combined[at] + shift))]]
        : []),
    ],
    detail: true,
  };
}

function recordTable({ details, series, settings }: AutoFit): Table {
  return {
    id: 'past-forecasts',
    title: 'How its forecasts of this series have done',
    columns: [
      textColumn('Step'),
      { label: 'Forecasts', kind: 'integer' },
      numberColumn('Error over naive', 2),
      { label: 'Inside 80% limits', kind: 'percent' },
      { label: 'Inside 95% limits', kind: 'percent' },
    ],
    rows: details.record.map(({ step, count, relativeError, within80, within95 }) => [
      ahead(series, step),
      count,
      relativeError,
      within80,
      within95,
    ]),
    notes: [
      'Each forecast used only the observations before it. The error is the mean absolute error of the median' +
        `${settings.log ? ', in logs' : ''}; below 1 it beat the last value. Forecasts of later steps overlap, so their figures are rougher.`,
    ],
  };
}

export function basisSection(fit: AutoFit): Section {
  const tables = [weightTable(fit), ...(fit.details.record.length > 0 ? [recordTable(fit)] : []), forecastTable(fit)];
  return {
    id: 'members',
    title: 'What the forecast rests on',
    blocks: [
      lead(weightSentence(fit)),
      paragraph([...patternSentences(fit), ...groupSentences(fit), ...limitSentences(fit)].join(' ')),
      ...tables.map(tableBlock),
    ],
  };
}
