import { Refusal } from '@shared/refusal';
import { sheetsOf } from './table/joined-sheets';
import { cellAt, cellText, type Workbook } from './workbook';

/** Up to `count` rows as text, from row `start`, counted from 0. */
export function rawRows(workbook: Workbook, sheetName: string, start: number, count: number): string[][] {
  const sheet = sheetsOf(workbook).find(({ name }) => name === sheetName);
  if (!sheet) throw new Refusal(`${workbook.fileName} has no sheet "${sheetName}".`);
  const length = Math.max(0, Math.min(count, sheet.rowCount - start));
  return Array.from({ length }, (_, i) => sheet.columns.map((_, column) => cellText(cellAt(sheet, start + i, column))));
}
