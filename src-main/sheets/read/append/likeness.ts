import { quotedList } from '@shared/import/phrases';
import { Refusal } from '@shared/refusal';
import { fineness } from '../dates/sources';
import type { Field } from '../table/fields';
import { share, steps } from '../tally';
import { otherUnit } from './headings';
import { fieldKey, type Records } from './records';

function names(fields: Field[]): string {
  return quotedList(fields.map(({ name }) => name));
}

function shapeOf({ timeline, table }: Records): string {
  const sources = timeline.sources.map(
    ({ field, provides }) => `${field ? 'down' : 'across'} ${provides.includes('year')}`,
  );
  return [...sources.sort(), table.periodFields.length > 0 ? table.header.rows.length : ''].join();
}

function otherFrequency(old: Records, fresh: Records): string | undefined {
  const [has, brings] = [old, fresh].map(({ spacing }) => spacing.calendar.frequency);
  const isFiner = share(steps(fresh.dates.map(old.spacing.periodOf)), (step) => step === 0) > 0.3;
  const isCoarser = fineness(fresh.timeline.precision ?? 'day') < fineness(old.timeline.precision ?? 'day');
  return has !== brings && (isFiner || (isCoarser && has !== 'monthly'))
    ? `is ${brings} and the dataset is ${has}`
    : undefined;
}

function difference(old: Records, fresh: Records): string | undefined {
  if (shapeOf(old) !== shapeOf(fresh)) return 'lays out its dates in another way than the dataset';
  const keys = new Set(fresh.table.fields.map(fieldKey));
  const lacking = old.labels.filter((field) => field.column >= 0 && !keys.has(fieldKey(field)));
  if (lacking.length > 0) return `lacks the dataset's ${names(lacking)}`;
  const unit = otherUnit(old, fresh);
  if (unit) return unit;
  const measured = new Set(fresh.columns.map(({ key }) => key));
  if (old.table.periodFields.length === 0 && !old.columns.some(({ key }) => measured.has(key))) {
    return `has none of the dataset's columns of figures (${names(old.columns.map(({ field }) => field))})`;
  }
  // Without its column, the markets of the newer file would all join the dataset's one series.
  const known = new Set(old.table.fields.map(fieldKey));
  const extra = fresh.labels.filter(
    (field) =>
      field.column >= 0 &&
      !known.has(fieldKey(field)) &&
      fresh.rows.some((row) => field.ids[row] !== field.ids[fresh.rows[0]]),
  );
  if (extra.length > 0) return `is split by ${names(extra)}, which the dataset lacks`;
  return otherFrequency(old, fresh);
}

export function refuseUnlike(old: Records, fresh: Records): void {
  const { fileName } = fresh.workbook;
  const fault = difference(old, fresh);
  if (fault)
    throw new Refusal(`${fileName} ${fault}. Append a download of the same kind, or import this one by itself.`);
}

/** The joined sheet is read afresh, so it is checked that every row still has its date and no old date has moved. */
export function refuseLostDates(old: Records, joined: Records, newRows: number, fileName: string): void {
  const dates = new Set(joined.dates);
  if (joined.rows.length === old.rows.length + newRows && old.dates.every((time) => dates.has(time))) return;
  throw new Refusal(
    `The dates of ${fileName} and of the dataset cannot be read as one table. Import the newer file by itself.`,
  );
}
