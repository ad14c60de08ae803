import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { formatRows } from '@shared/report/format';
import { MIGRATIONS } from '@main/store/migrations';
import { startApplication } from '../support/application';
import { ROOT } from '../support/product';
import { savedNumbers } from '../support/saved-numbers';

/** What a field that an older format lacks turns into, where a report prints it. */
function expectWhole(report) {
  const blocks = report.sections.flatMap((section) => section.blocks);
  const tables = blocks.flatMap(({ table }) => table ?? []);
  const prose = [report.title, ...blocks.flatMap(({ text }) => text ?? []), ...(report.methods?.paragraphs ?? [])];
  const cells = tables.flatMap((table) => [table.title, ...(table.notes ?? []), ...formatRows(table).flat()]);
  expect(tables.length).toBeGreaterThan(1);
  expect(tables.flatMap(({ rows }) => rows.flat())).not.toContain(undefined);
  expect([...prose, ...cells].filter((text) => /undefined|NaN|\[object/.test(String(text)))).toEqual([]);
}

test.each(MIGRATIONS.map((_, index) => index + 1))('a project of format %i opens whole', async (version) => {
  const fixture = join(ROOT, 'test', 'fixtures', 'projects', `format-${version}`);
  const app = startApplication();
  onTestFinished(app.stop);
  copyFileSync(`${fixture}.agrivol`, app.folder.file('saved.agrivol'));
  await app.invoke('project.open', { path: app.folder.file('saved.agrivol') });
  expect(await savedNumbers(app)).toEqual(JSON.parse(readFileSync(`${fixture}.json`, 'utf8')));

  const { datasets, series, analyses } = app.tree();
  for (const { id, datasetId, choice } of series) {
    const saved = await app.invoke('series.get', { id });
    const { workbook } = datasets.find((dataset) => dataset.id === datasetId);
    expect((await app.invoke('import.preview', { workbook, choice })).series.values).toEqual(saved.values);
  }

  for (const { id } of app.tree().issues) expectWhole(await app.invoke('issue.view', { id }));

  // Every stored model can still be reported, and run forward to the numbers that were saved with it.
  for (const { id, request } of analyses) {
    expectWhole((await app.invoke('analysis.view', { id })).report);
    for (const { position, error } of await app.invoke('analysis.members', { id })) {
      if (error !== null) continue;
      expectWhole((await app.invoke('analysis.view', { id, position })).report);
    }
    if (request.kind !== 'comparison') continue;
    const before = await app.invoke('analysis.json', { id });
    const rolled = await app.invoke('analysis.update', { id, mode: 'roll' });
    await app.invoke('analysis.wait', { id: rolled });
    const medians = ({ models }) =>
      Object.fromEntries(models.map((fit) => [fit.model, fit.forecast[0].median.toPrecision(5)]));
    expect(medians(await app.invoke('analysis.json', { id: rolled }))).toEqual(medians(before));
  }
});
