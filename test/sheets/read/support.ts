import { expect } from 'vitest';
import * as XLSX from 'xlsx';
import { refusalText } from '@main/hosts/cli/flag-advice';
import { extractSeries, interpret, readWorkbook } from '@main/sheets/read';
import { dayNumber, isoDate, MONTH_NAMES, timeToJson } from '@shared/calendar';
import { wordSeries } from '@shared/import/notes';

export const lines = (...rows) => rows.flat().join('\n');
export const range = (count, make = (i) => i) => Array.from({ length: count }, (_, i) => make(i));
export const two = (number) => String(number).padStart(2, '0');

export function open(content, fileName = 'prices.csv') {
  return readWorkbook(typeof content === 'string' ? new TextEncoder().encode(content) : content, fileName);
}

/** A series as plain values that read well in an assertion. */
export function plain(series) {
  return {
    frequency: series.calendar.frequency,
    dates: Array.from(series.times, (time) => timeToJson(series.calendar, time)),
    values: Array.from(series.values),
  };
}

export async function seriesIn(content, choice = {}, regressors = []) {
  return wordSeries(extractSeries(await open(content), choice, regressors));
}

/** A refusal is thrown as the terminal words it. */
export async function read(content, choice = {}) {
  try {
    return plain(await seriesIn(content, choice));
  } catch (error) {
    throw Object.assign(error, { message: refusalText(error).replaceAll('\n', ' ') });
  }
}

/** The series, which the choice with its guesses filled in must give again. */
export async function settled(content, choice = {}) {
  const workbook = await open(content);
  const { series, problem, resolved } = interpret(workbook, choice);
  expect(problem).toBeUndefined();
  expect(plain(interpret(workbook, resolved).series)).toEqual(plain(series));
  return plain(series);
}

/** Made-up prices that never count up evenly. */
export const price = (i) => 500 + ((i * 37) % 101);

/** Months from January 2018, with what is needed to spell them. */
export function months(count, year = 2018, first = 1) {
  return range(count, (i) => {
    const [y, m] = [year + Math.floor((first - 1 + i) / 12), ((first - 1 + i) % 12) + 1];
    const time = dayNumber(y, m, 1);
    return {
      y,
      m,
      yy: two(y % 100),
      name: MONTH_NAMES[m - 1],
      iso: isoDate(time),
      serial: time + 25569,
      price: price(i),
    };
  });
}

export function days(count, step = 1, start = dayNumber(2020, 1, 1)) {
  return range(count, (i) => {
    const iso = isoDate(start + step * i);
    const [y, m, d] = iso.split('-').map(Number);
    return { y, m, d, name: MONTH_NAMES[m - 1], iso, serial: start + step * i + 25569, price: price(i) };
  });
}

export function expected(frequency, periods) {
  return { frequency, dates: periods.map(({ iso }) => iso), values: periods.map((period) => period.price) };
}

export const dateCell = (serial, format = 'yyyy-mm-dd') => ({ t: 'n', v: serial, z: format });

export function book(sheets, { bookType = 'xlsx', date1904 = false, merges = [] } = {}) {
  const workbook = XLSX.utils.book_new();
  for (const [name, rows] of Object.entries(sheets)) {
    const sheet = { ...XLSX.utils.aoa_to_sheet(rows), '!merges': merges.map(XLSX.utils.decode_range) };
    XLSX.utils.book_append_sheet(workbook, sheet, name);
  }
  workbook.Workbook = { WBProps: { date1904 } };
  return new Uint8Array(XLSX.write(workbook, { type: 'array', bookType }));
}
