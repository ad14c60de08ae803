// What a zipped workbook holds but does not show. SheetJS reports it only at a cost, or for ods not at all.

export interface Unshown {
  /** Some row or column of an xlsx file is hidden. */
  hidesLines: boolean;
  /** Some formula has no value, or the 0 that a program writes in place of one. */
  lacksValues: boolean;
  /** The file asks to be calculated when it is opened. */
  isUncalculated: boolean;
  /** Of an ods file, for each sheet. */
  hidden: { rows: number[]; columns: number[] }[];
}

const WITHOUT_VALUE = /(<\/(\w+:)?f>|<(\w+:)?f\b[^<>]*\/>)\s*(<(\w+:)?v ?\/>|<(\w+:)?v>0?<\/(\w+:)?v>)?\s*<\/(\w+:)?c>/;
// An ods file pads its sheets with one run of a million empty rows.
const LONGEST_RUN = 100_000;

function hiddenInOds(content: string): Unshown['hidden'] {
  const sheets: Unshown['hidden'] = [];
  const next = { rows: 0, columns: 0 };
  for (const [tag, kind] of content.matchAll(/<table:table(-row|-column)?(?: [^<>]*)?>/g)) {
    if (!kind) {
      sheets.push({ rows: [], columns: [] });
      next.rows = next.columns = 0;
      continue;
    }
    const lines = kind === '-row' ? 'rows' : 'columns';
    const count = Number(/-repeated="(\d+)"/.exec(tag)?.[1] ?? 1);
    const found = sheets.at(-1)?.[lines] ?? [];
    if (/visibility="(collapse|filter)"/.test(tag) && count < LONGEST_RUN && found.length < 10 * LONGEST_RUN)
      for (let i = 0; i < count; i++) found.push(next[lines] + i);
    next[lines] += count;
  }
  return sheets;
}

/** Adds what one part of the archive shows. */
export function inspectPart(found: Unshown, name: string, content: Buffer): void {
  const has = (...texts: string[]): boolean => texts.some((text) => content.includes(text));
  if (/workbook\.xml$/i.test(name)) found.isUncalculated = has('fullCalcOnLoad="1"', 'fullCalcOnLoad="true"');
  if (name === 'content.xml' && has('table:visibility')) found.hidden = hiddenInOds(content.toString('latin1'));
  if (!/worksheets\/[^/]*\.xml$/i.test(name)) return;
  found.hidesLines ||= has(' hidden="1"', ' hidden="true"');
  found.lacksValues ||= has('</f>', ':f>') && WITHOUT_VALUE.test(content.toString('latin1'));
}
