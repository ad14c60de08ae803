import type { DroppedRows, DropReason } from '@shared/import/interpretation';

/** Rows by the reason for leaving them out. Give each reason's rows in ascending order, counted from 0. */
export class Dropped {
  private readonly byReason = new Map<DropReason, DroppedRows>();

  add(reason: DropReason, row: number, lastRow: number = row): void {
    const entry = this.byReason.get(reason) ?? { reason, count: 0, ranges: [] };
    this.byReason.set(reason, entry);
    const open = entry.ranges.at(-1);
    if (open && open.last === row + 1) return;
    entry.count += lastRow - row + 1;
    if (open && open.last === row) open.last = lastRow + 1;
    else entry.ranges.push({ first: row + 1, last: lastRow + 1 });
  }

  list(): DroppedRows[] {
    return [...this.byReason.values()];
  }
}
