import type { Picture } from './chart';
import type { Block } from './report';
import type { Table } from './table';

export type Group =
  | Exclude<Block, { kind: 'chart' | 'table' }>
  | { kind: 'tables'; tables: Table[] }
  | { kind: 'charts'; size: Picture['size']; charts: Picture[] };

/** Blocks with neighbouring tables, and neighbouring charts of one size, gathered so that they can stand abreast. */
export function groupBlocks(blocks: Block[]): Group[] {
  const groups: Group[] = [];
  for (const block of blocks) {
    const last = groups.at(-1);
    if (block.kind === 'table') {
      if (last?.kind === 'tables') last.tables.push(block.table);
      else groups.push({ kind: 'tables', tables: [block.table] });
    } else if (block.kind === 'chart') {
      if (last?.kind === 'charts' && last.size === block.chart.size) last.charts.push(block.chart);
      else groups.push({ kind: 'charts', size: block.chart.size, charts: [block.chart] });
    } else groups.push(block);
  }
  return groups;
}
