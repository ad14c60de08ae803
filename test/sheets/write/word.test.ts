import { strFromU8, unzipSync } from 'fflate';
import { DomUtils, parseDocument } from 'htmlparser2';
import { describe, expect, test } from 'vitest';
import { writeWordReport } from '@main/sheets/write/word';
import { lead } from '@shared/report/report';
import { fanChart, forecastTable, MARKET, parameterTable, reportOf, sectionOf, tableOf } from '../../support/report';

const all = (name, node) => DomUtils.getElementsByTagName(name, node);
const textOf = (node) => DomUtils.textContent(node);
const rowsOf = (table) => all('w:tr', table).map((row) => all('w:tc', row).map(textOf));
const figureOf = (chartId, width = 600) => ({ chartId, png: new TextEncoder().encode(chartId), width, height: 300 });

async function readBack(report, figures = []) {
  const files = unzipSync(await writeWordReport(report, figures));
  const body = parseDocument(strFromU8(files['word/document.xml']), { xmlMode: true });
  const styled = (style) =>
    all('w:p', body)
      .filter((p) => all('w:pStyle', p)[0]?.attribs['w:val'] === style)
      .map(textOf);
  return { files, body, styled };
}

test('has the title, sentences, numbered tables and figures, methods and references', async () => {
  const half = (id) => ({ ...fanChart(), id, title: id, size: 'half' });
  const report = {
    ...reportOf(
      sectionOf('Forecast', lead('Prices rise.'), fanChart(), forecastTable),
      sectionOf('Fitted', { ...forecastTable, detail: true }, half('undrawn')),
      sectionOf('Model', parameterTable, half('left'), half('right')),
    ),
    methods: { paragraphs: ['We fitted it.'], references: ['Engle (1982).'] },
  };
  const { files, body, styled } = await readBack(
    report,
    ['fan', 'left', 'right'].map((id) => figureOf(id)),
  );
  expect(styled('Title')).toEqual(['Onion']);
  expect(styled('Heading1')).toEqual(['Forecast', 'Model', 'Methods', 'References']);
  expect(styled('BodyText')).toEqual(['Prices rise.', 'We fitted it.']);
  expect(styled('Bibliography')).toEqual(['Engle (1982).']);
  expect(styled('Caption')).toEqual([
    'Figure 1. Forecast with its limits',
    'Table 1. Forecast',
    'Table 2. Parameters',
    'Figure 2. left',
    'Figure 3. right',
  ]);
  expect(rowsOf(all('w:tbl', body)[1])).toEqual([
    ['Parameter', 'Estimate', 'p', 'GARCH'],
    ['const', '123.5', '<0.0001', '1.50 (0.25)'],
    ['=1+1', '−0.01235', '0.2500', '−12.00'],
  ]);
  const pictures = Object.keys(files).filter((name) => name.endsWith('.png'));
  expect(pictures.map((name) => strFromU8(files[name])).sort()).toEqual(['fan', 'left', 'right']);
  // 360,000 units make a centimetre; the text is 16 cm wide.
  expect(all('wp:extent', body).map(({ attribs }) => Math.round(attribs.cx / 360_000))).toEqual([16, 8, 8]);
});

test('a wide table fits the page, in panels that repeat its names and lose no number', async () => {
  const values = Array.from({ length: 24 }, (_, i) => 10_001 + i);
  const columns = [
    { label: 'Market', kind: 'text' },
    ...values.map((_, i) => ({ label: `RMSE at step ${i}`, kind: 'number' })),
  ];
  const { body } = await readBack(reportOf(sectionOf('Wide', tableOf(columns, [[MARKET, ...values]]))));
  const panels = all('w:tbl', body);
  for (const panel of panels) {
    const twips = all('w:gridCol', panel).reduce((sum, { attribs }) => sum + Number(attribs['w:w']), 0);
    expect(twips).toBeLessThanOrEqual(14_004);
    expect(rowsOf(panel)[1][0]).toBe(MARKET);
  }
  expect(panels.flatMap((panel) => rowsOf(panel)[1].slice(1)).map(Number)).toEqual(values);
});

test('characters that XML forbids never reach the file', async () => {
  const name = 'a\0<b>&\x1b\ufffe';
  const table = tableOf([{ label: name, kind: 'text' }], [[name]], { title: name, notes: [name] });
  const { files, styled } = await readBack({ title: name, sections: [sectionOf(name, lead(name), table)] });
  expect(styled('Title')).toEqual(['a <b>& ']);
  expect(strFromU8(files['word/document.xml']) + strFromU8(files['docProps/core.xml'])).not.toMatch(/[\p{Cc}\ufffe]/u);
});

describe('equations', () => {
  const equationIn = (tex) =>
    readBack(reportOf(sectionOf('Model', { kind: 'equations', equations: [{ tex, plain: 'plain' }] })));

  /** Word's structure in short: `sSub[y|t]` is y with the subscript t. */
  function outline(node) {
    if (node.name === 'm:r') return textOf(node);
    const parts = node.children.filter(({ name }) => !name.endsWith('Pr'));
    const structure = parts.some(({ name }) => name === 'm:e' || name === 'm:num');
    return structure ? `${node.name.slice(2)}[${parts.map(outline).join('|')}]` : parts.map(outline).join('');
  }

  test.each([
    ['\\sigma_t^2 = \\underset{(0.01)}{0.25}e_{t-1}', 'sSubSup[σ|t|2]=limLow[0.25|d[0.01]]sSub[e|t−1]'],
    ['(1-B)^{12}\\log y', 'sSup[d[1−B]|12]\u2009log\u2009y'],
    ['\\sum_{k=1}^{K} a(x+y) + b', 'nary[k=1|K|ad[x+y]]+b'],
    ['\\Phi\\left(\\frac{\\hat{x}}{\\sqrt{h}}\\right)', 'Φd[f[acc[x]|rad[|h]]]'],
    ['\\text{पुणे \\& <b>}', 'पुणे\u00a0&\u00a0<b>'],
  ])('%s is a Word equation, with text for other readers', async (tex, expected) => {
    const { body } = await equationIn(tex);
    expect(outline(all('m:oMath', body)[0])).toBe(expected);
    expect(textOf(all('mc:Fallback', body))).toBe('plain');
  });

  test.each(['\\boxed{x}', '\\nonsense{'])('%s falls back to text', async (tex) => {
    expect((await equationIn(tex)).styled('Equation')).toEqual(['plain']);
  });
});
