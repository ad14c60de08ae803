// A report as it goes into a paper: the parts that were chosen, with models under their labels, and a word on the rest.

import { z } from 'zod';
import { LIMITS } from '../limits';
import { modelLabel } from '../model/label';
import { Refusal } from '../refusal';
import { type Block, note, type Report, type Section } from './report';
import { listed } from './text';

const text = z.string().max(LIMITS.modelTextLength);
export const modelLabelsSchema = z.record(text, z.string().trim().min(1).max(100));

export const paperOptionsSchema = z
  .strictObject({
    /** A report with many figures keeps the first of each section. */
    short: z.boolean(),
    /** By id or title. Only these are printed, each whole. */
    sections: z.array(text).max(100),
    /** The keys of exactly the parts to print. */
    parts: z.array(text).max(5000),
    /** By model text. */
    labels: modelLabelsSchema,
  })
  .partial();
export type PaperOptions = z.infer<typeof paperOptionsSchema>;

/** A section, or a table or figure of the section before it. */
export interface PaperPart {
  key: string;
  kind: 'section' | 'table' | 'chart';
  title: string;
  /** Of a table. */
  rows?: number;
  isChosen: boolean;
}

const MOST_FIGURES = 8;
const MOST_NAMED = 30;

const keyOf = (section: Section, index: number): string => `${section.id}/${index}`;

function namedSections({ sections }: Report, names: string[]): Section[] {
  return names.flatMap((name) => {
    const found = sections.filter(({ id, title }) => [id, title.toLowerCase()].includes(name.toLowerCase()));
    if (found.length > 0) return found;
    throw new Refusal(
      `The report has no section "${name}". It has ${listed(sections.map(({ title }) => `"${title}"`))}.`,
    );
  });
}

export function partsOf(report: Report, { short, sections, parts }: PaperOptions): PaperPart[] {
  const isChart = ({ kind }: Block): boolean => kind === 'chart';
  const isTrimmed = short && report.sections.flatMap(({ blocks }) => blocks.filter(isChart)).length > MOST_FIGURES;
  const named = sections && namedSections(report, sections);
  const keys = parts && new Set(parts);
  return report.sections.flatMap((section) => {
    const isChosen = keys?.has(section.id) ?? named?.includes(section) ?? true;
    const inner = section.blocks.flatMap((block, index): PaperPart[] => {
      const key = keyOf(section, index);
      const chosen = (usually: boolean): boolean => isChosen && (keys?.has(key) ?? usually);
      if (block.kind === 'table') {
        const { title, rows, detail } = block.table;
        return [{ key, kind: 'table', title, rows: rows.length, isChosen: chosen(!detail || Boolean(named)) }];
      }
      if (block.kind !== 'chart') return [];
      const isFirst = section.blocks.findIndex(isChart) === index;
      const isPanel = 'isPanel' in block.chart;
      return [{ key, kind: 'chart', title: block.chart.title, isChosen: chosen(isFirst || isPanel || !isTrimmed) }];
    });
    return [{ key: section.id, kind: 'section', title: section.title, isChosen }, ...inner];
  });
}

function chosenSection(section: Section, chosen: Set<string>): Section {
  const isPrinted = (block: Block, index: number): boolean =>
    (block.kind !== 'table' && block.kind !== 'chart') || chosen.has(keyOf(section, index));
  const hasAllCharts = section.blocks.every((block, index) => block.kind !== 'chart' || isPrinted(block, index));
  const blocks = section.blocks
    .filter((block, index) => isPrinted(block, index) && (hasAllCharts || block.kind !== 'text' || !block.aboutCharts))
    .map((block): Block => (block.kind === 'table' ? { ...block, table: { ...block.table, detail: false } } : block));
  return { ...section, blocks };
}

/** Names what was left out. The warnings of a section that is left out are printed all the same. */
function omissions(report: Report, parts: PaperPart[]): Section[] {
  const dropped = report.sections.filter(({ id }) => parts.some(({ key, isChosen }) => key === id && !isChosen));
  const isWithin = ({ key }: PaperPart): boolean => dropped.some(({ id }) => key.startsWith(`${id}/`));
  const sentence = (kind: PaperPart['kind'], opening: string): Block[] => {
    const titles = [
      ...new Set(
        parts.filter((part) => part.kind === kind && !part.isChosen && !isWithin(part)).map(({ title }) => title),
      ),
    ];
    const more = titles.length > MOST_NAMED ? `; and ${titles.length - MOST_NAMED} more` : '';
    return titles.length > 0 ? [note(`${opening}: ${titles.slice(0, MOST_NAMED).join('; ')}${more}.`)] : [];
  };
  const blocks = [
    ...sentence('section', 'Sections'),
    ...sentence('table', 'Tables, which the workbook has'),
    ...sentence('chart', 'Figures'),
    ...dropped.flatMap((section) =>
      section.blocks.filter((block) => block.kind === 'text' && block.tone === 'warning'),
    ),
  ];
  return blocks.length > 0 ? [{ id: 'omitted', title: 'Not in this report', blocks }] : [];
}

const folded = (model: string): string => model.toLowerCase().replace(/\s/g, '');

export function refuseStrayLabels({ labels = {} }: PaperOptions, models: string[]): void {
  const stray = Object.keys(labels).find((model) => !models.map(folded).includes(folded(model)));
  if (stray)
    throw new Refusal(`No model "${stray}" was fitted, so it cannot be labelled. The models are ${listed(models)}.`);
}

/** A model whose text is a plain word, such as `naive`, is renamed only where it stands alone. */
function labeller(models: string[], labels: Record<string, string>): (words: string) => string {
  const given = new Map(Object.entries(labels).map(([model, label]) => [folded(model), label]));
  const names = new Map(models.map((model) => [model, given.get(folded(model)) ?? modelLabel(model)]));
  const compound = models.filter((model) => /[(+]/.test(model)).sort((a, b) => b.length - a.length);
  const escaped = compound.map((model) => model.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  const pattern = new RegExp(String.raw`(?<![\w+-])(?:${escaped.join('|') || '(?!)'})(?![\w+([])`, 'g');
  return (words) => names.get(words) ?? words.replace(pattern, (model) => names.get(model) ?? model);
}

function labelled<Value>(value: Value, label: (words: string) => string): Value {
  if (typeof value === 'string') return label(value) as Value;
  if (Array.isArray(value)) return value.map((each: unknown) => labelled(each, label)) as Value;
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value;
  const entries = Object.entries(value).map(([key, each]) => [key, key === 'id' ? each : labelled(each, label)]);
  return Object.fromEntries(entries) as Value;
}

/** @param models the texts of the models that the report speaks of */
export function forPaper(report: Report, options: PaperOptions = {}, models: string[] = []): Report {
  const parts = partsOf(report, options);
  const chosen = new Set(parts.filter(({ isChosen }) => isChosen).map(({ key }) => key));
  const sections = report.sections.filter(({ id }) => chosen.has(id)).map((section) => chosenSection(section, chosen));
  const label = labeller(models, { ...report.labels, ...options.labels });
  return {
    ...labelled({ ...report, sections: [] }, label),
    // The settings keep the model text, by which the results can be had again.
    sections: [...sections, ...omissions(report, parts)].map((each) =>
      each.id === 'settings' ? each : labelled(each, label),
    ),
  };
}
