import { dataNote } from '@shared/import/notes';
import { quoted } from '@shared/import/phrases';
import { type Advice, type Fix, Question } from '../advice';
import { cache } from '../cache';
import { NUMBER } from '../cells/kinds';
import { type DecimalMark, parseFigure } from '../cells/numbers';
import { dateCandidates } from '../dates/date-fields';
import { cellOf, distinctIds, type Field, kindOf, seriesKeys } from '../table/fields';
import { allFields, type Table } from '../table/table';
import { commonest, lowerMedian } from '../tally';
import type { Cell } from '../workbook';

export interface DecimalDecision {
  /** Absent when it makes no difference. */
  mark?: DecimalMark;
  advice: Advice[];
}

interface Evidence {
  /** Cells that can be read with one mark only. */
  only: Record<DecimalMark, string[]>;
  /** Cells such as 1,234, which are a thousand times larger with one mark than with the other. */
  either: string[];
  /** Whether any is a whole number below a thousand, with no mark. */
  hasBare: boolean;
}

const SAMPLED_CELLS = 3000;
const SAMPLED_ROWS = 20_000;
/** The two readings differ by a factor of 1000, so at most one is this near. */
const LIKE_SIZE = 10;
const MARKS: DecimalMark[] = ['point', 'comma'];
const FIXES: Record<DecimalMark, Fix> = {
  point: { label: 'The decimal mark is a point', change: { decimal: 'point' } },
  comma: { label: 'The decimal mark is a comma', change: { decimal: 'comma' } },
};
const SAY_WHICH = 'Say which the decimal mark is.';

const otherMark = (mark: DecimalMark): DecimalMark => (mark === 'point' ? 'comma' : 'point');

/** With a decimal point, and with a decimal comma. */
function readings(cell: Cell): number[] {
  return MARKS.map((mark) => (typeof cell === 'string' ? parseFigure(cell, mark) : Number(cell)));
}

function gather(table: Table, fields: Field[]): Evidence {
  const evidence: Evidence = { only: { point: [], comma: [] }, either: [], hasBare: false };
  for (const field of fields) {
    const ids = distinctIds(field, table.rows).filter((id) => field.kinds[id] === NUMBER);
    for (let i = 0; i < ids.length; i += Math.ceil(ids.length / SAMPLED_CELLS)) {
      const cell = field.cells[ids[i]];
      const [point, comma] = readings(cell);
      if (point === comma) evidence.hasBare ||= typeof cell === 'string' && point > 0 && point < 1000;
      else if (Number.isNaN(point + comma)) evidence.only[Number.isNaN(comma) ? 'point' : 'comma'].push(String(cell));
      else evidence.either.push(String(cell));
    }
  }
  return evidence;
}

function isMixed({ only: { point, comma } }: Evidence): boolean {
  return Math.min(point.length, comma.length) > Math.max(point.length, comma.length) / 10;
}

function byMajority(evidence: Evidence): DecimalMark | undefined {
  const { point, comma } = evidence.only;
  if (point.length === comma.length || isMixed(evidence)) return undefined;
  return point.length > comma.length ? 'point' : 'comma';
}

/** The table's other figures. Dates such as 2020.01 have a point whatever the decimal mark is. */
function byOtherColumns(table: Table, fields: Field[]): DecimalMark | undefined {
  const passed = new Set([...fields, ...dateCandidates(table).map(({ field }) => field)]);
  const others = allFields(table).filter((field) => field.role === 'number' && !passed.has(field));
  return byMajority(gather(table, others));
}

/** Beside 987, 1.234 is a thousand and more; beside 2, it is one and a bit. Another commodity's prices say nothing. */
function bySize(table: Table, fields: Field[]): DecimalMark | undefined {
  const keyOf = seriesKeys(table);
  const series = new Map<string, Record<DecimalMark | 'plain', number[]>>();
  for (const row of table.rows.subarray(0, SAMPLED_ROWS)) {
    const sizes = series.get(keyOf(row)) ?? { plain: [], point: [], comma: [] };
    series.set(keyOf(row), sizes);
    for (const field of fields.filter((each) => kindOf(each, row) === NUMBER)) {
      const [point, comma] = readings(cellOf(field, row)).map(Math.abs);
      if (point === comma && point > 0) sizes.plain.push(point);
      if (point === comma || Number.isNaN(point + comma)) continue;
      sizes.point.push(point);
      sizes.comma.push(comma);
    }
  }
  const votes = [...series.values()].flatMap((sizes) =>
    MARKS.filter(
      (mark) => Math.abs(Math.log(lowerMedian(sizes[mark]) / lowerMedian(sizes.plain))) < Math.log(LIKE_SIZE),
    ),
  );
  return commonest(votes);
}

/** Whoever writes 820 without decimals does not write 41,250 for 41.25, so the last zero shows that it is grouping. */
function byLastZero({ either, hasBare }: Evidence): DecimalMark | undefined {
  const padded = hasBare ? either.find((text) => /[.,]\d\d0(?!\d)/.test(text)) : undefined;
  return padded === undefined ? undefined : /,\d/.test(padded) ? 'point' : 'comma';
}

function askAbout(example: string): Question {
  const [point, comma] = readings(example);
  return new Question(
    `Numbers such as ${quoted(example)} can be ${point} or ${comma}. ${SAY_WHICH}`,
    Object.values(FIXES),
  );
}

function decide(table: Table, fields: Field[]): DecimalDecision {
  const own = gather(table, fields);
  if (isMixed(own)) {
    const clash = `${quoted(own.only.point[0])} has a decimal point and ${quoted(own.only.comma[0])} a decimal comma`;
    throw new Question(`The numbers are mixed: ${clash}. Correct the file. ${SAY_WHICH}`, Object.values(FIXES));
  }
  const shown = byMajority(own);
  if (own.either.length === 0) return { mark: shown, advice: [] };

  const [example] = own.either;
  const { separator } = table.sheet;
  const customary = separator === ';' ? 'comma' : 'point';
  const elsewhere = byOtherColumns(table, fields);
  if (shown) {
    // One slip, such as 41,25 for 41,250, must not divide a whole column by a thousand.
    const slips = own.only[shown].filter((text) => !/[.,]\d{3}(?!\d)/.test(text));
    const mayBeSlips =
      slips.length === own.only[shown].length && slips.length <= 2 && own.either.length >= 10 * slips.length;
    const isPadded = byLastZero({ ...own, hasBare: true }) === otherMark(shown);
    if (mayBeSlips && isPadded && shown !== (elsewhere ?? customary)) throw askAbout(example);
    return { mark: shown, advice: [] };
  }

  const [size, zero] = [bySize(table, fields), byLastZero(own)];
  // Without firmer evidence the customary mark is taken, unless something points the other way; a semicolon alone is too little.
  const isDoubtful = size
    ? size !== customary && (zero === customary || (separator === ',' && example.includes(',')))
    : (zero ?? 'point') !== customary;
  if (!elsewhere && isDoubtful) throw askAbout(example);
  const mark = elsewhere ?? size ?? customary;
  const isPlain = mark === 'point' && !example.includes(',') && separator === ',' && size !== 'comma';
  const note = dataNote('decimal-guessed', { example, value: parseFigure(example, mark) });
  return { mark, advice: isPlain ? [] : [{ kind: 'guess', note, fixes: [FIXES[otherMark(mark)]] }] };
}

const cachedDecision = cache<DecimalDecision>();

/** The decimal mark of a variable's columns, from their own cells, then the rest of the table, and only then from sizes. */
export function decideDecimal(table: Table, fields: Field[]): DecimalDecision {
  return cachedDecision(fields[0], fields.length, () => decide(table, fields));
}
