import type { SeriesChoice } from '@shared/import/choice';
import { dataNote } from '@shared/import/notes';
import { CALCULATE } from '@shared/import/notes/table';
import { quoted, quotedList, some } from '@shared/import/phrases';
import { type Advice, type Fix, MOST_FIXES, Question, unknownName } from '../advice';
import { cache } from '../cache';
import { precisionOf } from '../cells/date-parts';
import { spellDate } from '../cells/date-spelling';
import { NUMBER, partsNamed } from '../cells/kinds';
import { headerWords, isSummaryLabel, matchKey, squeezed, withoutUnit } from '../cells/text';
import { countsRows, dateCandidates, firstNumbers } from '../dates/date-fields';
import { cellOf, type Field, hasFormulas } from '../table/fields';
import { type Filters, groupsOf, labelKey } from '../table/groups';
import { findField } from '../table/lookup';
import { emptyColumns, type Table } from '../table/table';
import { cellText } from '../workbook';

/** Something measured over time: a column, or a column for each period, perhaps in the rows of one label. */
export interface Variable {
  name: string;
  unit?: string;
  fields: Field[];
  /** The label by which it was named. */
  label?: { field: Field; value: string };
}

const SERIAL = /^(s|sl|sr|serial) ?(no|num|number)\b|^(no|sn|sl|row|id|row id|unnamed 0)$/;
const IDENTIFIER = new RegExp(`${SERIAL.source}|\\b(id|code|lat|latitude|lon|longitude)\\b`);
const QUANTITY = /arrival|quantit|qty|volume|\bvol\b|tonnes|weight|आवक/;
const EXTREME =
  /\b(min|minimum|max|maximum|open|high|low|change|prev|previous|last (year|month|week)|ago|adj)\b|%|न्यूनतम|अधिकतम|कमी|जास्त/;
// The likeliest price first.
const PRICE_WORDS = [
  /\b(modal|mod|model)\b|मॉडल|सर्वसाधारण/,
  /\b(close|closing|settle|settlement)\b/,
  /price|preco|precio|prix|preis|मूल्य|भाव/,
  /\b(value|rate|index)\b/,
];

export function isSerialNumber(table: Table, field: Field): boolean {
  return (
    field.role === 'number' &&
    (SERIAL.test(field.words) || (field.header === '' && countsRows(firstNumbers(table, field))))
  );
}

export function isIdentifier(table: Table, field: Field): boolean {
  return IDENTIFIER.test(field.words) || (!/price|value/.test(field.words) && countsRows(firstNumbers(table, field)));
}

function ofField(field: Field): Variable {
  return { name: field.name, unit: field.unit, fields: [field] };
}

function listVariables(table: Table): Variable[] {
  const measures = new Map<string, Field[]>();
  for (const { measure, field } of table.periodFields) {
    if (!measures.get(measure)?.push(field)) measures.set(measure, [field]);
  }
  if (measures.size > 0) return [...measures].map(([name, fields]) => ({ name, fields }));
  const dates = dateCandidates(table).map(({ field }) => field);
  return table.fields.filter((field) => field.role === 'number' && !dates.includes(field)).map(ofField);
}

const cachedVariables = cache<Variable[]>();

export function variablesOf(table: Table): Variable[] {
  return cachedVariables(table, 'all', () => listVariables(table));
}

function priceRank({ name, fields }: Variable): number {
  const words = headerWords(fields.length === 1 ? [name, ...fields[0].aliases].join(' ') : name);
  const hasFigures = fields.some((field) => field.kinds.includes(NUMBER) || hasFormulas(field));
  return hasFigures ? rankOfWords(words) : PRICE_WORDS.length + 3;
}

function rankOfWords(words: string): number {
  if (QUANTITY.test(words) && !/price/.test(words)) return PRICE_WORDS.length + 2;
  if (EXTREME.test(words)) return PRICE_WORDS.length + 1;
  const rank = PRICE_WORDS.findIndex((pattern) => pattern.test(words));
  // Among many commodities, one that is called an index or a rate is no likelier than the first.
  return rank < 0 || (rank === PRICE_WORDS.length - 1 && words.split(' ').length > 2) ? PRICE_WORDS.length : rank;
}

/** A button for each variable, which makes it the series' value. */
export function valueFixes(variables: Variable[]): Fix[] {
  return variables.slice(0, MOST_FIXES).map(({ name }) => ({ label: `Use ${name}`, change: { value: name } }));
}

/** The likeliest price, with a note if there were others. */
export function guessVariable(table: Table, choice: SeriesChoice): { variable: Variable; advice: Advice[] } {
  const ranked = cachedVariables(table, 'ranked', () => {
    const measured = variablesOf(table).filter(
      ({ fields }) => table.periodFields.length > 0 || !isIdentifier(table, fields[0]),
    );
    const ranks = (measured.length > 0 ? measured : variablesOf(table)).map((each) => ({
      each,
      rank: priceRank(each),
    }));
    return ranks.sort((a, b) => a.rank - b.rank).map(({ each }) => each);
  });
  const named = [...(choice.date ?? []), ...(choice.where ?? []).map(({ column }) => column)].map((name) =>
    findField(table.fields, name),
  );
  const [variable, ...others] = ranked.filter(({ fields }) => !named.includes(fields[0]));
  if (!variable) {
    const names = table.fields.map(({ name }) => name);
    throw new Question(
      `No column holds prices: ${quotedList(names, 12)} ${names.length > 1 ? 'hold' : 'holds'} dates or text. Add a column of numbers, or name it.`,
      [],
      ['value'],
    );
  }
  const empty = emptyColumns(table).find(
    (name) => rankOfWords(headerWords(name)) < Math.min(priceRank(variable), PRICE_WORDS.length),
  );
  const advice: Advice[] =
    empty === undefined || table.periodFields.length > 0
      ? []
      : [{ kind: 'unreadable', note: dataNote('price-column-empty', { column: empty, used: variable.name }) }];
  if (others.length === 0) return { variable, advice };
  const note = dataNote('value-guessed', { column: variable.name, others: some(others.map(({ name }) => name)) });
  return { variable, advice: [...advice, { kind: 'guess', note, fixes: valueFixes(others) }] };
}

export function guessWeight(table: Table): Variable | undefined {
  return variablesOf(table).find(({ name }) => QUANTITY.test(headerWords(name)) && !/price/i.test(name));
}

function labelFields(table: Table): Field[] {
  return table.fields.filter(({ role }) => role === 'text');
}

/** The columns of a grid that give one figure for each year: its total or mean, or that of a season. */
function yearlyFields(table: Table): Field[] {
  const dates = dateCandidates(table).map(({ field }) => field);
  const across = table.periodFields.flatMap(({ periods }) => periods.flatMap(partsNamed));
  if (table.periodFields.length === 0 || dates.length === 0 || across.includes('year')) return [];
  const isSeason = ({ periods }: Table['periodFields'][number]): boolean =>
    precisionOf(spellDate(cellText(periods[0]))?.plain ?? {}) === 'quarter';
  const seasons = table.periodFields.filter(isSeason).map(({ field }) => field);
  const others = table.fields.filter(
    (field) =>
      field.role === 'number' &&
      !dates.includes(field) &&
      !IDENTIFIER.test(field.words) &&
      !isSerialNumber(table, field),
  );
  return [...others, ...(2 * seasons.length < table.periodFields.length ? seasons : [])].sort(
    (a, b) => a.column - b.column,
  );
}

export function sumsUpYear(table: Table, field: Field): boolean {
  return cachedVariables(table, 'yearly', () => yearlyFields(table).map(ofField)).some(
    ({ fields }) => fields[0] === field,
  );
}

/** What there is to choose from without picking rows. */
export function measureNames(table: Table): string[] {
  if (table.periodFields.length === 0) return variableNames(table);
  return [...variablesOf(table), ...yearlyFields(table)].map(({ name }) => name);
}

/** Exactly, then without regard to spacing, then without its unit. */
function findMeasure(measures: Variable[], name: string): Variable | undefined {
  const keys = [matchKey, squeezed, (text: string) => squeezed(withoutUnit(text))];
  const matches = keys.map((key, i) =>
    measures.filter((each) => key(each.name) === (i === 0 ? matchKey(name) : squeezed(name) || name)),
  );
  return matches.find(({ length }) => length === 1)?.[0];
}

/** What there is to choose from. Where the dates run across, the rows are the variables, beside any several measures. */
export function variableNames(table: Table): string[] {
  const variables = variablesOf(table);
  if (table.periodFields.length === 0)
    return variables.filter(({ fields }) => !IDENTIFIER.test(fields[0].words)).map(({ name }) => name);
  const names = variables.map(({ name }) => name);
  const [labels] = labelFields(table);
  return labels ? [...(names.length > 1 ? names : []), ...groupsOf(table, labels).labels] : names;
}

type VariableOption = 'value' | 'weight' | 'deflate';

/**
 * The variable that a header, a letter or a row's label names.
 * @param base whose columns a label is looked up in
 * @param option the part of the choice that named it; none for a regressor
 */
export function findVariable(
  table: Table,
  name: string,
  base: Variable | undefined,
  option?: VariableOption,
): Variable {
  const isAcross = table.periodFields.length > 0;
  const measure = isAcross ? findMeasure(variablesOf(table), name) : undefined;
  if (measure) return measure;
  const isLabel = isAcross && labelFields(table).some((each) => groupsOf(table, each).find(name) !== undefined);
  const column = isLabel ? undefined : findField(isAcross ? yearlyFields(table) : table.fields, name);
  if (column?.role === 'number' || (column?.role === 'text' && column.kinds.includes(NUMBER))) return ofField(column);

  // A grid with its months running down has its yearly figures in rows.
  const labelled = table.fields.filter(
    ({ role }) => role === 'text' || (role === 'date' && isAcross && isSummaryLabel(name)),
  );
  const field = base && !column ? labelled.find((each) => groupsOf(table, each).find(name) !== undefined) : undefined;
  if (base && field) return { name, unit: base.unit, fields: base.fields, label: { field, value: name } };
  const period = findField(
    table.periodFields.map((each) => each.field),
    name,
  );
  // One year's spelling of a repeated name stands for all its years.
  const repeated =
    variablesOf(table).length > 1
      ? variablesOf(table).find(({ fields }) => period && fields.includes(period))
      : undefined;
  if (period) return (dateCandidates(table).length === 0 && repeated) || ofField(period);
  if (emptyColumns(table).some((header) => squeezed(header) === squeezed(name)) && !column)
    throw new Question(
      `Column ${quoted(name)} is empty. If it should hold formulas, they were never calculated. ${CALCULATE}`,
      [],
      option && [option],
    );
  const example = column && cellText(cellOf(column, table.rows[0]));
  const lead = column
    ? `Column ${quoted(column.name)} holds ${column.role === 'date' ? 'dates' : 'text'}${example ? `, such as ${quoted(example)}` : ''}, not numbers.`
    : `There is no column ${isAcross ? 'or row ' : ''}${quoted(name)}.`;
  throw unknownName(
    lead,
    column ? '' : name,
    [...new Set([...variableNames(table), ...yearlyFields(table).map((each) => each.name)])],
    'Choose one of them.',
    option,
    option && ((other) => ({ [option]: other })),
  );
}

/** The filters that pick a variable's rows: its own label replaces any filter on the same column. */
export function filtersFor(table: Table, { label }: Variable, where: Filters): Filters {
  if (!label) return where;
  const others = where.filter(({ column }) => findField(table.fields, column) !== label.field);
  return [...others, { column: label.field.name, value: label.value }];
}

/** The price's own label and a filter cannot both pick its rows. A regressor's label does replace the filter. */
export function refuseContradiction(table: Table, { label }: Variable, where: Filters = []): void {
  const contrary = where.find(
    ({ column, value }) =>
      label &&
      value !== '' &&
      findField(table.fields, column) === label.field &&
      labelKey(value) !== labelKey(label.value),
  );
  if (!label || !contrary) return;
  throw new Question(
    `The prices were asked for both ${quoted(label.value)} and ${quoted(contrary.value)} of ${quoted(label.field.name)}. Choose one.`,
    [
      { label: `Use ${label.value}`, change: { where: where.filter((each) => each !== contrary) } },
      { label: `Use ${contrary.value}`, change: { value: undefined } },
    ],
    ['value', 'where'],
  );
}
