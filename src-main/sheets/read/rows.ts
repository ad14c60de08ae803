import { Refusal } from '@shared/refusal';
import { sheetsOf } from './table/joined-sheets';
import { tableOf } from './table/table';
import { cellAt, cellText, type Sheet, type Workbook } from './workbook';

function dataRowCount(sheet: Sheet): number {
  try {
    return tableOf(sheet, {})?.rows.length ?? 0;
  } catch (error) {
    // The refusal is shown when a series is taken from the sheet.
    if (error instanceof Refusal) return 0;
    throw error;
  }
}

/** The rows of figures in all sheets, without titles, headers and notes. */
export function rowCount(workbook: Workbook): number {
  return workbook.sheets.reduce((total, sheet) => total + dataRowCount(sheet), 0);
}

/** Up to `count` rows as text, from row `start`, counted from 0. */
export function rawRows(workbook: Workbook, sheetName: string, start: number, count: number): string[][] {
  const sheet = sheetsOf(workbook).find(({ name }) => name === sheetName);
  if (!sheet) throw new Refusal(`${workbook.fileName} has no sheet "${sheetName}".`);
  const length = Math.max(0, Math.min(count, sheet.rowCount - start));
  return Array.from({ length }, (_, i) => sheet.columns.map((_, column) => cellText(cellAt(sheet, start + i, column))));
}
