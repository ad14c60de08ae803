import { type Block, type Report, warning } from '@shared/report/report';
import type { Table } from '@shared/report/table';

/** The writer holds a whole workbook in memory. This also keeps a sheet within Excel's 1,048,576 rows. */
const MOST_CELLS = 2_000_000;

const cellCount = ({ rows, columns }: Table): number => rows.length * Math.max(2, columns.length);

/** The reports without their longest `detail` tables, if all would not fit. A warning stands in each one's place. */
export function withinCellLimit(reports: Report[]): Report[] {
  const tables = reports
    .flatMap(({ sections }) => sections.flatMap(({ blocks }) => blocks))
    .flatMap((block) => (block.kind === 'table' ? block.table : []));
  let cells = tables.reduce((sum, table) => sum + cellCount(table), 0);
  const omitted = new Set<Table>();
  for (const table of tables.filter(({ detail }) => detail).sort((a, b) => cellCount(b) - cellCount(a))) {
    if (cells <= MOST_CELLS) break;
    omitted.add(table);
    cells -= cellCount(table);
  }
  const remedy =
    reports.length > 1 ? 'Export this analysis on its own.' : 'Fit a shorter span of the series to have it.';
  const limit = `a workbook holds ${MOST_CELLS.toLocaleString('en')} cells at most`;
  const kept = (block: Block): Block =>
    block.kind === 'table' && omitted.has(block.table)
      ? warning(`The table "${block.table.title}" is left out, because ${limit}. ${remedy}`)
      : block;
  return reports.map((report) => ({
    ...report,
    sections: report.sections.map((section) => ({ ...section, blocks: section.blocks.map(kept) })),
  }));
}
