// The correlations of levels and of changes.

import { chartBlock, lead, tableBlock, type Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import { SYSTEM_LIMITS } from '@shared/systems';
import { present } from '../../../engine/math/statistics';
import { numberColumn, textColumn } from '../../../report/wording';
import type { MarketStudy } from '../engine/result';
import { namesOf, pairsOf, squareLabels } from './wording';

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
