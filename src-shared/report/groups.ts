import type { Chart } from './chart';
import type { Block } from './report';

export type Group = Exclude<Block, { kind: 'chart' }> | { kind: 'charts'; size: Chart['size']; charts: Chart[] };

/** Blocks with neighbouring charts of one size gathered, to be laid out as a grid. */
export function groupBlocks(blocks: Block[]): Group[] {
  const groups: Group[] = [];
  for (const block of blocks) {
    const last = groups.at(-1);
    if (block.kind !== 'chart') groups.push(block);
    else if (last?.kind === 'charts' && last.size === block.chart.size) last.charts.push(block.chart);
    else groups.push({ kind: 'charts', size: block.chart.size, charts: [block.chart] });
  }
  return groups;
}
