// A table as records that can be matched with those of another download, whatever the layout.
import type { SeriesChoice } from '@shared/import/choice';
import { Refusal } from '@shared/refusal';
import { Question } from '../advice';
import { partsText } from '../cells/date-parts';
import { rowKinds } from '../cells/kinds';
import { matchKey } from '../cells/text';
import { unitNamed } from '../cells/units';
import { ownDates } from '../dates/date-fields';
import { partsAt } from '../dates/sources';
import { type Timeline, timelineOf } from '../dates/timeline';
import { type Figures, figuresOf, refuseShiftedRows } from '../series/figures';
import { detectSpacing, type Spacing } from '../series/frequency';
import { isIdentifier, isSerialNumber, variablesOf } from '../series/variables';
import { chooseTable } from '../table/choose-sheet';
import { cellOf, type Field, isRemark } from '../table/fields';
import { cornerText } from '../table/period-row';
import type { Table } from '../table/table';
import { distinctAscending } from '../tally';
import { cellText, type Workbook } from '../workbook';

/** A column of figures. */
export interface Measured {
  field: Field;
  /** What it measures, and its period where the dates run across. */
  key: string;
  name: string;
  figures: Figures;
}

export interface Records {
  workbook: Workbook;
  table: Table;
  timeline: Timeline;
  /** The columns that say which series a row belongs to. */
  labels: Field[];
  columns: Measured[];
  /** The dated rows. */
  rows: Int32Array;
  /** The distinct dates of the first column and of the first row, which is enough to show their spacing. */
  dates: Float64Array;
  spacing: Spacing;
  /** As much of its date as a row gives. A whole date is given as its period, so 1 March and 15 March can match. */
  dateKey(row: number, spacing: Spacing): string;
}

/** Headers of two downloads match whatever their case, spacing and punctuation. */
export function fieldKey({ name }: Pick<Field, 'name'>): string {
  return matchKey(name).replace(/[^\p{L}\p{M}\d%]/gu, '');
}

/** What a column measures, whatever its unit. */
export function measureKey({ name, unit }: Field): string {
  return fieldKey({ name: unit && unitNamed(unit) ? name.replace(`(${unit})`, '') : name });
}

/** Alike for `Price (Rs/Qtl)` and `Price (Rs. per quintal)`. */
function columnKey(field: Field): string {
  const unit = measureKey(field) === fieldKey(field) ? undefined : unitNamed(field.unit ?? '');
  return [measureKey(field), unit?.currency, unit?.measure].join();
}

/** A short download may be ambiguous by itself, and is then read as the dataset is. */
function withFallback<Result>(
  read: (choice: SeriesChoice) => Result,
  choice: SeriesChoice,
  fallback: SeriesChoice,
): Result {
  try {
    return read(choice);
  } catch (error) {
    if (!(error instanceof Question)) throw error;
    return read({ ...fallback, ...choice });
  }
}

export function recordsOf(workbook: Workbook, choice: SeriesChoice, fallback: SeriesChoice = {}): Records {
  const table = chooseTable(workbook, choice);
  const timeline = withFallback((each) => timelineOf(table, each), choice, fallback);
  if (!timeline.precision) {
    throw new Refusal(
      `${workbook.fileName} has no dates, so its rows cannot be matched with another file's. Import the newer file by itself.`,
    );
  }
  if (table.fields.some((field) => ownDates(table, field))) {
    throw new Refusal(
      `${workbook.fileName} has tables side by side, each with its own dates. Put each on a sheet of its own, or import the newer file by itself.`,
    );
  }
  if (!workbook.sheets.includes(table.sheet) || timeline.fields.some(({ column }) => column < 0)) {
    throw new Refusal(
      `The table of ${workbook.fileName} is joined from several sheets or blocks of dates, so its rows cannot be matched with another file's. Add the newer figures in the file itself, and import it again.`,
    );
  }
  if (table.header.periodRows.some((row) => cornerText(table.sheet, row, rowKinds(table.sheet)(row)))) {
    throw new Refusal(
      `The table of ${workbook.fileName} has its year in the corner cell, where the header of its labels should be. Move the year to a title, and import the file again.`,
    );
  }
  const [down, across] = [true, false].map((isDown) =>
    timeline.sources.filter(({ field }) => Boolean(field) === isDown),
  );
  const isAcross = across.length > 0;
  const rows = table.rows.filter((row) => partsAt(down, row, 0));
  refuseShiftedRows(table, rows, () => true);

  const isCode = (field: Field): boolean =>
    field.role === 'number' && /\b(id|code)\b/.test(field.words) && !isSerialNumber(table, field);
  const labels = table.fields.filter(
    (field) => !timeline.fields.includes(field) && ((field.role === 'text' && !isRemark(field)) || isCode(field)),
  );
  const variables = variablesOf(table).filter(
    ({ fields }) => isAcross || !(isIdentifier(table, fields[0]) || timeline.fields.includes(fields[0])),
  );
  // A number that stands for none is kept, since another series of the table may take it as it is.
  const missing = choice.missing?.filter((token) => !/\d/.test(token));
  const columns = variables.flatMap(({ name, fields }) => {
    const figures = withFallback(
      (each) => figuresOf(table, fields, each),
      { decimal: choice.decimal, missing },
      fallback,
    );
    return fields.flatMap((field) => {
      const period = partsAt(across, 0, field.column);
      return period
        ? [{ field, name, figures, key: isAcross ? `${matchKey(name)} ${partsText(period)}` : columnKey(field) }]
        : [];
    });
  });
  const dateKey = (row: number, { periodOf }: Spacing): string =>
    isAcross ? partsText(partsAt(down, row, 0) ?? {}) : String(periodOf(timeline.timeAt(row, 0)));
  const downwards = Array.from(rows, (row) => timeline.timeAt(row, columns[0]?.field.column));
  const dates = distinctAscending([
    ...downwards,
    ...columns.map(({ field }) => timeline.timeAt(rows[0], field.column)),
  ]);
  const spacing = detectSpacing(dates, timeline, {});
  return { workbook, table, timeline, labels, columns, rows, dates, spacing, dateKey };
}

export function labelTexts(labels: Field[], row: number): string[] {
  return labels.map((field) => cellText(cellOf(field, row)));
}
