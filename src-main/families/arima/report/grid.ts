import { parseModel } from '@shared/model/parse';
import { lead, tableBlock, type Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import type { FittedModel, SearchCandidate } from '../../../engine/family';
import { numberColumn } from '../../../report/wording';

type GridCell = SearchCandidate & { p: number; q: number };

/** The candidates of the last search, if they are every pair of ordinary orders and nothing else varies. */
function gridCells({ searches }: FittedModel): GridCell[] {
  const means = (searches.at(-1)?.candidates ?? []).flatMap((candidate) => {
    const spec = parseModel(candidate.model);
    return spec.kind === 'composed' ? [{ candidate, mean: spec.mean }] : [];
  });
  // A last candidate may be the best of the grid without its drift.
  const grid = means.filter(({ mean }) => mean.noConstant === means[0].mean.noConstant);
  const distinct = (of: (mean: (typeof grid)[number]['mean']) => unknown): number =>
    new Set(grid.map(({ mean }) => of(mean))).size;
  const isGrid = distinct(({ p }) => p) > 1 && distinct(({ q }) => q) > 1;
  if (!isGrid || distinct(({ seasonal }) => `${seasonal?.p} ${seasonal?.q}`) > 1) return [];
  return grid.map(({ candidate, mean: { p, q } }) => ({ ...candidate, p, q }));
}

function lowest(cells: GridCell[], criterion: 'aic' | 'bic'): GridCell {
  return cells.reduce((best, cell) => (cell[criterion] < best[criterion] ? cell : best));
}

function gridTable(cells: GridCell[], criterion: 'aic' | 'bic'): Table {
  const [ps, qs] = (['p', 'q'] as const).map((name) => [...new Set(cells.map((cell) => cell[name]))].sort());
  const value = (p: number, q: number): number | null =>
    cells.find((cell) => cell.p === p && cell.q === q)?.[criterion] ?? null;
  const onCircle = cells.filter(({ status }) => status === 'boundary').map(({ p, q }) => `(${p},${q})`);
  return {
    id: `${criterion}-grid`,
    title: `${criterion.toUpperCase()} by AR order p and MA order q`,
    columns: [{ label: 'p', kind: 'integer' }, ...qs.map((q) => numberColumn(`q = ${q}`, 2))],
    rows: ps.map((p) => [p, ...qs.map((q) => value(p, q))]),
    highlight: [ps.indexOf(lowest(cells, criterion).p)],
    notes: [
      ...(cells.length < ps.length * qs.length ? ['A blank model did not converge, or needs a longer series.'] : []),
      ...(onCircle.length > 0
        ? [`The criteria are only a rough guide where a root is on the unit circle: ${onCircle.join(', ')}.`]
        : []),
    ],
  };
}

export function gridSections(model: FittedModel): Section[] {
  const cells = gridCells(model).filter(({ status }) => status !== 'failed');
  if (cells.length === 0) return [];
  const [aic, bic] = (['aic', 'bic'] as const)
    .map((name) => lowest(cells, name))
    .map(({ p, q }) => `p = ${p}, q = ${q}`);
  const finding =
    aic === bic
      ? `AIC and BIC are both lowest at ${aic}.`
      : `AIC is lowest at ${aic}, and BIC, which charges more for each parameter, at ${bic}.`;
  const tables = [gridTable(cells, 'aic'), gridTable(cells, 'bic')];
  return [{ id: 'order-grid', title: 'AIC and BIC grid', blocks: [lead(finding), ...tables.map(tableBlock)] }];
}
