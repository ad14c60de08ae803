import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { coefficientTables } from '@main/analyses/comparison/report/coefficient-table';
import { writeWordReport } from '@main/sheets/write/word';
import { modelLabel } from '@shared/model/label';
import { fitColumns } from '@shared/report/fit-columns';
import { formatRows } from '@shared/report/format';
import { forPaper, partsOf } from '@shared/report/paper';
import { caption, chartBlock, paragraph, tableBlock, warning } from '@shared/report/report';

const range = (count) => Array.from({ length: count }, (_, i) => i);
const table = (title, more = {}) => ({
  id: title,
  title,
  columns: [{ label: 'Model', kind: 'text' }],
  rows: [['naive']],
  ...more,
});
const charts = (name, count) =>
  range(count).map((i) => chartBlock({ id: `${name}${i}`, title: `${name} ${i}`, layers: [] }));
const report = {
  title: 'Fit of ar(1)',
  sections: [
    {
      id: 'a',
      title: 'Forecast',
      blocks: [...charts('Fan', 5), caption('The last fan…'), tableBlock(table('Steps', { detail: true }))],
    },
    { id: 'b', title: 'Checks', blocks: [warning('It failed.'), ...charts('Check', 5), tableBlock(table('Tests'))] },
  ],
};
const printed = (paper) =>
  paper.sections.map(({ blocks }) => blocks.map((block) => block.text ?? (block.table ?? block.chart).title));

test.each([
  ['ar(1)+egarch(1,1)+t', 'AR(1)-EGARCH(1,1)-t'],
  ['diff(1)+x(lag(a+b,1))+mar-arch(2;1,1;0,1)', 'I(1)-X(lag(a+b,1))-MAR-ARCH(2;1,1;0,1)'],
  ['snaive', 'Seasonal naive'],
])('%s is labelled %s', (model, label) => expect(modelLabel(model)).toBe(label));

test('a label replaces a whole model, and no part of another or plain word', () => {
  const blocks = [paragraph('ar(1) and ar(1)+garch(1,1) beat the naive forecast and var(1).'), tableBlock(table('T'))];
  const paper = forPaper({ ...report, sections: [{ id: 'a', title: 'A', blocks }] }, { labels: { 'AR(1)': 'M$&' } }, [
    'ar(1)',
    'ar(1)+garch(1,1)',
    'naive',
  ]);
  expect([paper.title, printed(paper)[0][0]]).toEqual([
    'Fit of M$&',
    'M$& and AR(1)-GARCH(1,1) beat the naive forecast and var(1).',
  ]);
  expect(paper.sections[0].blocks[1].table.rows).toEqual([['Naive']]);
});

test('the short report keeps a figure of each section, and names all that it leaves out', () => {
  expect(printed(forPaper(report, { short: true }))).toEqual([
    ['Fan 0'],
    ['It failed.', 'Check 0', 'Tests'],
    [
      'Tables, which the workbook has: Steps.',
      'Figures: Fan 1; Fan 2; Fan 3; Fan 4; Check 1; Check 2; Check 3; Check 4.',
    ],
  ]);
  const parts = partsOf(report, { short: true }).flatMap(({ key, isChosen }) => (isChosen ? key : []));
  expect(forPaper(report, { parts })).toEqual(forPaper(report, { short: true }));
});

test('a section that is asked for comes whole, and one that is left out keeps its warning', () => {
  const [forecast, omitted] = printed(forPaper(report, { sections: ['forecast'] }));
  expect([forecast.at(-1), omitted]).toEqual(['Steps', ['Sections: Checks.', 'It failed.']]);
  expect(() => forPaper(report, { sections: ['Other'] })).toThrow('It has "Forecast" and "Checks"');
});

test('models are columns, with stars at 10%, 5% and 1%', () => {
  const ranked = [
    { mu: 1.6, ar1: 1.7, sigma2: 2.6 },
    { mu: -2, ma1: 2.5, sigma2: 3 },
  ].map((estimates) => ({
    criteria: { logLik: -1519.674, aic: NaN, bic: NaN },
    fit: {
      model: 'm',
      fitted: { parameters: Object.entries(estimates).map(([name, estimate]) => ({ name, estimate, se: 1 })) },
    },
  }));
  expect(formatRows(coefficientTables({ ranked })[0]).slice(0, 5)).toEqual([
    ['mu', '1.60 (1)', '-2** (1)'],
    ['ar1', '1.70* (1)', ''],
    ['ma1', '', '2.50** (1)'],
    ['sigma2', '2.60*** (1)', '3*** (1)'],
    ['Log-likelihood', '-1519.67', '-1519.67'],
  ]);
});

const wide = (count) => ({
  id: 'wide',
  title: 'Wide',
  columns: [
    ...['Market', 'Month'].map((label) => ({ label, kind: 'text' })),
    ...range(count).map((i) => ({ label: `C${i}`, kind: 'integer' })),
  ],
  rows: ['Jan', 'Feb'].map((month) => ['Agra', month, ...range(count).map(() => 123_456)]),
});
const wordXml = async (...blocks) =>
  strFromU8(
    unzipSync(await writeWordReport({ title: 'R', sections: [{ id: 's', title: 'S', blocks }] }, []))[
      'word/document.xml'
    ],
  );

test('a wide table turns landscape before it is split, and a split one repeats its key columns', async () => {
  const shape = async (count) => {
    const xml = await wordXml(tableBlock(wide(count)), paragraph('After.'));
    return [xml.match(/<w:tbl>/g).length, xml.match(/(?<=w:orient=")\w+/g).join()];
  };
  expect([await shape(5), await shape(15), await shape(28)]).toEqual([
    [1, 'portrait'],
    [1, 'portrait,landscape,portrait'],
    [2, 'portrait,landscape,portrait'],
  ]);
  const panels = fitColumns(wide(20), { width: 80, gap: 2, narrowestText: 10, measure: (text) => text.length });
  expect(
    panels.map((columns) =>
      columns
        .slice(0, 2)
        .map(({ label }) => label)
        .join(),
    ),
  ).toEqual(Array(3).fill('Market,Month'));
});

test('the name of a function stands apart in a Word equation', async () => {
  const xml = await wordXml({ kind: 'equations', equations: [{ tex: String.raw`0.9\ln x + \exp(h)`, plain: '' }] });
  expect(xml.match(/(?<=<m:t [^>]*>)[^<]*/g).join('')).toBe('0.9\u2009ln\u2009x+exph');
});
