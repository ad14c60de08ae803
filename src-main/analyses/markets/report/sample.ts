// The data of a study: the common sample, the correlations and the unit roots.

import { countOfPeriods, timeLabel } from '@shared/calendar';
import type { Chart } from '@shared/report/chart';
import { formatNumber } from '@shared/report/format';
import { chartBlock, lead, paragraph, tableBlock, type Block, type Section } from '@shared/report/report';
import type { Cell, Table } from '@shared/report/table';
import { counted } from '@shared/report/text';
import { SYSTEM_LIMITS } from '@shared/systems';
import { rejects, type TestResult } from '../../../engine/diagnostics/test-result';
import { mean, present } from '../../../engine/math/statistics';
import { pValueCell } from '../../../report/explore/test-table';
import { dateColumn, numberColumn, textColumn } from '../../../report/wording';
import type { JointStudy, MarketStudy } from '../engine/result';
import { CRITICAL_SIZES, type UnitRootRow } from '../engine/unit-roots';
import { integerColumn, namesOf, pairsOf, pValueColumn, someOf, spanText, squareLabels } from './wording';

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

export function correlationSection(study: MarketStudy): Section {
  const names = namesOf(study);
  const { levels, changes } = study.pairs.correlation;
  const ranked = pairsOf(names.length, true)
    .filter(([i, j]) => !Number.isNaN(changes[i][j]))
    .sort(([a, b], [i, j]) => changes[a][b] - changes[i][j])
    .map(([i, j]) => `${changes[i][j].toFixed(2)} (${names[i]} and ${names[j]})`);
  const range =
    ranked.length > 1 ? `runs from ${ranked[0]} to ${ranked[ranked.length - 1]}` : `is ${ranked[0] ?? 'unknown'}`;
  const scale = study.settings.log ? ', in logs' : '';
  const labels = squareLabels(names);
  const table: Table = {
    id: 'correlations',
    title: `Correlations of levels (below the diagonal) and of changes (above it)${scale}`,
    columns: [textColumn('Series'), ...labels.columns.map((name) => numberColumn(name, 3))],
    rows: labels.rows.map((name, i) => [
      name,
      ...names.map((_, j) => (i === j ? null : (j < i ? levels : changes)[i][j])),
    ]),
    notes: [
      'Levels that trend or wander are correlated even when the markets are unrelated, so the changes are the better guide.',
    ],
    detail: names.length > SYSTEM_LIMITS.series,
  };
  const values = changes.map((row, i) => row.map((value, j) => (i === j ? NaN : value)));
  const map = { id: 'correlation-map', title: 'Correlations of changes', rows: names, columns: names, values };
  return {
    id: 'correlations',
    title: 'Correlations',
    blocks: [
      lead(`The correlation of changes ${range}.`),
      ...(names.length > 2
        ? [
            chartBlock({
              kind: 'heatMap',
              ...map,
              label: 'Correlation',
              decimals: 2,
              range: [Math.min(0, ...changes.flatMap((row) => [...present(row)])), 1],
            }),
          ]
        : []),
      tableBlock(table),
    ],
  };
}

function orderSentence({ series }: MarketStudy): string {
  const verdicts = [
    'stationary in levels, or I(0)',
    'stationary only after differencing, or I(1)',
    'not clearly stationary even after differencing',
  ];
  const clauses = verdicts.flatMap((verdict, order) => {
    const names = namesOf({ series: series.filter(({ unitRoots }) => unitRoots.order === order) });
    if (names.length === 0) return [];
    return `${names.length === series.length ? 'every series is' : `${someOf(names)} ${names.length === 1 ? 'is' : 'are'}`} ${verdict}`;
  });
  const disputed = series.filter(({ unitRoots: { order, levels } }) => (order === 0) === rejects(levels.kpss));
  const where = disputed.length === series.length ? 'for every series' : `for ${someOf(namesOf({ series: disputed }))}`;
  const kpss =
    disputed.length === 0
      ? 'KPSS agrees about the levels.'
      : `KPSS says the opposite of the levels ${where}, so the order is in doubt there.`;
  return `By the ADF test at 5%, ${clauses.join('; ')}. ${kpss}`;
}

export function unitRootSection(study: MarketStudy): Section {
  const { series, joint } = study;
  const cells = (test: TestResult): Cell[] => [test.statistic, pValueCell(test)];
  const table = (part: 'levels' | 'changes'): Table => {
    const rows: UnitRootRow[] = series.map(({ unitRoots }) => unitRoots[part]);
    const values = (critical: number[]): string =>
      critical.map((value) => formatNumber(value, 3).replace('-', '−')).join(', ');
    const terms =
      part === 'levels' && series[0].unitRoots.deterministic === 'trend' ? 'a constant and a trend' : 'a constant';
    const sizes = CRITICAL_SIZES.map((size) => `${100 * size}%`).join(', ');
    return {
      id: `unit-roots-${part}`,
      title: `Unit-root tests of the ${part}`,
      columns: [
        textColumn('Series'),
        integerColumn('Lags'),
        numberColumn('ADF', 3),
        pValueColumn('ADF p'),
        numberColumn('5% critical', 3),
        numberColumn('PP', 3),
        pValueColumn('PP p'),
        numberColumn('KPSS', 3),
        pValueColumn('KPSS p'),
      ],
      rows: rows.map(({ adf, phillipsPerron, kpss, critical }, i) => [
        series[i].name,
        adf.lags ?? null,
        ...cells(adf),
        critical.adf[1],
        ...cells(phillipsPerron),
        ...cells(kpss),
      ]),
      notes: [
        `With ${terms}; the lags of ADF minimise BIC. ADF and Phillips–Perron (PP) take a unit root as the null hypothesis, and KPSS stationarity.`,
        `Critical values at ${sizes}: ${joint ? `${values(rows[0].critical.adf)} for ADF and PP, and ` : ''}${values(rows[0].critical.kpss)} for KPSS.`,
      ],
    };
  };
  return {
    id: 'unit-roots',
    title: 'Unit roots',
    blocks: [lead(orderSentence(study)), tableBlock(table('levels')), tableBlock(table('changes'))],
  };
}
