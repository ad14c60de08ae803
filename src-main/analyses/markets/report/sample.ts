// The data of a study: the common sample, and what was filled in or left out.

import { countOfPeriods, timeLabel } from '@shared/calendar';
import type { Chart } from '@shared/report/chart';
import { chartBlock, lead, paragraph, tableBlock, type Block, type Section } from '@shared/report/report';
import type { Cell, Table } from '@shared/report/table';
import { counted } from '@shared/report/text';
import { mean, present } from '../../../engine/math/statistics';
import { dateColumn, integerColumn, numberColumn, textColumn } from '../../../report/wording';
import type { JointStudy, MarketStudy } from '../engine/result';
import { someOf, spanText } from './wording';

/** Series whose means differ by more than this factor are drawn as indices. */
const COMPARABLE_LEVELS = 5;

function coverageTable(study: MarketStudy): Table {
  const { joint } = study;
  return {
    id: 'coverage',
    title: joint ? 'The series, and what each costs the common sample' : 'The series',
    columns: [
      textColumn('Series'),
      dateColumn(study, 'First'),
      dateColumn(study, 'Last'),
      integerColumn('Values'),
      ...(joint ? [integerColumn('Filled in'), integerColumn('Cost')] : []),
    ],
    rows: study.series.map(({ name, first, last, count, cost }, i) => [
      name,
      first,
      last,
      count,
      ...(joint ? [joint.common.filled[i].length, cost] : []),
    ]),
    notes: joint ? ['The cost of a series is the number of dates that all the others have and it lacks.'] : [],
  };
}

function priceChart({ series, calendar }: MarketStudy, { common }: JointStudy): Chart {
  const means = common.values.map((values) => mean(present(values)));
  const isIndexed =
    Math.min(...means) > 0 &&
    (Math.max(...means) > COMPARABLE_LEVELS * Math.min(...means) || series.some(({ unit }) => unit !== series[0].unit));
  return {
    id: 'prices',
    title: 'The series over the common sample',
    x: { kind: 'time', calendar },
    y: { kind: 'number', label: isIndexed ? 'Index, mean = 100' : series[0].unit || 'Value' },
    layers: series.map(({ name }, i) => ({
      kind: 'line',
      name,
      tone: i,
      x: common.times,
      y: isIndexed ? common.values[i].map((value) => (100 * value) / means[i]) : common.values[i],
    })),
  };
}

/** What was filled in or left out, in sentences; none if nothing was. */
export function gapSentences({ series, calendar }: MarketStudy, { common }: JointStudy, withDates: boolean): string[] {
  const which = (dates: string[]): string => (withDates ? `: ${someOf(dates)}.` : '.');
  const label = (time: number): string => timeLabel(calendar, time);
  const filled = common.filled.flatMap((places, i) =>
    places.map((t) => `${series[i].name} in ${label(common.times[t])}`),
  );
  const { lost } = common;
  const treatment =
    calendar.frequency === 'daily' ? 'the remaining days are treated as consecutive' : 'no lag reaches across the gap';
  return [
    ...(filled.length > 0
      ? [
          `${counted(filled.length, 'missing value')} ${filled.length === 1 ? 'was' : 'were'} filled in by a straight line between the neighbouring ones${which(filled)}`,
        ]
      : []),
    ...(lost.length > 0
      ? [
          `${counted(lost.length, 'date')} that some series lacks ${lost.length === 1 ? 'was' : 'were'} left out, and ${treatment}${which(lost.map(label))}`,
        ]
      : []),
  ];
}

function gapTable(study: MarketStudy, { common }: JointStudy): Block[] {
  const rows: [number, Cell, Cell, Cell][] = [
    ...common.filled.flatMap((places, i) =>
      places.map((t): [number, Cell, Cell, Cell] => [
        common.times[t],
        'Filled in',
        study.series[i].name,
        common.values[i][t],
      ]),
    ),
    ...common.lost.map((time): [number, Cell, Cell, Cell] => [time, 'Left out', null, null]),
  ];
  const columns = [dateColumn(study), textColumn('Treatment'), textColumn('Series'), numberColumn('Value')];
  const table = {
    id: 'gaps',
    title: 'Dates filled in or left out',
    columns,
    rows: rows.sort((a, b) => a[0] - b[0]),
    detail: true,
  };
  return rows.length > 0 ? [tableBlock(table)] : [];
}

export function sampleSection(study: MarketStudy): Section {
  const { joint, calendar, settings } = study;
  if (!joint) {
    const filling =
      settings.fill > 0
        ? `, with gaps of up to ${countOfPeriods(calendar, settings.fill)} filled in by a straight line`
        : '';
    const text = `Each pair is tested on the dates that both series have${filling}. The tables of pairs give their number.`;
    return { id: 'sample', title: 'Sample', blocks: [lead(text), tableBlock(coverageTable(study))] };
  }
  const { times, values } = joint.common;
  const heldOut =
    joint.length < times.length
      ? ` The tests and estimates use ${spanText(calendar, times, joint.length)}, and the rest is held out.`
      : '';
  const gaps = gapSentences(study, joint, true);
  return {
    id: 'sample',
    title: 'Sample',
    blocks: [
      lead(
        `The series have ${countOfPeriods(calendar, present(values[0]).length)} in common, from ${spanText(calendar, times)}.${heldOut}`,
      ),
      chartBlock(priceChart(study, joint)),
      tableBlock(coverageTable(study)),
      ...(gaps.length > 0 ? [paragraph(gaps.join(' '))] : []),
      ...gapTable(study, joint),
    ],
  };
}
