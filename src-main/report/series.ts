import { timeLabel, timeToJson } from '@shared/calendar';
import type { JsonObject } from '@shared/commands';
import type { WordedSeries } from '@shared/import/notes';
import { priceDecimals } from '@shared/report/format';
import { lead, note, tableBlock, type Report } from '@shared/report/report';
import { outlineOf, unitLabel } from '@shared/series';

/** A series as it was understood. */
export function seriesReport(series: WordedSeries): Report {
  const { name, calendar, times, values, rows, notes } = series;
  const { count, first, last } = outlineOf(series);
  const kind = calendar.frequency === 'none' ? 'undated' : calendar.frequency;
  const span = `from ${timeLabel(calendar, first)} to ${timeLabel(calendar, last)}`;
  const table = tableBlock({
    id: 'series',
    title: name,
    columns: [
      { label: 'Date', kind: 'time', calendar },
      { label: unitLabel(series), kind: 'number', decimals: priceDecimals(values) },
      { label: 'Row in the file', kind: 'integer' },
    ],
    rows: Array.from(values, (value, index) => [times[index], value, rows[index] || null]),
  });
  const blocks = [lead(`${count} ${kind} values, ${span}.`), table, ...notes.map(note)];
  return { title: name, sections: [{ id: 'series', title: 'Series', blocks }] };
}

export function seriesJson({ name, unit, calendar, times, values, notes }: WordedSeries): JsonObject {
  return {
    name,
    unit: unit ?? null,
    frequency: calendar.frequency,
    dates: Array.from(times, (time) => timeToJson(calendar, time)),
    values: Array.from(values, (value) => (Number.isNaN(value) ? null : value)),
    notes,
  };
}
