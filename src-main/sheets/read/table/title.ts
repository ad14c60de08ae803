// The period that a title, a corner cell or a sheet's name gives to a whole table.
import { type DateParts, partsText, precisionOf } from '../cells/date-parts';
import { spellDate } from '../cells/date-spelling';
import { NUMBER, rowKinds, yearOfCell } from '../cells/kinds';
import { periodInText } from '../cells/period-in-text';
import { matchKey } from '../cells/text';
import type { Sheet } from '../workbook';
import { headerTexts, lineText } from './lines';

export interface TitlePeriod {
  /** A year, perhaps with a month. */
  parts: DateParts;
  text: string;
}

const MOST_TITLE_ROWS = 30;
const YEARS = /(?<![\d.])(19|20)\d\d(?!\d)/g;
/** Before a year that is not the year of the figures, or a price or an amount that looks like one. */
const OTHER_YEAR =
  /\b(base|since|till|until|printed|published|updated|revised|issued|released|downloaded|generated|source|act|constant)\b|©|= ?100|(\brs\.?|\bper|\p{Sc}) ?\d/iu;

function partsOfPeriod(period: string): DateParts | undefined {
  const year = yearOfCell(period);
  const { fiscal, plain } = year === undefined ? (spellDate(period) ?? {}) : { plain: { year }, fiscal: undefined };
  const parts = fiscal ?? plain;
  // A day is that of a report, whose figures may be last year's.
  return parts?.year && parts.year >= 100 && ['year', 'month'].includes(precisionOf(parts)) ? parts : undefined;
}

export function periodOfTitle(title: string): DateParts | undefined {
  const text = title.replace(/\([^()]*\)/g, (aside) => (OTHER_YEAR.test(aside) ? '' : aside));
  if (OTHER_YEAR.test(text)) return undefined;
  const years = text.match(YEARS) ?? [];
  // From 1 Jan 2020 to 31 Mar 2020.
  if (years.length > 1 && new Set(years).size === 1) return { year: Number(years[0]) };
  const named = periodInText(text);
  return named && partsOfPeriod(named.period);
}

/** The lines over a row, as far up as the figures of another table. */
export function titlesAbove(sheet: Sheet, row: number): string[] {
  const kindsAt = rowKinds(sheet);
  const titles: string[] = [];
  for (let above = row - 1; above >= Math.max(0, row - MOST_TITLE_ROWS); above--) {
    if (kindsAt(above).filter((kind) => kind === NUMBER).length > 1) break;
    titles.push(lineText(sheet, above));
  }
  return titles;
}

/** Nothing unless the header, the lines over the figures and the sheet's name agree, as far as they name a period. */
export function titlePeriod(sheet: Sheet, headerRows: number[], firstRow: number): TitlePeriod | undefined {
  const [top = firstRow] = headerRows;
  const between = Array.from({ length: Math.min(MOST_TITLE_ROWS, firstRow - top) }, (_, i) => top + i);
  const texts = [...between.flatMap((row) => headerTexts(sheet, row)), ...titlesAbove(sheet, top), sheet.name];
  const named = texts.flatMap((text) => {
    const parts = periodOfTitle(text);
    return parts ? [{ parts, text }] : [];
  });
  const fullest = named.find(({ parts }) => parts.month) ?? named.find(({ parts }) => parts.fiscal) ?? named.at(0);
  const agrees = ({ parts }: TitlePeriod): boolean =>
    parts.month ? partsText(parts) === partsText(fullest?.parts ?? {}) : parts.year === fullest?.parts.year;
  return named.every(agrees) ? fullest : undefined;
}

/** Alike for headers that differ only in spacing, punctuation or the year of their own block, as `Price 2019` may. */
export function headerKey(text: string): string {
  const named = periodOfTitle(text) && periodInText(text);
  const name = named && named.rest ? named.rest.replace(/ (in|for|during)$/i, '') : text;
  return matchKey(name).replace(/[^\p{L}\p{M}\p{Sc}\d%]/gu, '') || text;
}
