import type { Finding } from '@shared/import/interpretation';
import type { WordedSeries } from '@shared/import/notes';
import type { Chart } from '@shared/report/chart';
import { unitLabel } from '@shared/series';

export function timesOf(findings: Finding[], kind: Finding['kind']): Set<number> {
  return new Set(findings.flatMap((finding) => (finding.kind === kind ? finding.times : [])));
}

/** The series, with the values that the importer found suspect. */
export function seriesChart({ name, unit, calendar, times, values }: WordedSeries, findings: Finding[]): Chart {
  const suspect = timesOf(findings, 'outliers');
  const x = times.filter((time) => suspect.has(time));
  const y = values.filter((_, index) => suspect.has(times[index]));
  return {
    id: 'series',
    title: name,
    x: { kind: 'time', calendar },
    y: { kind: 'number', label: unitLabel({ name, unit }) },
    layers: [
      { kind: 'line', name: 'Observed', tone: 'data', x: times, y: values },
      ...(x.length > 0 ? [{ kind: 'points', name: 'Suspect', tone: 'alert', x, y } as const] : []),
    ],
  };
}
