import { timeLabel } from '@shared/calendar';
import type { Item } from '@shared/items';
import type { ProjectTree } from '@shared/project';
import { tableBlock, type Block, type Report } from '@shared/report/report';
import type { Cell, Column } from '@shared/report/table';

function listing(id: string, title: string, labels: string[], rows: Cell[][]): Block {
  const columns = labels.map((label, index): Column => {
    return { label, kind: typeof rows[0]?.[index] === 'number' ? 'integer' : 'text' };
  });
  return tableBlock({ id, title, columns, rows });
}

/** What a project holds. */
export function projectReport({ name, formatVersion, datasets, series, groups, analyses }: ProjectTree): Report {
  const datasetName = (id: number): string => datasets.find((entry) => entry.id === id)?.name ?? '';
  const subjectName = ({ kind, id }: Item): string =>
    ({ dataset: datasets, series, group: groups, analysis: analyses })[kind].find((entry) => entry.id === id)?.name ??
    '';
  const blocks = [
    listing(
      'datasets',
      'Datasets',
      ['Name', 'File', 'Rows'],
      datasets.map((entry) => [entry.name, entry.fileName, entry.rows]),
    ),
    listing(
      'series',
      'Series',
      ['Name', 'Dataset', 'Frequency', 'Values', 'From', 'To'],
      series
        .filter(({ inGroupOnly }) => !inGroupOnly)
        .map(({ name, datasetId, outline: { calendar, count, first, last } }) => [
          name,
          datasetName(datasetId),
          calendar.frequency,
          count,
          timeLabel(calendar, first),
          timeLabel(calendar, last),
        ]),
    ),
    ...(groups.length > 0
      ? [
          listing(
            'groups',
            'Groups',
            ['Name', 'Series'],
            groups.map((entry) => [entry.name, entry.members.length]),
          ),
        ]
      : []),
    listing(
      'analyses',
      'Analyses',
      ['Name', 'Of', 'State', 'Date'],
      analyses.map((entry) => [
        entry.name,
        subjectName(entry.subject),
        entry.outOfDate ? 'out of date' : entry.state,
        entry.createdAt.slice(0, 10),
      ]),
    ),
  ];
  return { title: name, subtitle: `Format ${formatVersion}`, sections: [{ id: 'project', title: 'Contents', blocks }] };
}
