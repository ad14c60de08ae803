// Text whose columns are lined up with spaces. A blank leaves no mark there, so cells are told by where they stand.
import { spellDate } from '../cells/date-spelling';
import { lowerMedian } from '../tally';

/** Positions in a line, with the end excluded. */
interface Span {
  start: number;
  end: number;
}

interface Word extends Span {
  text: string;
}

/** A date with spaces in it, or with a time of day, is one word. */
const SPACED_DATE = /(?:\d\d? )?[a-z]{3,9}(?: \d\d?,)? \d{4}(?= |$)|\S+ \d\d?:\d\d\S*/iy;
const RULE = /^[-=_+| ]*$/;

function wordsOf(line: string): Word[] {
  const words: Word[] = [];
  for (const { 0: text, index: start } of line.matchAll(/[^ ]+/g)) {
    if (start < (words.at(-1)?.end ?? 0)) continue;
    SPACED_DATE.lastIndex = start;
    // Further right, "Jan 2020" may be a month and its price.
    const [date] = (words.length === 0 || line.startsWith('  ', start - 2) ? SPACED_DATE.exec(line) : null) ?? [];
    const whole = date && start + date.length < line.length && spellDate(date) ? date : text;
    words.push({ text: whole, start, end: start + whole.length });
  }
  return words;
}

/** Words that single spaces part, joined. */
function phrasesOf(words: Word[]): Word[] {
  const phrases: Word[] = [];
  for (const word of words) {
    const last = phrases.at(-1);
    if (last?.end === word.start - 1) Object.assign(last, { text: `${last.text} ${word.text}`, end: word.end });
    else phrases.push({ ...word });
  }
  return phrases;
}

const isFigure = ({ text }: Word): boolean => /\d/.test(text);
const figuresIn = (words: Word[]): number => words.filter(isFigure).length;
const overlap = (a: Span, b: Span): number => Math.min(a.end, b.end) - Math.max(a.start, b.start);

/** A title or a note is one phrase, mostly of words. */
function isProse(words: Word[]): boolean {
  return phrasesOf(words).length === 1 && figuresIn(words) <= words.length / 2;
}

/** The stretches in which some line has a word. */
function occupied(lines: Span[][]): Span[] {
  const marks: boolean[] = [];
  for (const words of lines) for (const { start, end } of words) for (let i = start; i < end; i++) marks[i] = true;
  const picture = Array.from(marks, (mark) => (mark ? '#' : ' ')).join('');
  return Array.from(picture.matchAll(/#+/g), ({ 0: run, index }) => ({ start: index, end: index + run.length }));
}

function nearest(word: Span, columns: Span[]): number {
  return columns.reduce((best, column, i) => (overlap(word, column) > overlap(word, columns[best]) ? i : best), 0);
}

function byPosition(words: Word[], columns: Span[]): Word[][] {
  const cells = columns.map((): Word[] => []);
  for (const word of words) cells[nearest(word, columns)].push(word);
  return cells;
}

const textOf = (words: Word[]): string => words.map(({ text }) => text).join(' ');

/** Where every label has a space in the same place, as `New Delhi` and `Grade 1` may, its second word is no column. */
function withLabelsJoined(spans: Span[], body: Word[][], header: Word[]): Span[] {
  if (header.length === 0) return spans;
  const holdsFigures = (span: Span): boolean =>
    body.some((words) => words.some((word) => isFigure(word) && overlap(word, span) > 0));
  const hasOwnName = (span: Span): boolean =>
    header.length === spans.length || header.some((word) => overlap(word, span) > 0 && word.start >= span.start - 1);
  const columns: Span[] = [];
  for (const { start, end } of spans) {
    const last = columns.at(-1);
    if (last?.end === start - 1 && !hasOwnName({ start, end }) && !holdsFigures(last)) last.end = end;
    else columns.push({ start, end });
  }
  return columns;
}

/** The columns of the fullest lines, and those that only sparser lines or the header have. */
function columnsOf(body: Word[][], header: Word[]): Span[] {
  const usual = lowerMedian(body.map(figuresIn));
  const full = occupied(body.filter((words) => figuresIn(words) >= usual));
  const isApart = (word: Span, columns: Span[]): boolean => columns.every((column) => overlap(word, column) <= 0);
  const sparse = body.filter((words) => figuresIn(words) < usual).map((words) => words.filter(isFigure));
  const filled = occupied([full, ...sparse.map((words) => words.filter((word) => isApart(word, full)))]);
  const names = phrasesOf(header);
  const isHeaded = (column: Span): boolean => !isApart(column, header);
  const blank = names.filter((name) => isApart(name, filled) && isHeaded(filled[nearest(name, filled)]));

  return withLabelsJoined(
    [...filled, ...blank].sort((a, b) => a.start - b.start),
    body,
    header,
  );
}

/** Two figures in one column show that the lines are not aligned, unless they are part of a label. */
function isOneCell(words: Word[]): boolean {
  return figuresIn(words) < 2 || (phrasesOf(words).length === 1 && !words.every(isFigure));
}

/** The cells of each line, or nothing if its words do not stand in columns. */
export function alignedCells(text: string): string[][] | undefined {
  const lines = text.split('\n').map((line) => (RULE.test(line) ? [] : wordsOf(line.trimEnd())));
  const isBody = (words: Word[]): boolean => figuresIn(words) > 0 && words.length > 1 && !isProse(words);
  const body = lines.filter(isBody);
  if (!body.some((words) => words[0].start > 0 || phrasesOf(words).length > 1)) return undefined;

  const usual = lowerMedian(body.map(figuresIn));
  const first = lines.findIndex((words) => isBody(words) && (figuresIn(words) >= usual || isFigure(words[0])));
  const header = lines.slice(0, first).findLast((words) => words.length > 1 && !isBody(words)) ?? [];
  const rows = lines.slice(lines.indexOf(header) + 1).filter(isBody);
  const columns = columnsOf(rows, header);
  const placed = new Map(rows.map((words) => [words, byPosition(words, columns)]));
  const cells = [...placed.values()];
  const oneEach = (words: Word[]): Word[] | undefined =>
    [phrasesOf(words), words].find(({ length }) => length === columns.length);
  const isFull = oneEach(header) !== undefined || cells.some((row) => row.every((cell) => cell.length > 0));
  if (!isFull || !cells.every((row) => row.every(isOneCell))) return undefined;

  return lines.map((words) => {
    const row = placed.get(words);
    if (row) return row.map(textOf);
    const isHeader = textOf(words) === textOf(header);
    const endsInFigures = words.length > 2 && words.slice(-2).every(isFigure) && lines.indexOf(words) > first;
    if (!isHeader && !endsInFigures && (isProse(words) || isBody(words))) return [textOf(words)];
    return (isHeader && oneEach(words)?.map((word) => word.text)) || byPosition(words, columns).map(textOf);
  });
}
