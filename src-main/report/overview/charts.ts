import { LIMITS } from '@shared/limits';
import type { Chart, Layer } from '@shared/report/chart';
import { type Block, caption, chartBlock, type Section } from '@shared/report/report';
import { byMonth, type Dated } from '../../engine/diagnostics/profile';
import { mean, present, sortedQuantile } from '../../engine/math/statistics';
import { measureOf, namesOf, type Profiled } from './member';

/** As many as the palette has colours. */
const MOST_NAMED = 7;
const MOST_LINES = 30;
/** Levels further apart than this would leave the lower series flat along the axis. */
const WIDEST_LEVELS = 5;

/** The 10%, 50% and 90% points across the series, at each date on which at least half of them have a value. */
function crossSection(all: Dated[]): { x: number[]; lower: number[]; y: number[]; upper: number[] } {
  const byTime = new Map<number, number[]>();
  for (const { times, values } of all) {
    values.forEach((value, t) => {
      if (!byTime.has(times[t])) byTime.set(times[t], []);
      if (!Number.isNaN(value)) byTime.get(times[t])?.push(value);
    });
  }
  const x = [...byTime.keys()].sort((a, b) => a - b);
  const sorted = x.map((time) => Float64Array.from(byTime.get(time) ?? []).sort());
  const enough = sorted.reduce((most, { length }) => Math.max(most, length), 0) / 2;
  const [lower, y, upper] = [0.1, 0.5, 0.9].map((share) =>
    sorted.map((values) => (values.length >= enough ? sortedQuantile(values, share) : NaN)),
  );
  return { x, lower, y, upper };
}

function medianLayers(all: Dated[]): Layer[] {
  const { x, lower, y, upper } = crossSection(all);
  const context =
    all.length > MOST_LINES
      ? [{ kind: 'band', name: 'Middle 80% of the series', tone: 'model', x, lower, upper } satisfies Layer]
      : all.map(({ times, values }): Layer => ({
          kind: 'line',
          name: 'Each series',
          tone: 'muted',
          x: times,
          y: values,
        }));
  return [...context, { kind: 'line', name: 'Median', tone: 'model', x, y }];
}

export function jointChart(members: Profiled[]): Block[] {
  const isDated = members.some(({ series }) => series.calendar.frequency !== 'none');
  const drawn = members.filter(({ series }) => (series.calendar.frequency !== 'none') === isDated);
  const levels = drawn.map(({ series }) => mean(present(series.values)));
  const units = new Set(drawn.flatMap(({ series }) => series.unit ?? []));
  const [least, greatest] = [Math.min(...levels), Math.max(...levels)];
  const isPositive = drawn.every(({ series }) => !series.values.some((value) => value < 0)) && least > 0;
  const isIndexed = isPositive && (units.size > 1 || greatest > WIDEST_LEVELS * least);
  const isMany = drawn.length > MOST_NAMED;
  const all = drawn.map(({ series }, i): Dated => {
    const { calendar, times, values } = isMany ? byMonth(series) : series;
    return { calendar, times, values: isIndexed ? values.map((value) => (100 * value) / levels[i]) : values };
  });
  const named = (): Layer[] =>
    all.map(({ times, values }, tone) => ({ kind: 'line', name: drawn[tone].series.name, tone, x: times, y: values }));
  const label = isIndexed ? 'Index (own mean = 100)' : measureOf(drawn);
  const isAveraged = all.some(({ calendar }, i) => calendar !== drawn[i].series.calendar);
  const chart: Chart = {
    id: 'all-series',
    title: `All the series${isAveraged ? ', as monthly means' : ''}`,
    x: { kind: 'time', calendar: all[0].calendar },
    y: { kind: 'number', label },
    layers: isMany ? medianLayers(all) : named(),
  };
  const remarks = [
    isIndexed && 'The series differ in level or unit, so each is divided by its own mean.',
    !isIndexed && units.size > 1 && 'The series are in different units.',
    isMany && 'The median is of the series that have a value at each date, and is left blank where few do.',
    drawn.length < members.length &&
      `Not drawn, for want of dates: ${namesOf(members.filter((each) => !drawn.includes(each)))}.`,
  ].filter(Boolean);
  return [chartBlock(chart), ...(remarks.length > 0 ? [caption(remarks.join(' '))] : [])];
}

/** @param first the place of the first series that is drawn */
export function smallMultiples(members: Profiled[], first: number): Section {
  const shown = members.slice(first, first + LIMITS.overviewCharts).map(({ series }) => series);
  const dated = shown.filter(({ calendar }) => calendar.frequency !== 'none');
  const start = Math.min(...dated.map(({ times }) => times[0]));
  const end = Math.max(...dated.map(({ times }) => times[times.length - 1]));
  const charts = shown.map((series, i): Chart => {
    // Blank ends give every chart the same dates.
    const padded = (middle: Float64Array, before: number, after: number): Float64Array =>
      dated.includes(series) ? Float64Array.from([before, ...middle, after]) : middle;
    const [x, y] = [padded(series.times, start, end), padded(series.values, NaN, NaN)];
    return {
      id: `series-${first + i}`,
      title: series.name,
      x: { kind: 'time', calendar: series.calendar },
      y: { kind: 'number', label: measureOf([members[first + i]]) },
      layers: [{ kind: 'line', name: series.name, tone: 'data', x, y }],
      size: 'small',
    };
  });
  const which =
    shown.length < members.length
      ? `These are series ${first + 1} to ${first + shown.length} of ${members.length}. `
      : '';
  const blocks = [caption(`${which}Each chart has its own vertical scale.`), ...charts.map(chartBlock)];
  return { id: 'each-series', title: 'Each series', blocks };
}
