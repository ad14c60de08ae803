// Charts, tables and equations, as a user handles them in a saved fit.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { dataPath } from '../support/data';
import { agrivolJson, scratchFolder, startHost } from '../support/product';
import { launchBrowser, openScreen } from '../support/screens';

const folder = scratchFolder();
let browser, host, screen, page, fit;

const chart = () => page.locator('[data-chart=fan]');
const plot = () => chart().getByRole('application');
const tooltip = () => chart().locator('.tooltip');
const table = (id) => page.locator(`[data-table=${id}]`);
const column = (id, index) => table(id).locator(`tbody td:nth-child(${index})`).allInnerTexts();
const save = (format) =>
  screen.download(() =>
    chart()
      .getByRole('button', { name: `Save ${format}` })
      .click(),
  );

beforeAll(async () => {
  fit = agrivolJson(
    folder,
    'fit',
    dataPath('airline.csv'),
    '--model',
    'arima(1,1,1)',
    '--horizon',
    '6',
    '--project',
    'fit.agrivol',
  );
  [browser, host] = await Promise.all([launchBrowser(), startHost(folder, 'fit.agrivol')]);
  screen = await openScreen(browser, host.address);
  page = screen.page;
  await screen.treeItem(/arima\(1,1,1\)/).click();
  await chart().scrollIntoViewIfNeeded();
});

afterAll(async () => {
  await browser?.close();
  await host?.stop();
  folder.remove();
});

test('the keyboard reads the forecast off the chart', async () => {
  await plot().press('End');
  const text = await tooltip().innerText();
  const { mean, lower, upper } = fit.forecast[5];
  expect(text).toContain('Jun 1961');
  expect(text).toContain(mean.toPrecision(5));
  expect(text).toContain(`${lower.toPrecision(5)} to ${upper.toPrecision(5)}`);
  await plot().press('ArrowLeft');
  expect(await tooltip().innerText()).toContain('May 1961');
});

test('dragging zooms, and a saved SVG keeps the zoom and omits a hidden line', async () => {
  const whole = (await save('SVG')).bytes.toString();
  await plot().scrollIntoViewIfNeeded();
  const { x, y, width, height } = await plot().boundingBox();
  await page.mouse.move(x + 0.8 * width, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width - 2, y + height / 2);
  await page.mouse.up();
  await chart().getByRole('button', { name: 'Actual' }).click();
  const zoomed = (await save('SVG')).bytes.toString();
  for (const text of ['1959<', '>Actual<'])
    expect([whole.includes(text), zoomed.includes(text)]).toEqual([true, false]);
  await chart().getByRole('button', { name: 'Reset zoom' }).click();
  await chart().getByRole('button', { name: 'Actual' }).click();
  expect((await save('SVG')).bytes.toString()).toContain('1959<');
});

test('the wheel scrolls the page, and zooms only with Ctrl', async () => {
  const reset = chart().getByRole('button', { name: 'Reset zoom' });
  await plot().hover();
  const before = (await plot().boundingBox()).y;
  await page.mouse.wheel(0, 40);
  await expect.poll(async () => (await plot().boundingBox()).y, { timeout: 30_000 }).toBeLessThan(before);
  expect(await reset.count()).toBe(0);
  await page.keyboard.down('Control');
  await page.mouse.wheel(0, -200);
  await page.keyboard.up('Control');
  await reset.click();
});

test('a PNG is 6.25 inches wide at 300 dpi', async () => {
  const { name, bytes } = await save('PNG');
  expect(name).toMatch(/\.png$/);
  expect([bytes.readUInt32BE(16), bytes.readUInt32BE(bytes.indexOf('pHYs') + 4)]).toEqual([1875, 11_811]);
});

test('a table sorts by value and is copied in that order', async () => {
  const header = table('parameters').getByRole('button', { name: 'Estimate', exact: true });
  await header.click();
  await header.click();
  const names = Object.keys(fit.parameters).sort((a, b) => fit.parameters[b].estimate - fit.parameters[a].estimate);
  expect(await column('parameters', 1)).toEqual(names);
  await table('parameters').getByRole('button', { name: 'Copy table' }).click();
  const [text, html] = await page.evaluate(async () => {
    const [item] = await navigator.clipboard.read({ unsanitized: ['text/html'] });
    return Promise.all(['text/plain', 'text/html'].map(async (type) => (await item.getType(type)).text()));
  });
  expect(text.split('\n').map((line) => line.split('\t')[0])).toEqual(['Parameter', ...names]);
  expect(html).toContain(`x:num="${fit.parameters[names[0]].estimate}"`);
});

test('a look-up table unfolds and pages to its last row', async () => {
  expect(await column('fitted', 1)).toEqual([]);
  await table('fitted').getByRole('button', { expanded: false }).click();
  await table('fitted').getByRole('button', { name: 'Last', exact: true }).click();
  const dates = await column('fitted', 1);
  expect([dates.length, dates[0], dates.at(-1)]).toEqual([19, 'Jun 1959', 'Dec 1960']);
});

test('equations are typeset, and nothing is wrong on the console or for axe', async () => {
  expect(await page.locator('.equation .katex').count()).toBe(await page.locator('.equation').count());
  expect(await page.locator('.equation').first().innerText()).toContain('Δ');
  expect(await screen.seriousFindings()).toEqual([]);
  expect(screen.faults).toEqual([]);
});
