import { readFileSync } from 'node:fs';
import axe from 'axe-core';
import { chromium } from 'playwright-core';
import { findChromium } from '../../scripts/chromium.mjs';

export function launchBrowser() {
  return chromium.launch({ executablePath: findChromium(), args: ['--disable-gpu', '--disable-quic'] });
}

/** A page on the application. `faults` gathers console errors and requests that leave the host. */
export async function openScreen(browser, address, options = {}, prepare = async () => {}) {
  const context = await browser.newContext({
    viewport: { width: 1366, height: 768 },
    permissions: ['clipboard-read', 'clipboard-write'],
    ...options,
  });
  const page = await context.newPage();
  page.setDefaultTimeout(60_000);
  const faults = [];
  const { origin } = new URL(address);
  page.on('pageerror', (error) => faults.push(`page error: ${error.stack}`));
  page.on('console', (message) => message.type() === 'error' && faults.push(`console: ${message.text()}`));
  page.on('request', (request) => {
    const url = request.url();
    if (!url.startsWith(`${origin}/`) && !/^(blob|data):/.test(url)) faults.push(`request to ${url}`);
  });
  await prepare(page);
  await page.goto(address);

  const button = (name) => page.getByRole('button', { name, exact: typeof name === 'string' });
  const field = (label) => page.getByLabel(label, { exact: true }).and(page.locator('input, select, textarea'));
  return {
    page,
    faults,
    button,
    field,
    click: (name) => button(name).first().click(),
    tab: (name) => page.getByRole('tab', { name, exact: true }).click(),
    /** From a plain list, or by searching a long one. */
    async select(label, option) {
      if (await field(label).evaluate(({ tagName }) => tagName === 'SELECT'))
        return field(label).selectOption({ label: option });
      await field(label).fill(option);
      await field(label).press('Enter');
    },
    treeItem: (name) => page.getByRole('treeitem', { name }),
    async menu(name, item) {
      await button(name).click();
      await page.getByRole('menuitem', { name: item }).click();
    },
    async chooseFile(buttonName, path) {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(buttonName).click()]);
      await chooser.setFiles(path);
    },
    async download(action) {
      const [download] = await Promise.all([page.waitForEvent('download'), action()]);
      return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
    },
    /** Waits until a result is on screen and no job is left. */
    async finished() {
      await page.locator('dialog').waitFor({ state: 'detached' });
      await page.locator('[data-section=command-line]').waitFor();
      await page.getByRole('region', { name: 'Jobs' }).waitFor({ state: 'detached' });
      await page.locator('[aria-busy=true]').first().waitFor({ state: 'detached' });
    },
    async seriousFindings() {
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'] }));
      return violations
        .filter(({ impact }) => impact === 'serious' || impact === 'critical')
        .map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)} ${nodes[0].failureSummary}`);
    },
  };
}
