import { Resvg } from '@resvg/resvg-wasm';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { typefacesFor } from '@main/sheets/write/figure-fonts';
import { drawFigure } from '@main/sheets/write/figures';
import { shapedLine, textWidth, withOutlinedText } from '@main/sheets/write/lettering';
import { writeWordReport } from '@main/sheets/write/word';
import { chartSvg, printSize } from '@shared/charts/print';
import { chartBlock } from '@shared/report/report';

const NAMES = 'लासलगाव ঢাকা கோவை కర్నూలు ಹುಬ್ಬಳ್ಳಿ ਲੁਧਿਆਣਾ રાજકોટ കൊച്ചി କଟକ لاہور Łódź Київ σ² ₹ −1';
const chart = {
  id: 'prices',
  title: 'Prices',
  x: { kind: 'number', label: '</text><image href="x"/>' },
  y: { kind: 'number', label: 'किंमत (₹)' },
  layers: ['लासलगाव', 'A & B'].map((name, tone) => ({ kind: 'line', name, tone, x: [0, 1, 2], y: [tone, 3, 2] })),
};
const heatMap = {
  kind: 'heatMap',
  id: 'map',
  title: 'Map',
  rows: ['a'],
  columns: ['b'],
  values: [[1]],
  label: '',
  decimals: 0,
};

test('every Indian script has its letters, and a vowel sign is put before its consonant', async () => {
  const typefaces = await typefacesFor(NAMES);
  const ids = (text) => shapedLine(text, '12px Arial', typefaces).glyphs.map(({ id }) => id);
  expect(ids(NAMES)).not.toContain(0);
  expect(ids('कि')[1]).toBe(ids('क')[0]);
  // Three letters that are written as one.
  expect(ids('क्ष')).toHaveLength(1);
  // Arial's digits are 1139 units of 2048 wide.
  expect(textWidth('2020', '12px Arial', typefaces)).toBeCloseTo((4 * 12 * 1139) / 2048, 6);
});

test('a figure is a PNG at 300 dots to the inch', async () => {
  const { png, width } = await drawFigure(chart);
  const bytes = Buffer.from(png);
  expect([bytes.toString('latin1', 1, 4), bytes.readUInt32BE(16)]).toEqual(['PNG', (300 * width) / 96]);
  expect(bytes.readUInt32BE(bytes.indexOf('pHYs') + 4)).toBe(11811);
});

test('text becomes outlines where it stood, and stays text', async () => {
  await drawFigure(chart);
  const typefaces = await typefacesFor('लासलगाव');
  expect(withOutlinedText(chartSvg(chart, printSize(chart)), typefaces)).not.toMatch(/<text|<image/);
  const text =
    '<text text-anchor="end" style="font-size:20px" x="10" transform="translate(90 50)" fill="#000">HH</text>';
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="200" height="100">${text}</svg>`;
  const { x, y, width, height } = new Resvg(withOutlinedText(svg, typefaces)).getBBox();
  expect(Math.abs(x + width - 100)).toBeLessThan(2);
  expect(Math.abs(y + height / 2 - 50)).toBeLessThan(1);
});

test('a Word report draws its own figures, unless it is given them', async () => {
  const report = { title: 'R', sections: [{ id: 's', title: 'S', blocks: [chart, heatMap].map(chartBlock) }] };
  const images = async (figures) =>
    Object.keys(unzipSync(await writeWordReport(report, figures))).filter((name) => name.endsWith('.png')).length;
  expect([await images(), await images([])]).toEqual([2, 0]);
});
