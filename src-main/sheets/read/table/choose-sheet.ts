import type { SeriesChoice } from '@shared/import/choice';
import { dataNote } from '@shared/import/notes';
import { quoted, some, type Some } from '@shared/import/phrases';
import { type Advice, type Fix, MOST_FIXES, Question, unknownName } from '../advice';
import { matchKey } from '../cells/text';
import { dateCandidates, dateNames } from '../dates/date-fields';
import type { Sheet, Workbook } from '../workbook';
import { sheetsOf } from './joined-sheets';
import { findField } from './lookup';
import { type Table, tableOf } from './table';

function namedSheet(workbook: Workbook, name: string): Sheet {
  const sheets = sheetsOf(workbook);
  const sheet =
    sheets.find((each) => each.name === name) ??
    sheets.find((each) => matchKey(each.name) === matchKey(name)) ??
    (/^\d+$/.test(name) ? workbook.sheets[Number(name) - 1] : undefined);
  if (sheet) return sheet;
  const names = sheets.filter(({ rowCount }) => rowCount > 0).map((each) => each.name);
  const lead = `${workbook.fileName} has no sheet ${quoted(name)}.`;
  throw unknownName(lead, name, names, 'Choose one of them.', 'sheet', (other) => ({ sheet: other }));
}

function sheetFixes(sheets: Sheet[]): Fix[] {
  return sheets.slice(0, MOST_FIXES).map(({ name }) => ({ label: `Read sheet ${name}`, change: { sheet: name } }));
}

function hasNamedColumns(table: Table, { value, where = [], date = [] }: SeriesChoice): boolean {
  const names = [...where.map(({ column }) => column), ...(value && table.periodFields.length === 0 ? [value] : [])];
  try {
    return [...dateNames(table, date), ...names].every((name) => findField(table.fields, name));
  } catch {
    // A name that fits several columns is there, and is asked about later.
    return true;
  }
}

/** The first visible sheet with dated figures and the columns that were named; failing that, the nearest to it. */
function likeliestTable(workbook: Workbook, choice: SeriesChoice): Table | undefined {
  const tables: { table: Table; score: number }[] = [];
  for (const sheet of sheetsOf(workbook)) {
    const table = tableOf(sheet, choice);
    if (!table) continue;
    const isDated = table.periodFields.length > 0 || dateCandidates(table).length > 0;
    const criteria = [
      hasNamedColumns(table, choice),
      table.rows.length * (table.periodFields.length || 1) >= 6,
      !sheet.hidden,
      isDated,
    ];
    if (criteria.every(Boolean)) return table;
    tables.push({ table, score: criteria.reduce((score, isMet) => 2 * score + Number(isMet), 0) });
  }
  return tables.sort((a, b) => b.score - a.score || b.table.rows.length - a.table.rows.length)[0]?.table;
}

export function chooseTable(workbook: Workbook, choice: SeriesChoice): Table {
  const sheet = choice.sheet === undefined ? undefined : namedSheet(workbook, choice.sheet);
  const table = sheet ? tableOf(sheet, choice) : likeliestTable(workbook, choice);
  if (table && choice.layout && choice.layout !== 'dates-down' && table.periodFields.length === 0) {
    throw new Question(
      'No header row names dates, months or years. Say which row does, or let the dates run down.',
      [{ label: 'The dates run down', change: { layout: 'dates-down' } }],
      ['headerRow'],
    );
  }
  if (table) return table;
  const place = sheet && workbook.sheets.length > 1 ? `Sheet ${quoted(sheet.name)}` : workbook.fileName;
  const others = workbook.sheets.filter((other) => sheet && other !== sheet && other.rowCount > 0);
  const remedy = choice.headerRow
    ? ` under row ${choice.headerRow}. Choose another header row.`
    : others.length > 0
      ? '. Choose another sheet.'
      : '. It needs a column of prices, with one row for each date.';
  throw new Question(
    `${place} has no table of numbers${remedy}`,
    sheetFixes(others),
    choice.headerRow ? ['headerRow'] : [],
  );
}

/** Says which sheets were joined, or which was guessed among several. */
export function sheetAdvice(workbook: Workbook, name: string, choice: SeriesChoice): Advice[] {
  const sheets = sheetsOf(workbook);
  const sheet = sheets.find((each) => each.name === name);
  const members = sheet && 'members' in sheet ? sheet.members : [];
  const others = sheets.filter(
    (each) => each !== sheet && !members.includes(each) && each.rowCount > 0 && !each.hidden,
  );
  const names = (named: Sheet[]): Some<string> => some(named.map((each) => each.name));
  const advice: Advice[] = [];
  if (members.length > 0) {
    const note = dataNote('sheets-joined', { sheets: names(members) });
    advice.push({ kind: 'guess', note, fixes: sheetFixes(members) });
  }
  if (choice.sheet === undefined && others.length > 0) {
    const note = dataNote('sheet-guessed', { sheet: name, others: names(others) });
    advice.push({ kind: 'guess', note, fixes: sheetFixes(others) });
  }
  return advice;
}
