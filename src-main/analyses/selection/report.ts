import { lead, tableBlock, type Report } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import { listed } from '@shared/report/text';
import { mean } from '../../engine/math/statistics';
import { cautionBlocks, cautionMarks } from '../../report/forecast/cautions';
import { integerColumn, numberColumn, textColumn } from '../../report/wording';
import { detailSections } from '../batch/report';
import type { SelectionSummary } from './summary';

interface Compared {
  name: string;
  summary: SelectionSummary;
}

type Row = Compared | { name: string; error: string };

interface Tally {
  model: string;
  wins: number;
  ranks: number[];
}

const MOST_NAMED = 2;

/** The most wins first. */
function tallies(done: Compared[]): Tally[] {
  const ranks = new Map<string, number[]>();
  for (const { summary } of done) {
    summary.order.forEach((model, place) => ranks.set(model, [...(ranks.get(model) ?? []), place + 1]));
  }
  return [...ranks]
    .map(([model, own]) => ({ model, ranks: own, wins: own.filter((rank) => rank === 1).length }))
    .sort((a, b) => b.wins - a.wins || mean(a.ranks) - mean(b.ranks));
}

function sentence(rows: Row[], done: Compared[], finished: boolean): string {
  if (done.length === 0) return finished ? 'No series could be compared.' : 'No series has finished yet.';
  const aheads = new Set(done.map(({ summary }) => summary.ahead));
  const [ahead] = aheads;
  const basis = aheads.size > 1 ? 'On their own hold-outs' : ahead ? `Forecasting ${ahead}` : 'By BIC';
  const all = tallies(done);
  const leaders = all.filter(({ wins }) => wins === all[0].wins).map(({ model }) => model);
  const verdict =
    leaders.length > MOST_NAMED
      ? `no model is the best for more than ${all[0].wins}`
      : `${listed(leaders)} ${leaders.length > 1 ? 'are each' : 'is'} the best for ${all[0].wins}`;
  const unsure = done.filter(({ summary }) => summary.ahead && summary.rivals !== 0).length;
  return [
    finished ? '' : 'The comparison has not finished.',
    `${basis}, ${verdict} of the ${done.length} series${finished ? '' : ' so far'}.`,
    unsure > 0 ? `For ${unsure} of them the hold-out cannot tell the best model from some others.` : '',
    done.length < rows.length ? `${rows.length - done.length} more could not be compared.` : '',
  ]
    .filter(Boolean)
    .join(' ');
}

function bestTable(rows: Row[]): Table {
  const figures = [
    integerColumn('Hold-out'),
    numberColumn('CRPS'),
    numberColumn('Against naive', 2),
    numberColumn('MAPE %', 1),
    integerColumn('Rivals'),
  ];
  const cautions = rows.some((row) => 'summary' in row && cautionMarks(row.summary.final.warnings))
    ? [textColumn('Caution')]
    : [];
  return {
    id: 'batch',
    title: 'The best model for each series',
    columns: [textColumn('Series'), textColumn('Best model'), textColumn('Logs'), ...figures, ...cautions],
    rows: rows.map((row) => {
      if ('error' in row) return [row.name, 'error', null, ...[...figures, ...cautions].map(() => null)];
      const { final, holdout, crps, againstNaive, mape, rivals } = row.summary;
      return [
        row.name,
        final.model,
        final.log ? 'yes' : 'no',
        holdout,
        crps,
        againstNaive,
        mape,
        rivals,
        ...cautions.map(() => cautionMarks(final.warnings)),
      ];
    }),
    notes: [
      '"Against naive" is the CRPS over that of the naive forecast. A winner is picked from many, so its scores flatter it.',
      '"Rivals" counts the other models that the hold-out cannot rule out. It is blank where the hold-out is too short to tell.',
      'The forecasts below are those of each best model, estimated again from all the data with the same orders.',
    ],
  };
}

function tallyTable(done: Compared[]): Table {
  return {
    id: 'wins',
    title: 'Each model across the series',
    columns: [textColumn('Model'), integerColumn('Best for'), integerColumn('Ranked in'), numberColumn('Mean rank', 1)],
    rows: tallies(done).map(({ model, wins, ranks }) => [model, wins, ranks.length, mean(ranks)]),
    detail: true,
  };
}

export function selectionReport(title: string, rows: Row[], finished: boolean): Report {
  const done = rows.filter((row) => 'summary' in row);
  const blocks = [
    lead(sentence(rows, done, finished)),
    ...cautionBlocks(done.map(({ name, summary }) => ({ name, warnings: summary.final.warnings }))),
    tableBlock(bestTable(rows)),
    tableBlock(tallyTable(done)),
  ];
  const finals = rows.map((row) => ('error' in row ? row : { name: row.name, summary: row.summary.final }));
  return { title, sections: [{ id: 'selection', title: 'Summary', blocks }, ...detailSections(finals, 0)] };
}
