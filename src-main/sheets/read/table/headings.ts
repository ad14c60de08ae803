// Lines over blocks of figures, as columns: one for what the block is, and one for its date.
import { DATE, TEXT } from '../cells/kinds';
import { matchKey } from '../cells/text';
import type { Sheet } from '../workbook';
import type { Body, Heading } from './body';
import type { Field } from './fields';

function headingField(sheet: Sheet, headings: Heading[], name: string, role: 'text' | 'date'): Field {
  const cells = ['', ...new Set(headings.map(({ text }) => text))];
  const idOf = new Map(cells.map((text, id) => [text, id]));
  const ids = new Uint32Array(sheet.rowCount);
  headings.forEach(({ row, text }, index) => ids.fill(idOf.get(text) ?? 0, row, headings[index + 1]?.row));
  const kinds = new Uint8Array(cells.length).fill(role === 'date' ? DATE : TEXT, 1);
  return { column: -1, header: name, name, aliases: [], words: '', role, cells, kinds, ids };
}

/**
 * Headings such as `Market: Agra` name their own column.
 * @param taken the keys of the table's headers
 * @param ownName the header of a column that holds nothing but the headings
 */
function sectionField(sheet: Sheet, { headings }: Body, taken: Set<string>, ownName: string): Field {
  const plainName = ownName || (taken.has('section') ? 'Section heading' : 'Section');
  const [lead, name] = /^([^:=]+?) ?: ?(?=.)/.exec(headings[0].text) ?? [];
  if (!lead || taken.has(matchKey(name)) || !headings.every(({ text }) => text.startsWith(lead)))
    return headingField(sheet, headings, plainName, 'text');
  const labels = headings.map(({ row, text }) => ({ row, text: text.slice(lead.length) }));
  return { ...headingField(sheet, labels, name, 'text'), aliases: [plainName] };
}

export function headingFields(sheet: Sheet, body: Body, taken: Set<string>, ownName: string): Field[] {
  const { headings, periods, rows } = body;
  const hasSections = headings.length > 1 || headings[0]?.row > rows[0];
  // One date alone is that of the title.
  const hasPeriods = periods.some(({ text }) => text !== periods[0].text);
  return [
    ...(hasSections ? [sectionField(sheet, body, taken, ownName)] : []),
    ...(hasPeriods ? [headingField(sheet, periods, 'Date in heading', 'date')] : []),
  ];
}
