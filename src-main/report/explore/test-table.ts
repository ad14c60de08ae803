import type { Cell, Table } from '@shared/report/table';
import { rejects, type TestResult } from '../../engine/diagnostics/test-result';
import { noteText } from '../note-wording';

/** A test, with the sentence for each of its outcomes at the 5% level. */
export interface TestRow {
  name: string;
  test: TestResult;
  rejected: string;
  accepted: string;
}

export function pValueCell({ pValue, bound }: TestResult): Cell {
  return bound ? `${bound === 'below' ? '<' : '>'}${pValue.toFixed(4)}` : pValue;
}

function meaning({ test, rejected, accepted }: TestRow): string {
  if (test.reason) return `Not tested: ${noteText(test.reason)}.`;
  return rejects(test) ? rejected : accepted;
}

export function testTable(id: string, title: string, tests: TestRow[], notes: string[] = []): Table {
  return {
    id,
    title,
    columns: [
      { label: 'Test', kind: 'text' },
      { label: 'Lags', kind: 'integer' },
      { label: 'Statistic', kind: 'number', decimals: 4 },
      { label: 'p-value', kind: 'pValue' },
      { label: 'What it means, at the 5% level', kind: 'text' },
    ],
    rows: tests.map((row) => [row.name, row.test.lags ?? null, row.test.statistic, pValueCell(row.test), meaning(row)]),
    notes,
  };
}
