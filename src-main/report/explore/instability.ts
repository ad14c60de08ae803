import { formatPercent } from '@shared/report/format';
import { note, paragraph, tableBlock, type Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import type { Instability } from '../../engine/diagnostics/instability';
import { noteText } from '../note-wording';
import { capitalised } from '../wording';

export function instabilitySection({ coefficientOfVariation, trends, coppock, reason }: Instability): Section {
  const table: Table = {
    id: 'instability',
    title: 'Cuddy–Della Valle instability index',
    columns: [
      { label: 'Trend', kind: 'text' },
      { label: 'Coefficient of variation', kind: 'percent', decimals: 2 },
      { label: 'Adjusted R²', kind: 'number', decimals: 4 },
      { label: 'Index', kind: 'percent', decimals: 2 },
    ],
    rows: trends.map((row) => [capitalised(row.trend), coefficientOfVariation, row.adjustedRSquared, row.index]),
    notes: ['The coefficient of variation times √(1 − adjusted R²), with a negative R² taken as 0.'],
  };
  const beside = Number.isNaN(coppock)
    ? []
    : [paragraph(`Coppock's index, of the change from one value to the next, is ${formatPercent(coppock, 2)}.`)];
  const block = reason ? note(`The Cuddy–Della Valle index is not computed: ${noteText(reason)}.`) : tableBlock(table);
  return { id: 'instability', title: 'Instability', blocks: [block, ...beside] };
}
