// Which sheets a workbook has, what they are called and what each holds.
import { fullText } from '@shared/notes';
import type { Block, Report, Section } from '@shared/report/report';
import { type PlainTable, withSeparateErrors } from '@shared/report/spreadsheet';
import type { Table } from '@shared/report/table';
import { printable, shortened } from '@shared/report/text';
import type { Line, SheetItem } from './sheet-layout';

interface SheetPlan {
  name: string;
  items: SheetItem[];
  /** The sheets that the first cells of the first table's rows lead to. */
  links?: string[];
}

const LONGEST_NAME = 31;
const LONGEST_STACKED_TABLE = 40;

const line = (style: Line['style'], text: string): Line => ({ text, style });
const notesOf = (table: PlainTable): Line[] => (table.notes?.length ? [line('note', table.notes.join(' '))] : []);
const spaced = (groups: SheetItem[][]): SheetItem[] =>
  groups.filter((group) => group.length > 0).flatMap((group, index) => (index > 0 ? [null, ...group] : group));

function proseOf(blocks: Block[]): Line[] {
  return blocks.flatMap((block) => {
    if (block.kind === 'equations') return block.equations.map(({ plain }) => line('body', plain));
    if (block.kind !== 'text') return [];
    if (block.tone === 'warning') return line('warning', `Warning: ${fullText(block)}`);
    return line(block.tone === 'note' ? 'note' : 'body', block.text);
  });
}

function tablesOf({ blocks }: Section): Table[] {
  return blocks.flatMap((block) => (block.kind === 'table' && block.table.columns.length > 0 ? block.table : []));
}

/** The header is row 1 and a blank row ends the data, which is what Excel's sort, R and pandas expect. */
function opening(table: PlainTable, name: string, prose: Line[]): SheetItem[][] {
  return [[table], [...(table.title === name ? [] : [line('note', table.title)]), ...notesOf(table)], prose];
}

/** Later tables stand below the first, but for long ones, which need a frozen header of their own. */
function sectionSheets(section: Section, warnings: Line[]): SheetPlan[] {
  const [first, ...later] = tablesOf(section).map(withSeparateErrors);
  const long = later.filter(({ rows }) => rows.length > LONGEST_STACKED_TABLE);
  const stacked = later.filter((table) => !long.includes(table));
  const groups = [
    ...opening(first, section.title, [...proseOf(section.blocks), ...warnings]),
    ...stacked.flatMap((table) => [[line('heading', table.title), table], notesOf(table)]),
  ];
  return [
    { name: section.title, items: spaced(groups) },
    ...long.map((table) => ({ name: table.title, items: spaced(opening(table, table.title, [])) })),
  ];
}

function aboutSheet({ title, subtitle, methods }: Report, sections: Section[]): SheetPlan {
  const titled = (heading: string, lines: Line[]): Line[] =>
    lines.length > 0 ? [line('heading', heading), ...lines] : [];
  const body = (texts: string[] = []): Line[] => texts.map((text) => line('body', text));
  const groups = [
    [line('title', title), ...(subtitle ? [line('note', subtitle)] : [])],
    ...sections.map((section) => titled(section.title, proseOf(section.blocks))),
    titled('Methods', body(methods?.paragraphs)),
    titled('References', body(methods?.references)),
  ];
  return { name: 'About', items: spaced(groups) };
}

function reportSheets(report: Report): SheetPlan[] {
  const hasTable = (section: Section): boolean => tablesOf(section).length > 0;
  const others = report.sections.filter((section) => !hasTable(section));
  // A warning must not wait on the last sheet.
  const warnings = proseOf(others.flatMap(({ blocks }) => blocks)).filter(({ style }) => style === 'warning');
  const sheets = report.sections
    .filter(hasTable)
    .flatMap((section, i) => sectionSheets(section, i === 0 ? warnings : []));
  return [...sheets, aboutSheet(report, others)];
}

/** Gives names that Excel accepts, each different from those given before in any letter case. */
function sheetNamer(): (title: string) => string {
  // Excel keeps this name for itself.
  const taken = new Set(['history']);
  return (title) => {
    const legal = printable(title)
      .replace(/[[\]/\\:*?\s]+/g, ' ')
      .replace(/^[' ]+|[' ]+$/g, '');
    for (let copy = 1; ; copy++) {
      const suffix = copy > 1 ? ` (${copy})` : '';
      const name = shortened(legal || 'Sheet', (text) => text.length + suffix.length <= LONGEST_NAME) + suffix;
      if (taken.has(name.toLowerCase())) continue;
      taken.add(name.toLowerCase());
      return name;
    }
  };
}

/** One report's sheets under their own titles; those of several are numbered, after a sheet of contents. */
export function planSheets(reports: Report[]): SheetPlan[] {
  const nameOf = sheetNamer();
  if (reports.length === 1) return reportSheets(reports[0]).map((sheet) => ({ ...sheet, name: nameOf(sheet.name) }));
  const entries = reports.flatMap((report, index) =>
    reportSheets(report).map(({ name, items }, part) => ({
      sheet: { name: nameOf(`${index + 1} ${name}`), items },
      description: part === 0 ? [report.title, report.subtitle ?? null] : [null, null],
    })),
  );
  const contents: PlainTable = {
    id: 'contents',
    title: 'Contents',
    columns: ['Sheet', 'Analysis', 'Details'].map((label) => ({ label, kind: 'text' })),
    rows: entries.map(({ sheet, description }) => [sheet.name, ...description]),
  };
  const sheets = entries.map(({ sheet }) => sheet);
  return [{ name: contents.title, items: [contents], links: sheets.map(({ name }) => name) }, ...sheets];
}
