import { columnDecimals, formatRows, isNumeric } from './format';
import { spreadsheetValue, TEXT_FORMAT } from './spreadsheet';
import type { Cell, Column, Table } from './table';
import { escapeMarkup, printable } from './text';

const RULE = '1pt solid #000';
/** The HTML of a larger table would run to tens of megabytes; Excel takes the plain form. */
const MOST_HTML_CELLS = 100_000;
const STARTS_A_FORMULA = /^\s*[=+\-@]/;

/** Word shows the text. Excel (x:, mso-) and LibreOffice (sd) also take the type, the format and every digit. */
function cellHtml(tag: string, text: string, number: number | undefined, format: string, style: string): string {
  const typing = number === undefined ? 'x:str' : `x:num="${number}" sdval="${number}"`;
  const css = `mso-number-format:'${format.replace(/[@;"]/g, '\\$&')}';padding:1pt 6pt;${style}`;
  const attributes = `${typing} sdnum="1033;0;${escapeMarkup(format)}" style="${escapeMarkup(css)}"`;
  return `<${tag} ${attributes}>${escapeMarkup(printable(text))}</${tag}>`;
}

function html(table: Table, printed: string[][]): string {
  const decimals = table.columns.map((_, i) => columnDecimals(table, i));
  const align = (column: Column): string => `text-align:${isNumeric(column) ? 'right' : 'left'};`;
  const header = table.columns.map((column) =>
    cellHtml('th', column.label, undefined, TEXT_FORMAT, `${align(column)}border-top:${RULE};border-bottom:${RULE}`),
  );
  const body = table.rows.map((row, r) => {
    const weight = table.highlight?.includes(r) ? 'font-weight:bold;' : '';
    const rule = r === table.rows.length - 1 ? `border-bottom:${RULE}` : '';
    return table.columns.map((column, i) => {
      const cell = row[i];
      const typed = typeof cell === 'number' ? spreadsheetValue(cell, column, decimals[i]) : null;
      const number = typeof typed?.value === 'number' ? typed.value : undefined;
      return cellHtml('td', printed[r][i], number, typed?.format ?? TEXT_FORMAT, align(column) + weight + rule);
    });
  });
  const rows = (cells: string[][]): string => cells.map((row) => `<tr>${row.join('')}</tr>`).join('\n');
  return (
    '<html xmlns:x="urn:schemas-microsoft-com:office:excel"><head><meta charset="utf-8"></head><body>' +
    `<table style="border-collapse:collapse"><thead>${rows([header])}</thead><tbody>${rows(body)}</tbody></table>` +
    '</body></html>'
  );
}

/** Plain text has no types, so an apostrophe keeps a spreadsheet from calculating a user's text. */
function field(cell: Cell | undefined, printed: string): string {
  const text = printable(printed);
  const isNumber = typeof cell === 'number' || (typeof cell === 'object' && Number.isFinite(Number(text)));
  const safe = !isNumber && STARTS_A_FORMULA.test(text) ? `'${text}` : text;
  return safe.startsWith('"') ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** A table in the two forms that a paste looks for, by their media types. */
export function clipboardForms(table: Table): Record<string, string> {
  const printed = formatRows(table);
  const lines = [
    table.columns.map(({ label }) => field(label, label)),
    ...printed.map((row, r) => row.map((text, i) => field(table.rows[r][i], text))),
  ];
  const plain = { 'text/plain': lines.map((line) => line.join('\t')).join('\n') };
  return table.rows.length * table.columns.length > MOST_HTML_CELLS
    ? plain
    : { ...plain, 'text/html': html(table, printed) };
}
