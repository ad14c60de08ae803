import type { Wording } from '../notes';
import type { Picture } from './chart';
import type { Table } from './table';

/** The same mathematics for typesetting (KaTeX) and for plain text. */
export interface Notation {
  tex: string;
  plain: string;
}

export type Block =
  /** `lead` is the one sentence that a reader should take away. A `warning` keeps its fact, advice and remedy apart. */
  | ({ kind: 'text'; tone?: 'lead' | 'warning' | 'note'; aboutCharts?: true } & Wording)
  | { kind: 'equations'; equations: Notation[] }
  | { kind: 'table'; table: Table }
  | { kind: 'chart'; chart: Picture };

/** A part of a report. In a workbook, each section that has a table is a sheet named by its title. */
export interface Section {
  id: string;
  title: string;
  blocks: Block[];
  /** On paper, the section is a short entry with this picture at its side. */
  beside?: Picture;
}

/** What was fitted, in prose fit for a paper, and the works to cite for it. */
export interface Methods {
  paragraphs: string[];
  references: string[];
}

export interface Letterhead {
  institute?: string;
  logo?: Uint8Array;
  signatory?: string;
}

export interface Report {
  letterhead?: Letterhead;
  title: string;
  subtitle?: string;
  sections: Section[];
  methods?: Methods;
  /** On paper, the names of its models by their text, unless the user gives others. */
  labels?: Record<string, string>;
}

export const lead = (text: string): Block => ({ kind: 'text', text, tone: 'lead' });
export const paragraph = (text: string): Block => ({ kind: 'text', text });
export const warning = (wording: string | Wording): Block => ({
  kind: 'text',
  tone: 'warning',
  ...(typeof wording === 'string' ? { text: wording } : wording),
});
export const note = (text: string): Block => ({ kind: 'text', text, tone: 'note' });
export const tableBlock = (table: Table): Block => ({ kind: 'table', table });
/** A note that means nothing where charts are not shown. */
export const caption = (text: string): Block => ({ kind: 'text', text, tone: 'note', aboutCharts: true });
export const chartBlock = (chart: Picture): Block => ({ kind: 'chart', chart });
