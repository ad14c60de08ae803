// A correction hides the file's value, so a newer file that disagrees with it must be reported.
import { isoDate, nextTime } from '@shared/calendar';
import type { Conflict } from '@shared/import/append';
import type { Correction, SeriesChoice } from '@shared/import/choice';
import { originalChoice } from '@shared/import/corrections';
import { orRefusal, Refusal } from '@shared/refusal';
import type { Series } from '@shared/series';
import { extractSeries } from '../series/extract';
import { groupedBy } from '../tally';
import type { Workbook } from '../workbook';
import { type Cells, cellsOf } from './cells';
import { sameValue, type Settle } from './merge';
import type { MergedWorkbook } from './sheets';

export interface SettledCorrections {
  corrections: Correction[];
  /** Those that are no conflict of a single cell: a gap that the file now fills, or a mean of more days. */
  conflicts: Conflict[];
  dropped: number;
  kept: number;
}

const valuesOf = ({ times, values }: Series): Map<number, number> =>
  new Map(Array.from(times, (time, i) => [time, values[i]]));

/** The values on which some corrections were made, in one version of the dataset. */
interface Underlying {
  series: Series;
  /** Before deflating, whose base moves with every append. */
  nominal: Map<number, number>;
  real: Map<number, number>;
}

function underlying(workbook: Workbook, choice: SeriesChoice): Underlying {
  const series = extractSeries(workbook, choice);
  const real = valuesOf(series);
  const isDeflated = choice.deflate !== undefined;
  return {
    series,
    real,
    nominal: isDeflated ? valuesOf(extractSeries(workbook, { ...choice, deflate: undefined })) : real,
  };
}

/** What takes the prices of the old base period to those of the new. It is 1 for a series that is not deflated. */
function rebasing(before: Underlying, after: Underlying): number {
  const deflator = ({ real, nominal }: Underlying, time: number): number =>
    (real.get(time) ?? NaN) / (nominal.get(time) ?? NaN);
  const factors = Array.from(before.series.times, (time) => deflator(after, time) / deflator(before, time));
  return factors.find(Number.isFinite) ?? 1;
}

function conflictsUnder({ table, rows, columns }: Cells, { calendar }: Series, time: number): Conflict[] {
  const end = calendar.frequency === 'daily' ? time + 1 : nextTime(calendar, time);
  const own = new Set(rows);
  return table.conflicts
    .filter(({ place }) => place.time >= time && place.time < end && own.has(place.row) && columns.has(place.column))
    .map(({ conflict }) => conflict);
}

/** Marks the conflicts that lie under a correction, and drops the corrections that give way. */
export function settleCorrections(
  { id, name, choice }: { id: number; name: string; choice: SeriesChoice },
  existing: Workbook,
  merged: MergedWorkbook,
  takesNew: Settle,
): SettledCorrections {
  const all = choice.corrections ?? [];
  const settled: SettledCorrections = { corrections: [], conflicts: [], dropped: 0, kept: 0 };
  const outcomes = new Map<Correction, Correction | undefined>(all.map((each) => [each, each]));
  const origins = groupedBy(all, ({ madeOn }) => JSON.stringify(madeOn ?? null));
  // The file's own values come first, since the means of them depend on which corrections remain.
  const isOfFile = ([{ madeOn }]: Correction[]): number => Number(madeOn !== undefined && !madeOn.steps);
  const remaining = (): Correction[] => [...outcomes.values()].filter((each) => each !== undefined);

  for (const group of [...origins.values()].sort((a, b) => isOfFile(b) - isOfFile(a))) {
    const origin = originalChoice(group[0], choice);
    const read = orRefusal(() => ({
      before: underlying(existing, origin),
      after: underlying(merged.workbook, originalChoice(group[0], { ...choice, corrections: remaining() })),
      cells: cellsOf(merged, origin),
    }));
    if (read instanceof Refusal || !read.cells) continue;
    const { before, after, cells } = read;
    const factor = rebasing(before, after);
    for (const correction of group) {
      const { time, value } = correction;
      const [old = NaN, fresh = NaN] = [before, after].map(({ nominal }) => nominal.get(time));
      const conflicts = conflictsUnder(cells, after.series, time);
      if (conflicts.length === 0 && !Number.isNaN(fresh) && !sameValue(old, fresh) && fresh !== value) {
        const place = `series ${id}:${all.indexOf(correction)}`;
        const where = { key: name, date: isoDate(time), column: origin.value ?? '' };
        conflicts.push({ id: place, ...where, old, new: fresh, taken: takesNew(place) });
        settled.conflicts.push(conflicts[0]);
      }
      for (const conflict of conflicts) if (conflict.corrected === undefined) conflict.corrected = value;
      const givesWay = conflicts.some(({ taken }) => taken);
      if (conflicts.length > 0) settled[givesWay ? 'dropped' : 'kept'] += 1;
      outcomes.set(correction, givesWay ? undefined : { ...correction, value: value && value * factor });
    }
  }
  return { ...settled, corrections: remaining() };
}
