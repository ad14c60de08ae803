import {
  AlignmentType,
  Document,
  Footer,
  HeadingLevel,
  ImageRun,
  type ISectionOptions,
  Packer,
  PageNumber,
  PageOrientation,
  Paragraph,
  SimpleField,
  type Table as WordTable,
  TextRun,
} from 'docx';
import type { Figure, Picture } from '@shared/report/chart';
import { type Group, groupBlocks } from '@shared/report/groups';
import type { Report, Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import { printable } from '@shared/report/text';
import { equationParagraph } from './word-equation';
import { letterheadContent, signatureContent } from './word-letterhead';
import { HALF_WIDTH, PAGE, STYLES, TEXT_WIDTH } from './word-styles';
import { sideBySide, tablePanels, twoAbreast } from './word-table';

type Content = Paragraph | WordTable;

/** What is used up as the document is written. */
interface Progress {
  numbers: { Table: number; Figure: number };
  figures: Figure[];
  /** What stands on landscape pages. */
  landscape: Set<Content>;
}

const TWIPS_PER_PIXEL = 15;

const styled = (style: string, text: string): Paragraph => new Paragraph({ style, text: printable(text) });

function headed(title: string, content: Content[], { landscape }: Progress): Content[] {
  if (content.length === 0) return [];
  const heading = new Paragraph({ heading: HeadingLevel.HEADING_1, text: printable(title) });
  // A heading, with at most a sentence, is not left behind by its table.
  const opening = content.slice(0, 2).findIndex((each) => landscape.has(each));
  if (opening >= 0) for (const each of [heading, ...content.slice(0, opening)]) landscape.add(each);
  return [heading, ...content];
}

/** Numbered by a field, so that Word can renumber it and refer to it in the user's own paper. */
function caption(kind: keyof Progress['numbers'], title: string, { numbers }: Progress): Paragraph {
  const bold = (text: string): TextRun => new TextRun({ text, bold: true });
  const number = new SimpleField(`SEQ ${kind} \\* ARABIC`);
  number.addChildElement(bold(String(++numbers[kind])));
  return new Paragraph({
    style: 'Caption',
    keepNext: kind === 'Table',
    spacing: kind === 'Figure' ? { before: 40, after: 160 } : undefined,
    children: [bold(`${kind} `), number, bold('. '), new TextRun(printable(title))],
  });
}

function tableContent(table: Table, progress: Progress): Content[] {
  if (table.detail || table.columns.length === 0) return [];
  const heading = caption('Table', table.title, progress);
  const continued = (): Paragraph =>
    new Paragraph({ style: 'Caption', keepNext: true, text: `Table ${progress.numbers.Table}, continued` });
  const { panels, isLandscape } = tablePanels(table);
  const content = [
    ...panels.flatMap((panel, index) => [index === 0 ? heading : continued(), panel]),
    ...(table.notes?.length ? [styled('Note', table.notes.join(' '))] : []),
    // Word has no space after a table, and would join it to a table that follows.
    new Paragraph({ spacing: { line: 100, lineRule: 'exact' } }),
  ];
  if (isLandscape) for (const each of content) progress.landscape.add(each);
  return content;
}

function pictureContent(chart: Picture, room: number, progress: Progress): Paragraph[] {
  const index = progress.figures.findIndex(({ chartId }) => chartId === chart.id);
  if (index < 0) return [];
  const [{ png, width, height }] = progress.figures.splice(index, 1);
  const scale = Math.min(1, room / TWIPS_PER_PIXEL / width);
  const title = printable(chart.title);
  const image = new ImageRun({
    type: 'png',
    data: png,
    transformation: { width: scale * width, height: scale * height },
    altText: { name: title, title, description: title },
  });
  return [new Paragraph({ style: 'Figure', children: [image] })];
}

function figureContent(chart: Picture, room: number, progress: Progress): Paragraph[] {
  return pictureContent(chart, room, progress).flatMap((picture) => [
    picture,
    caption('Figure', chart.title, progress),
  ]);
}

function narrowFigures(charts: Picture[], progress: Progress): Content[] {
  const figures = charts.map((chart) => figureContent(chart, HALF_WIDTH, progress)).filter((parts) => parts.length > 0);
  if (figures.length < 2) return figures.flat();
  return [twoAbreast(figures)];
}

function groupContent(group: Group, progress: Progress): Content[] {
  switch (group.kind) {
    case 'text':
      if (group.tone === 'warning') return [styled('Warning', `Warning: ${group.text}`)];
      return [styled(group.tone === 'note' ? 'Note' : 'BodyText', group.text)];
    case 'equations':
      return group.equations.map(equationParagraph);
    case 'tables':
      return group.tables.flatMap((table) => tableContent(table, progress));
    case 'charts':
      if (group.size) return narrowFigures(group.charts, progress);
      return group.charts.flatMap((chart) => figureContent(chart, TEXT_WIDTH, progress));
  }
}

function sectionContent({ title, blocks, beside }: Section, progress: Progress): Content[] {
  if (!beside)
    return headed(
      title,
      groupBlocks(blocks).flatMap((group) => groupContent(group, progress)),
      progress,
    );
  const content = blocks.flatMap((block) => (block.kind === 'text' ? styled('Entry', block.text) : []));
  const heading = new Paragraph({ heading: HeadingLevel.HEADING_2, text: printable(title) });
  return [sideBySide([heading, ...content], pictureContent(beside, HALF_WIDTH, progress))];
}

async function figuresOf(reports: Report[]): Promise<Figure[]> {
  const { drawFigure } = await import('./figures');
  const figures: Figure[] = [];
  for (const { blocks, beside } of reports.flatMap(({ sections }) => sections)) {
    if (beside) figures.push(await drawFigure(beside));
    for (const block of blocks) if (block.kind === 'chart') figures.push(await drawFigure(block.chart));
  }
  return figures;
}

function reportContent(report: Report, progress: Progress): Content[] {
  const { paragraphs = [], references = [] } = report.methods ?? {};
  return [
    ...letterheadContent(report.letterhead),
    styled('Title', report.title),
    ...(report.subtitle ? [styled('Subtitle', report.subtitle)] : []),
    ...report.sections.flatMap((section) => sectionContent(section, progress)),
    ...headed(
      'Methods',
      paragraphs.map((text) => styled('BodyText', text)),
      progress,
    ),
    ...headed(
      'References',
      references.map((text) => styled('Bibliography', text)),
      progress,
    ),
    ...signatureContent(report.letterhead),
  ];
}

/** The content cut wherever the orientation of the page changes. */
function runsOfPages(content: Content[], { landscape }: Progress): Content[][] {
  const runs: Content[][] = [];
  content.forEach((each, index) => {
    if (index === 0 || landscape.has(each) !== landscape.has(content[index - 1])) runs.push([]);
    runs[runs.length - 1].push(each);
  });
  return runs;
}

/**
 * A Word document of one report or several, each from a new page. `detail` tables are left out.
 * @param figures the charts, if they have been drawn elsewhere; a chart that is not among them is then left out
 */
export async function writeWordReport(given: Report | Report[], figures?: Figure[]): Promise<Uint8Array> {
  const reports = [given].flat();
  const progress: Progress = {
    numbers: { Table: 0, Figure: 0 },
    figures: [...(figures ?? (await figuresOf(reports)))],
    landscape: new Set(),
  };
  const { width, height, margin } = PAGE;
  const pageOf = ([first]: Content[]): ISectionOptions['properties'] => {
    const orientation = progress.landscape.has(first) ? PageOrientation.LANDSCAPE : PageOrientation.PORTRAIT;
    return {
      page: {
        size: { width, height, orientation },
        margin: { top: margin, right: margin, bottom: margin, left: margin },
      },
    };
  };
  const pageNumber = new Paragraph({
    alignment: AlignmentType.CENTER,
    children: [new TextRun({ children: [PageNumber.CURRENT] })],
  });
  const document = new Document({
    title: printable(reports[0].title),
    creator: 'Agrivol',
    lastModifiedBy: 'Agrivol',
    styles: STYLES,
    sections: reports
      .flatMap((report) => runsOfPages(reportContent(report, progress), progress))
      .map((children) => ({
        properties: pageOf(children),
        footers: { default: new Footer({ children: [pageNumber] }) },
        children,
      })),
  });
  return new Uint8Array(await Packer.toBuffer(document));
}
