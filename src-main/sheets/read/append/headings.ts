// What two downloads say of themselves in their titles, headers and labels: the unit, the commodity, the market.
import { appendNote } from '@shared/import/append-notes';
import type { Note } from '@shared/notes';
import { quoted } from '@shared/import/phrases';
import { monthOfName } from '../cells/months';
import { headerWords } from '../cells/text';
import { type Unit, unitNamed, unitsClash } from '../cells/units';
import { unitsOf } from '../series/units';
import type { Field } from '../table/fields';
import { groupsOf, isBlankLabel, labelKey, labelsIn } from '../table/groups';
import { headerTexts, lineText } from '../table/lines';
import { titlesAbove } from '../table/title';
import { fieldKey, type Measured, measureKey, type Records } from './records';

const MOST_FOOTNOTES = 10;
const MOST_LABELS = 5;
const LONGEST_HEADING = 400;
const WORD = String.raw`[\p{L}\p{M}\p{Sc}.]+`;
const AMOUNT = String.raw`(?:\d+ ?)?(?:(?:thousand|lakh|million|crore|metric)s? )*${WORD}`;
const RATE = new RegExp(String.raw`(?:${WORD} ?)?(?:\/|\bper ) ?${AMOUNT}`, 'giu');
const ASIDE = new RegExp(String.raw`[([]([^()[\]]*)[)\]]|\b(?:in|units? ?:) (${AMOUNT})`, 'giu');
const INDEX_BASE = /\d{4}(?:[-–/]\d{2,4})? ?= ?100\b/g;
/** Words that change from one download to the next, or say nothing of what it is. */
const INCIDENTAL = new Set(
  `a an the of at in on for from to and as by up till until since per sheet sheets table data file page report copy export
  download downloaded generated printed published updated update revised provisional final new newer old older latest
  price prices rate rates value values daily weekly monthly annual day week month year date am pm st nd rd th q
  mon tue wed thu fri sat sun monday tuesday wednesday thursday friday saturday sunday`.split(/\s+/),
);

/** The lines over the table, and where dates run across, what its header says besides them. */
function titlesOf({ table: { sheet, header, rows, periodFields } }: Records): string[] {
  const titles = titlesAbove(sheet, header.rows[0] ?? rows[0]).reverse();
  const banners = periodFields.length > 0 ? header.rows.filter((row) => !header.periodRows.includes(row)) : [];
  return [...titles, ...banners.flatMap((row) => [...new Set(headerTexts(sheet, row))])]
    .filter(Boolean)
    .map((text) => text.slice(0, LONGEST_HEADING));
}

function footnotesOf({ table: { sheet }, rows }: Records): string[] {
  const first = rows[rows.length - 1] + 1;
  const count = Math.min(MOST_FOOTNOTES, sheet.rowCount - first);
  return Array.from({ length: count }, (_, i) => lineText(sheet, first + i).slice(0, LONGEST_HEADING));
}

function unitsInText(text: string): Unit[] {
  const rates = text.match(RATE) ?? [];
  const asides = Array.from(text.replace(RATE, '').matchAll(ASIDE), (match) => match[1] ?? match[2]);
  return [...rates, ...asides].flatMap((written) => unitNamed(written.trim().replace(/\.$/, '')) ?? []);
}

function unitsOfColumn({ field, name }: Measured): Unit[] {
  const headed = [unitNamed(field.unit ?? '') ?? [], ...[name, ...field.aliases].map(unitsInText)].flat();
  const all = [...unitsOf(field).values(), ...headed];
  return [...new Map(all.map((unit) => [unit.written, unit])).values()];
}

/** A title may give the unit of arrivals beside that of prices, so each is compared with its own kind. */
function clash(known: Unit[], brought: Unit[]): string | undefined {
  const isPrice = ({ currency, written }: Unit): boolean => Boolean(currency) || /\/|\bper\b/i.test(written);
  for (const unit of brought) {
    const sameKind = known.filter((each) => isPrice(each) === isPrice(unit));
    if (sameKind.length > 0 && sameKind.every((each) => unitsClash(each, unit)))
      return `has values in ${quoted(unit.written)} and the dataset in ${quoted(sameKind[0].written)}`;
  }
  return undefined;
}

/** The columns of each thing that is measured, in the dataset and in the newer file. */
function sharedMeasures(old: Records, fresh: Records): [Measured[], Measured[]][] {
  const [known, brought] = [old, fresh].map(({ table, columns }) => {
    const measures = new Map<string, Measured[]>();
    for (const column of columns) {
      const key = table.periodFields.length > 0 ? fieldKey(column) : measureKey(column.field);
      if (!measures.get(key)?.push(column)) measures.set(key, [column]);
    }
    return measures;
  });
  return [...known].flatMap(([key, columns]): [Measured[], Measured[]][] => {
    const counterparts = brought.get(key);
    return counterparts ? [[columns, counterparts]] : [];
  });
}

/** Figures are appended without their units, so a change of unit would pass unseen. */
export function otherUnit(old: Records, fresh: Records): string | undefined {
  const general = [old, fresh].map((each) => [...titlesOf(each), ...footnotesOf(each)].flatMap(unitsInText));
  for (const pair of sharedMeasures(old, fresh)) {
    const [known, brought] = pair.map((columns, side) => {
      const own = columns.flatMap(unitsOfColumn);
      return own.length > 0 ? own : general[side];
    });
    const fault = clash(known, brought);
    if (fault) return fault;
  }
  return undefined;
}

/** The words that say what a text is about, with each unit in one spelling. */
function subjectWords(text: string): Set<string> {
  const words = headerWords(text)
    .split(/[ \d]+/)
    .filter((word) => word !== '' && !INCIDENTAL.has(word) && !monthOfName(word))
    .map((word) => {
      const unit = unitNamed(word);
      return unit?.currency ?? unit?.measure ?? word.replace(/(?<=o)es$|s$/, '');
    });
  const signs = (text.match(/\p{Sc}/gu) ?? []).map((sign) => unitNamed(sign)?.currency ?? sign);
  return new Set([...words, ...signs, ...(text.match(INDEX_BASE) ?? []).map((base) => base.replace(/\D/g, ''))]);
}

/** One word in place of another is a doubt. A heading that only says more, or less, is none. */
function otherHeading(old: string[], fresh: string[]): Note[] {
  const without = (texts: string[], others: string[]): string | undefined => {
    const said = subjectWords(others.join(' '));
    return texts.find((text) => [...subjectWords(text)].some((word) => !said.has(word)));
  };
  const [lost, brought] = [without(old, fresh), without(fresh, old)];
  return lost && brought ? [appendNote('other-heading', { old: lost, fresh: brought })] : [];
}

/** The labels that a column has in some rows, but for blanks. */
export function namedLabels({ table }: Records, field: Field, rows: Iterable<number>): string[] {
  return labelsIn(table, field, rows).filter((label) => !isBlankLabel(label));
}

function otherLabels(old: Records, fresh: Records): Note[] {
  return old.labels.flatMap((field) => {
    const counterpart = fresh.table.fields.find((each) => fieldKey(each) === fieldKey(field));
    const known = namedLabels(old, field, old.rows);
    const labels = counterpart ? namedLabels(fresh, counterpart, fresh.rows) : [];
    if (known.length !== 1 || labels.length === 0 || labels.map(labelKey).includes(labelKey(known[0]))) return [];
    return [appendNote('other-labels', { column: field.name, old: known[0], labels: labels.slice(0, MOST_LABELS) })];
  });
}

/** Signs that the newer file is of another commodity, market or base year. */
export function doubtsAbout(old: Records, fresh: Records): Note[] {
  const headers = old.table.periodFields.length > 0 ? [] : sharedMeasures(old, fresh);
  const lines = (columns: Measured[]): string[] => columns.flatMap(({ field }) => field.aliases);
  return [
    ...otherHeading(titlesOf(old), titlesOf(fresh)),
    ...otherHeading([old.table.sheet.name], [fresh.table.sheet.name]),
    ...headers.flatMap(([known, brought]) => otherHeading(lines(known), lines(brought))).slice(0, MOST_LABELS),
    ...otherLabels(old, fresh),
  ];
}

/** Markets, varieties and the like that the dataset has not had. */
export function newLabelNotes(old: Records, joined: Records): Note[] {
  return joined.labels.flatMap((field) => {
    const earlier = old.labels.find(({ name }) => name === field.name);
    if (!earlier || !isCategory(old, earlier)) return [];
    const known = new Set(namedLabels(old, earlier, old.rows).map(labelKey));
    const labels = namedLabels(joined, field, joined.rows).filter((label) => !known.has(labelKey(label)));
    const values = { column: field.name, labels: labels.slice(0, MOST_LABELS), count: labels.length };
    return labels.length > 0 ? [appendNote('new-labels', values)] : [];
  });
}

/** A column that sorts rows into kinds, unlike one that gives each row a reference of its own. */
export function isCategory({ table, rows }: Records, field: Field): boolean {
  return table.periodFields.length > 0 || groupsOf(table, field).labels.length <= Math.max(1, rows.length / 2);
}
