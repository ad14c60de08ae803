import { cellNumber } from './format';
import type { Cell, Table } from './table';

export interface Sorting {
  column: number;
  descending: boolean;
}

const collator = new Intl.Collator('en', { numeric: true });

/** Numbers, then words, then blanks, whichever way the column is sorted. */
function group(cell: Cell | undefined): number {
  if (!Number.isNaN(cellNumber(cell))) return 0;
  return typeof cell === 'string' && cell !== '' ? 1 : 2;
}

/** The indices of a table's rows in the order to show. Ties keep their places. */
export function rowOrder({ rows }: Table, sorting?: Sorting): number[] {
  const order = rows.map((_, index) => index);
  if (!sorting) return order;
  return order.sort((first, second) => {
    const [a, b] = [rows[first][sorting.column], rows[second][sorting.column]];
    if (group(a) !== group(b) || group(a) === 2) return group(a) - group(b);
    const difference = group(a) === 0 ? cellNumber(a) - cellNumber(b) : collator.compare(String(a), String(b));
    return (sorting.descending ? -difference : difference) || 0;
  });
}
