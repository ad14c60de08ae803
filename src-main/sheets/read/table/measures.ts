// A name that is repeated under each period, or over each block, is rarely typed the same way every time.
import { squeezed, withoutUnit } from '../cells/text';
import { groupedBy } from '../tally';
import { type Cell, cellText } from '../workbook';

const MOST_SPELLINGS = 500;

/** A unit of a few letters, as in `(HA)`, must not pass for a footnote, as `(P)` does. */
const spellingKey = (name: string): string =>
  squeezed(
    name.replace(/[([](\p{L}{2,4})[)\]]/gu, (whole, word: string) =>
      /^(prov|est|rev)$/i.test(word) ? whole : ` ${word}`,
    ),
  );

interface Measured {
  periods: Cell[];
  measure: string;
}

/** `Output` for `Output 2019`, `2019-20 Output` or `Output (2019)`, under a period of 2019. */
function withoutOwnPeriod({ measure, periods }: Measured): string {
  const texts = periods.map(cellText);
  const years = texts.flatMap((text) => text.match(/(?<!\d)(19|20)\d\d(?!\d)/g) ?? []);
  const own = [
    ...years.map(
      (year) => String.raw`(?:fy ?)?(?:${year}|['’]${year.slice(2)}|${year.slice(2)}(?=[-/–]\d\d))(?:[-/–]\d{2,4})?`,
    ),
    ...texts.map((text) => text.replace(/[^\p{L}\p{M}\d]+/gu, '[^\\p{L}\\d]+')),
  ].reverse();
  const period = String.raw`(?:${own.join('|')})(?![-/–]?\d)`;
  const pattern = new RegExp(
    String.raw`\(${period}\)|(?:\b(?:in|for|during) |[-_,] ?)?(?<!\d|\p{L}(?=\p{L}))${period}(?!\p{L})[_:]?`,
    'giu',
  );
  return measure.replace(pattern, ' ').replace(/\s+/g, ' ').trim() || measure;
}

const nameKey = (name: string): string => spellingKey(withoutUnit(name));
const lettersOf = (name: string): string => [...spellingKey(name)].sort().join('');

/** One lacks the other's unit, or has two letters out of order. Units that differ make another measure. */
function areOne(a: string, b: string): boolean {
  const lacksUnit = nameKey(a) === nameKey(b) && (withoutUnit(a) === a || withoutUnit(b) === b);
  return lacksUnit || (nameKey(a).length > 3 && !/\d/.test(a) && lettersOf(a) === lettersOf(b));
}

/** The same columns, with one spelling for each thing that is measured: its commonest. */
export function withMeasuresUnified<Column extends Measured>(columns: Column[]): Column[] {
  const periodOf = ({ periods }: Measured): string => JSON.stringify(periods);
  const byName = (named: Column[]): Column[][] => [
    ...groupedBy(named, ({ measure }) => spellingKey(measure) || measure).values(),
  ];
  // A year that stands under other periods too is a base year.
  const recurring = new Set(byName(columns).flatMap((group) => (new Set(group.map(periodOf)).size > 1 ? group : [])));
  const named = columns.map((column) => ({
    ...column,
    measure: recurring.has(column) ? column.measure : withoutOwnPeriod(column),
  }));

  const spellings = [...groupedBy(named, ({ measure }) => measure).values()].sort((a, b) => b.length - a.length);
  const groups: { name: string; periods: Set<string> }[] = [];
  for (const spelling of spellings.length > MOST_SPELLINGS ? [] : spellings) {
    const [{ measure }, periods] = [spelling[0], spelling.map(periodOf)];
    const open = groups.filter((group) => !periods.some((period) => group.periods.has(period)));
    const same = open.filter(({ name }) => spellingKey(name) === spellingKey(measure));
    const like = same.length > 0 ? same : open.filter(({ name }) => areOne(name, measure));
    const group = like.length === 1 ? like[0] : groups[groups.push({ name: measure, periods: new Set() }) - 1];
    for (const period of periods) group.periods.add(period);
    for (const column of spelling) column.measure = group.name;
  }
  return named;
}
