import { dayNumber } from '@shared/calendar';
import type { SeriesChoice } from '@shared/import/choice';
import type { AppendOptions, AppendSummary, Interpretation } from '@shared/import/interpretation';
import { Refusal } from '@shared/refusal';
import type { Series } from '@shared/series';
import { rawRows, type Workbook } from './workbook';

export { readWorkbook } from './containers/open';
export { FILE_LIMITS, refuseOversized } from './limits';
export { packWorkbook, unpackWorkbook } from './pack';
export { rawRows, rowCount, type Workbook } from './workbook';

function plainTable(
  workbook: Workbook,
  choice: SeriesChoice,
): { rows: string[][]; at: (name: string) => number; header: string[] } {
  const [header, ...body] = rawRows(workbook, workbook.sheets[0].name, 0, Infinity);
  const at = (name: string): number => {
    if (!header.includes(name)) throw new Refusal(`There is no column "${name}". Choose from ${header.join(', ')}.`);
    return header.indexOf(name);
  };
  return {
    header,
    at,
    rows: body.filter((row) => (choice.where ?? []).every(({ column, value }) => row[at(column)] === value)),
  };
}

/** Plain tables only: one header row, with ISO months, years or no dates. */
export function extractSeries(workbook: Workbook, choice: SeriesChoice, regressors: string[] = []): Series {
  const { header, rows, at } = plainTable(workbook, choice);
  const date = header.findIndex((name) => name === 'date' || name === 'year');
  const name = choice.value ?? header[date + 1];
  const numbers = (column: string): Float64Array => Float64Array.from(rows, (row) => parseFloat(row[at(column)]));
  return {
    name,
    calendar: { frequency: date < 0 ? 'none' : header[date] === 'year' ? 'annual' : 'monthly' },
    times: Float64Array.from(rows, (row, i) =>
      date < 0 ? i + 1 : dayNumber(parseInt(row[date]), Number(row[date].slice(5, 7)) || 1, 1),
    ),
    values: numbers(name),
    rows: Float64Array.from(rows, (_, i) => i + 2),
    regressors: regressors.map((column) => ({ name: column, values: numbers(column) })),
    notes: [],
  };
}

export function listGroups(workbook: Workbook, choice: SeriesChoice, by: string): string[] {
  const { rows, at } = plainTable(workbook, choice);
  return [...new Set(rows.map((row) => row[at(by)]))];
}

export function interpret(workbook: Workbook, choice: SeriesChoice): Interpretation {
  const sheets = workbook.sheets.map(({ name, hidden, rowCount, columns }) => ({
    name,
    hidden,
    rows: rowCount,
    columns: columns.length,
  }));
  return {
    sheets,
    resolved: choice,
    series: extractSeries(workbook, choice),
    findings: [],
    dropped: [],
    filteredRows: 0,
  };
}

export function appendWorkbook(
  existing: Workbook,
  newer: Workbook,
  options: AppendOptions,
): AppendSummary & { workbook: Workbook } {
  throw new Refusal(`${newer.fileName} cannot be appended to ${existing.fileName} yet (${options.onConflict}).`);
}
