import { type DateParts, fortnight, isYear, ordinalOf, valid } from './date-parts';
import { monthOfName } from './months';
import { undecorated, withoutAccents } from './text';

/** The ways in which one cell can be read. Its column decides between them; `plain` serves where the chosen one is absent. */
export type Spelling = Partial<Record<Reading, DateParts>>;
export type Reading = 'plain' | 'dmy' | 'mdy' | 'ymd' | 'fiscal' | 'quarter' | 'yearless' | 'monthDay' | 'numbered';

const LONGEST_DATE = 64;
const DIVISION = '(?:week|wk|q|qtr|quarter|fortnight|fn)';
const ORDINAL = new RegExp(String.raw`\b[a-z]+(?=[ -]${DIVISION}\b)|(?<=\b${DIVISION}[ -])[a-z]+\b`, 'g');
const TIME_OF_DAY =
  /(t|,? (at )?)\d{1,2}:\d{2}(:\d{2}([.,]\d+)?)?( ?[ap]m)?( ?(z|utc|gmt|[a-z]{1,2}[sd]t))?( ?[+-]\d{2}(:?\d{2})?)?( \(.*\))?/;
const IGNORED_WORD =
  /^(st|nd|rd|th|of|de|del|to|ending|ended|[年月日]|(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?)$/;
const MARKERS = new Map([
  ...['q', 'qtr', 'quarter', 't', 'trim'].map((word) => [word, 'q'] as const),
  ...['w', 'wk', 'week', 'smw'].map((word) => [word, 'w'] as const),
  ...['m', 'month'].map((word) => [word, 'm'] as const),
  ...['fortnight', 'fn'].map((word) => [word, 'h'] as const),
  ['day', 'd'],
  ...['fy', 'my'].map((word) => [word, 'f'] as const),
]);

function fiscal(first: number, second: number, rest: DateParts = {}): DateParts | undefined {
  return second === first + 1 || second === (first + 1) % 100 ? { ...rest, year: first, fiscal: true } : undefined;
}

/** FY2017 ends in 2017. */
function fiscalEnding(last: number, rest: DateParts = {}): DateParts {
  return { ...rest, year: last === 0 ? 99 : last - 1, fiscal: true };
}

function threeMonths(month: number, last: number, rest: DateParts = {}): DateParts | undefined {
  return (last - month + 12) % 12 === 2 ? { ...rest, month, threeMonths: true } : undefined;
}

// A shape has a letter for each token: Y four digits, n one or two, M a month's name, and the markers above.
const SHAPE_RULES: Record<string, (...tokens: number[]) => Spelling> = {
  'Ynn YMn': (year, month, day) => ({ plain: { year, month, day } }),
  nnY: (a, b, year) => ({ dmy: { year, month: b, day: a }, mdy: { year, month: a, day: b } }),
  nnn: (a, b, c) => ({
    dmy: { year: c, month: b, day: a },
    mdy: { year: c, month: a, day: b },
    ymd: { year: a, month: b, day: c },
  }),
  nMY: (day, month, year) => ({ plain: { year, month, day } }),
  nMn: (a, month, c) => ({ plain: { year: c, month, day: a }, ymd: { year: a, month, day: c } }),
  'MnY Mnn': (month, day, year) => ({ plain: { year, month, day } }),
  'MY nY mnY': (month, year) => ({ plain: { year, month } }),
  'YM Ymn': (year, month) => ({ plain: { year, month } }),
  Mn: (month, n) => ({ plain: { year: n, month }, yearless: { month, day: n } }),
  nM: (n, month) => ({
    plain: { year: n, month },
    yearless: { month, day: n },
    numbered: n === month ? { month } : undefined,
  }),
  Yn: (year, n) => ({ plain: { year, month: n }, fiscal: fiscal(year, n), quarter: { year, quarter: n } }),
  nn: (a, b) => ({
    plain: { year: b, month: a },
    fiscal: fiscal(a, b),
    yearless: { month: b, day: a },
    monthDay: { month: a, day: b },
  }),
  'YY fYn fYY fnn': (first, second) => ({ plain: fiscal(first, second) }),
  'fY fn': (last) => ({ plain: fiscalEnding(last) }),
  'Yqn Ynq': (year, quarter) => ({ plain: { year, quarter } }),
  'qnY nqY qnn': (quarter, year) => ({ plain: { year, quarter } }),
  nqn: (a, b) => ({ plain: a >= 1 && a <= 4 ? { year: b, quarter: a } : { year: a, quarter: b } }),
  'qnYn qnfYn': (quarter, first, second) => ({ plain: fiscal(first, second, { quarter }) }),
  'Ynqn fYnqn': (first, second, quarter) => ({ plain: fiscal(first, second, { quarter }) }),
  'qnfn qnfY': (quarter, last) => ({ plain: fiscalEnding(last, { quarter }) }),
  MYn: (month, first, second) => ({ plain: fiscal(first, second, { month }) }),
  YnM: (first, second, month) => ({ plain: fiscal(first, second, { month }) }),
  MM: (month, last) => ({ plain: threeMonths(month, last) }),
  'MMY MMn': (month, last, year) => ({ plain: threeMonths(month, last, { year }) }),
  YMM: (year, month, last) => ({ plain: threeMonths(month, last, { year }) }),
  Ywn: (year, week) => ({ plain: { year, week } }),
  'wnY nwY': (week, year) => ({ plain: { year, week } }),
  'wnMY nwMY': (week, month, year) => ({ plain: { year, month, week } }),
  'MYwn MYnw': (month, year, week) => ({ plain: { year, month, week } }),
  'Mwn Mnw': (month, week) => ({ plain: { month, week } }),
  'wnM nwM': (week, month) => ({ plain: { month, week } }),
  'hnMY nhMY': (half, month, year) => ({ plain: fortnight(half, { year, month }) }),
  'MYhn MYnh': (month, year, half) => ({ plain: fortnight(half, { year, month }) }),
  'Mhn Mnh': (month, half) => ({ plain: fortnight(half, { month }) }),
  'hnM nhM': (half, month) => ({ plain: fortnight(half, { month }) }),
  'hn nh': (half) => ({ plain: fortnight(half) }),
  nnMY: (day, last, month, year) => ({ plain: day < last ? { year, month, day } : undefined }),
  MnnY: (month, day, last, year) => ({ plain: day < last ? { year, month, day } : undefined }),
  'M mn': (month) => ({ plain: { month } }),
  'qn nq': (quarter) => ({ plain: { quarter } }),
  dn: (day) => ({ plain: { day } }),
  'wn nw': (week) => ({ plain: { week } }),
};

const SHAPES = new Map(
  Object.entries(SHAPE_RULES).flatMap(([shapes, rule]) => shapes.split(' ').map((shape) => [shape, rule] as const)),
);

/** Without its impossible readings. */
export function possible(spelling: Spelling): Spelling | undefined {
  const readings = Object.entries(spelling).filter(([, parts]) => parts && valid(parts));
  return readings.length > 0 ? Object.fromEntries(readings) : undefined;
}

function spellTokens(text: string): Spelling | undefined {
  if (/[^\p{L}\p{M}\d\-/\\.,:'’ _()]/u.test(text)) return undefined;
  let shape = '';
  const numbers: number[] = [];
  for (const token of text.match(/\d+|[\p{L}\p{M}]+/gu) ?? []) {
    const month = monthOfName(token);
    if (month !== undefined || /^\d/.test(token)) {
      numbers.push(month ?? Number(token));
      shape += month ? 'M' : token.length <= 2 ? 'n' : token.length === 4 && isYear(Number(token)) ? 'Y' : '?';
    } else if (!IGNORED_WORD.test(token)) shape += MARKERS.get(token) ?? '?';
  }
  const spelling = SHAPES.get(shape)?.(...numbers);
  // Quarters are never written 2020-01.
  if (spelling?.quarter && /0\d$/.test(text)) delete spelling.quarter;
  return spelling && possible(spelling);
}

/** Digits that are run together: 042012, 201204, 20120401 or 01042012. */
export function spellDigits(digits: string): Spelling | undefined {
  const yearFirst = /^((?:19|20)\d\d)(0[1-9]|1[0-2])(\d\d)?$/.exec(digits);
  if (yearFirst) return spellTokens(yearFirst.slice(1).join(' ').trim());
  const yearLast = /^(\d\d)(\d\d)?((?:19|20)\d\d)$/.exec(digits);
  return yearLast ? spellTokens(yearLast.slice(1).join(' ')) : undefined;
}

/** The digits of a code such as INDX042012, which may also be a fiscal year: IN201213. */
function spellCode(digits: string): Spelling | undefined {
  return possible({ ...spellDigits(digits), fiscal: fiscal(Number(digits.slice(0, 4)), Number(digits.slice(4))) });
}

/** 201901 or 2019-1 as a year with its week or quarter. */
export function spellYearAnd(part: 'week' | 'quarter', text: string): Spelling | undefined {
  const match = /^((?:19|20)\d\d)[-/: _]?(\d\d?)$/.exec(text);
  return match ? possible({ plain: { year: Number(match[1]), [part]: Number(match[2]) } }) : undefined;
}

/** How a text can be read as a date or a part of one. Bare numbers are left to their column. */
export function spellDate(raw: string): Spelling | undefined {
  if (raw.length > LONGEST_DATE) return undefined;
  const iso = /^(\d{4})-(\d\d)-(\d\d)$/.exec(raw);
  if (iso)
    return isYear(Number(iso[1])) ? possible({ plain: { year: +iso[1], month: +iso[2], day: +iso[3] } }) : undefined;
  const text = withoutAccents(undecorated(raw).toLowerCase())
    .replace(TIME_OF_DAY, '')
    .replace(/^(week (ending|ended|of|beginning|starting)( on)?|as on|w\/e) /, '')
    .replace(ORDINAL, (word) => String(ordinalOf(word) || word));
  const coded = /^[a-z]{2,8}_?(\d{6}|\d{8})$/.exec(text);
  if (coded) return spellCode(coded[1]);
  // A range of dates stands for its first.
  const [start, end] = text.split(/ (?:-|to) /);
  const isRange = end !== undefined && /\d+\D+\w+\W+\d+/.test(start);
  return spellTokens(isRange ? start : text);
}
