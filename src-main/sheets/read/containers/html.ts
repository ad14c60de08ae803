import { Parser } from 'htmlparser2';
import { type Sheet, SheetBuilder } from '../workbook';

const UNSEEN = new Set(['script', 'style', 'title', 'sup']);
const BREAKS = new Set(['br', 'p', 'div', 'li']);
const LARGEST_SPAN = 1000;

function span(attribute: string | undefined): number {
  return Math.min(LARGEST_SPAN, Math.max(1, parseInt(attribute ?? '') || 1));
}

class HtmlTable {
  readonly builder: SheetBuilder;
  /** For each column, the first row that no cell from above reaches into. */
  private readonly freeFrom: number[] = [];
  readonly hiddenRows: number[] = [];
  private row = -1;
  private column = 0;
  private cell?: { text: string; rows: number; columns: number };

  constructor(earlier: Sheet[]) {
    this.builder = new SheetBuilder(earlier);
  }

  startRow(attributes: Record<string, string> = {}): void {
    this.endCell();
    this.row += 1;
    this.column = 0;
    if ('hidden' in attributes || /display: ?none/i.test(attributes.style ?? '')) this.hiddenRows.push(this.row);
  }

  startCell(attributes: Record<string, string>): void {
    this.endCell();
    if (this.row < 0) this.startRow();
    this.cell = { text: '', rows: span(attributes.rowspan), columns: span(attributes.colspan) };
  }

  write(text: string): void {
    if (this.cell) this.cell.text += text;
  }

  /** A cell that spans rows belongs to each of them. */
  endCell(): void {
    if (!this.cell) return;
    const { text, rows, columns } = this.cell;
    while (this.freeFrom[this.column] > this.row) this.column += 1;
    for (let i = 0; i < rows; i++) this.builder.set(this.row + i, this.column, text.replace(/\s+/g, ' '));
    for (let i = 0; i < columns; i++) this.freeFrom[this.column++] = this.row + rows;
    this.cell = undefined;
  }
}

/** Each table of a page or of a clipboard fragment becomes a sheet. */
export function readHtml(html: string): Sheet[] {
  const sheets: Sheet[] = [];
  const open: HtmlTable[] = [];
  let unseen = 0;
  const closeTable = (): void => {
    const table = open.pop();
    table?.endCell();
    const sheet = table?.builder.finish(`Table ${sheets.length + 1}`);
    if (sheet?.rowCount) sheets.push(table?.hiddenRows.length ? { ...sheet, hiddenRows: table.hiddenRows } : sheet);
  };
  const parser = new Parser({
    onopentag(tag, attributes): void {
      // A fragment from the clipboard may start at its first row.
      if (tag === 'table' || (tag === 'tr' && open.length === 0)) open.push(new HtmlTable(sheets));
      if (tag === 'tr') open.at(-1)?.startRow(attributes);
      else if (tag === 'td' || tag === 'th') open.at(-1)?.startCell(attributes);
      else if (BREAKS.has(tag)) open.at(-1)?.write(' ');
      else if (UNSEEN.has(tag)) unseen += 1;
    },
    ontext(text): void {
      if (unseen === 0) open.at(-1)?.write(text);
    },
    onclosetag(tag): void {
      if (tag === 'table') closeTable();
      else if (tag === 'td' || tag === 'th') open.at(-1)?.endCell();
      else if (UNSEEN.has(tag)) unseen -= 1;
    },
  });
  parser.end(html);
  while (open.length > 0) closeTable();
  return sheets;
}
