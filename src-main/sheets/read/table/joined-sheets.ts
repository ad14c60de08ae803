// A workbook with one sheet for each year or month is read as one table.
import { cache } from '../cache';
import { periodInText } from '../cells/period-in-text';
import { matchKey } from '../cells/text';
import { cellAt, type Sheet, SheetBuilder, type Workbook } from '../workbook';
import { findHeader } from './header';
import { headerTexts } from './lines';
import { headerKey } from './title';

interface JoinedSheet extends Sheet {
  members: Sheet[];
}

/** Alike for sheets whose names and headers differ in nothing but their periods. */
function layoutKey(sheet: Sheet): string | undefined {
  const named = sheet.hidden ? undefined : periodInText(sheet.name);
  const header = named && findHeader(sheet, {});
  if (!header?.rows.length) return undefined;
  const isAcross = header.periodRows.length > 0;
  // A line of one cell is a title. Where the periods run across, the last sheet often has fewer of them.
  const lines = header.rows
    .map((row) => headerTexts(sheet, row))
    .filter((line) => line.filter(Boolean).length > 1)
    .map((line) => line.slice(0, isAcross ? 1 : undefined));
  return matchKey([named?.rest, isAcross, ...lines.map((line) => line.map(headerKey).join('\t').trimEnd())].join('|'));
}

/** Each sheet from its header down, under its name as a heading, which gives a year to dates that have none. */
function join(members: Sheet[]): JoinedSheet {
  const builder = new SheetBuilder();
  const hiddenRows: number[] = [];
  let next = 0;
  for (const sheet of members) {
    builder.set(next, 0, `Sheet: ${sheet.name}`);
    next += 2;
    const hidden = new Set(sheet.hiddenRows);
    for (let row = findHeader(sheet, {})?.rows[0] ?? 0; row < sheet.rowCount; row++, next++) {
      if (hidden.has(row)) hiddenRows.push(next);
      sheet.columns.forEach((_, column) => builder.set(next, column, cellAt(sheet, row, column)));
    }
  }
  const name = `${members[0].name} to ${members[members.length - 1].name}, joined`;
  return { ...builder.finish(name), date1904: members[0].date1904, hiddenRows, members };
}

const cachedSheets = cache<(Sheet | JoinedSheet)[]>();

/** The file's own sheets, with each joined sheet before the first of its members. */
export function sheetsOf(workbook: Workbook): (Sheet | JoinedSheet)[] {
  return cachedSheets(workbook, null, () => {
    const keys = workbook.sheets.map(layoutKey);
    return workbook.sheets.flatMap((sheet, index) => {
      const leads = keys[index] !== undefined && keys.indexOf(keys[index]) === index;
      const members = leads ? workbook.sheets.filter((_, other) => keys[other] === keys[index]) : [];
      return members.length > 1 ? [join(members), sheet] : [sheet];
    });
  });
}
