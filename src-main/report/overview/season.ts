import { type Calendar, seasonalPeriod } from '@shared/calendar';
import { LIMITS } from '@shared/limits';
import type { HeatMap } from '@shared/report/chart';
import { type Block, caption, chartBlock, type Section, tableBlock } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import { mean, present } from '../../engine/math/statistics';
import { seasonName } from '../explore/wording';
import { namesOf, type Profiled } from './member';

const CALENDARS: Calendar[] = [{ frequency: 'monthly' }, { frequency: 'quarterly' }];

const indicesOf = ({ profile }: Profiled): Float64Array => profile.seasonalIndices.indices;

function withIndices(members: Profiled[], calendar: Calendar): Profiled[] {
  return members.filter(
    (each) =>
      each.profile.seasonalIndices.kind === 'ratio' &&
      indicesOf(each).length === seasonalPeriod(calendar) &&
      indicesOf(each).some(Number.isFinite),
  );
}

function seasonNames(calendar: Calendar): string[] {
  const period = seasonalPeriod(calendar);
  return Array.from({ length: period }, (_, season) => seasonName(calendar, period, season));
}

/** Nothing unless most of the series have indices. */
export function seasonSentence(members: Profiled[]): string[] {
  return CALENDARS.flatMap((calendar) => {
    const seasonal = withIndices(members, calendar);
    if (2 * seasonal.length <= members.length) return [];
    const names = seasonNames(calendar);
    const means = names.map((_, season) =>
      mean(present(Float64Array.from(seasonal, (each) => indicesOf(each)[season]))),
    );
    const [high, low] = [Math.max, Math.min].map((extreme) => extreme(...means.filter(Number.isFinite)));
    const at = (index: number): string => `${names[means.indexOf(index)]} (${index.toFixed(0)})`;
    return high - low < 1 ? [] : [`On average the seasonal index is highest in ${at(high)} and lowest in ${at(low)}.`];
  });
}

function indexBlocks(members: Profiled[], shown: Set<Profiled>, calendar: Calendar): Block[] {
  const columns = seasonNames(calendar);
  const drawn = members.filter((each) => shown.has(each));
  const id = `seasonal-${calendar.frequency}`;
  const map: HeatMap = {
    kind: 'heatMap',
    id: `${id}-map`,
    title: 'Seasonal indices',
    rows: drawn.map(({ series }) => series.name),
    columns,
    values: drawn.map(indicesOf),
    label: 'Index (average 100)',
    decimals: 0,
  };
  const table: Table = {
    id,
    title: 'Seasonal indices (average 100)',
    columns: [
      { label: 'Series', kind: 'text' },
      ...columns.map((label) => ({ label, kind: 'number', decimals: 1 }) as const),
    ],
    rows: members.map((each) => [each.series.name, ...indicesOf(each)]),
    detail: true,
  };
  const part = `The map shows ${drawn.length} of the ${members.length} series; the workbook has them all.`;
  return [
    ...(drawn.length > 0 ? [chartBlock(map)] : []),
    ...(drawn.length < members.length ? [caption(part)] : []),
    tableBlock(table),
  ];
}

/** @param first the place of the first series that is drawn */
export function seasonSections(members: Profiled[], first: number): Section[] {
  const shown = new Set(members.slice(first, first + LIMITS.overviewCharts));
  const kinds = CALENDARS.map((calendar) => ({ calendar, some: withIndices(members, calendar) })).filter(
    ({ some }) => some.length > 0,
  );
  if (kinds.length === 0) return [];
  const seasonal = new Set(kinds.flatMap(({ some }) => some));
  const lacking = members.filter((each) => !seasonal.has(each));
  const remarks = [
    'Each index is the mean ratio to a centred moving average of one year. A blank is a part of the year that has no value.',
    ...(lacking.length > 0
      ? [
          `Indices need two years of positive values, by month or by quarter, and so there are none for ${namesOf(lacking)}.`,
        ]
      : []),
  ];
  const blocks = [
    ...kinds.flatMap(({ calendar, some }) => indexBlocks(some, shown, calendar)),
    caption(remarks.join(' ')),
  ];
  return [{ id: 'season', title: 'Season', blocks }];
}
