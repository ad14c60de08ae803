import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { savedFit } from '@main/analyses/saved-fit';
import { toSample } from '@main/engine/evaluation/sample';
import { family } from '@main/families/auto/engine';
import { DEFAULT_FIT_SETTINGS } from '@shared/settings';
import { startApplication } from '../../support/application';
import { ROOT } from '../../support/product';

function started(overrides?) {
  const app = startApplication(overrides);
  onTestFinished(app.stop);
  return app;
}

test('a batch of auto(together) is the same on one engine or two, and a saved member runs again by itself', async () => {
  const forecasts = [];
  for (const jobs of [1, 2]) {
    const app = started({ jobs });
    const groupId = await app.invoke('import.sample', { sample: 'markets' });
    const settings = { ...DEFAULT_FIT_SETTINGS, log: true };
    const id = await app.analyse({ kind: 'batch', groupId, model: 'auto(together)', settings });
    const { series, fit } = savedFit(app.application.session.project.resultsOf(id), 3);
    const laws = family.run(fit.fitted, toSample(series, settings)).exactLaws(series.values.length, settings.horizon);
    expect(fit.fitted.lesson.others).toBe(5);
    expect(Float64Array.from(laws, (law) => Math.exp(law.quantile(0.5)))).toEqual(fit.forecast.median);
    forecasts.push(fit.forecast);
  }
  expect(forecasts[1]).toEqual(forecasts[0]);
});

test('a pool saved by format 1 keeps its members, and rolls through its refits to the same hold-out', async () => {
  const app = started();
  copyFileSync(join(ROOT, 'test', 'fixtures', 'projects', 'format-1.agrivol'), app.folder.file('saved.agrivol'));
  await app.invoke('project.open', { path: app.folder.file('saved.agrivol') });
  const autoOf = async (id) => (await app.invoke('analysis.json', { id })).models.find(({ model }) => model === 'auto');
  const { id } = app.tree().analyses.find(({ request }) => request.models?.includes('auto'));
  const before = await autoOf(id);
  const rolled = await app.invoke('analysis.update', { id, mode: 'roll' });
  await app.invoke('analysis.wait', { id: rolled });
  const after = await autoOf(rolled);
  expect(after.members).toEqual(before.members);
  expect(after.members[0].model).toMatch(/arima|ar\(|arma|naive/);
  const limits = ({ holdout }) => holdout.map(({ lower, median, upper }) => [lower, median, upper].map((x) => x.toPrecision(5)));
  expect(limits(after).length).toBeGreaterThan(3);
  expect(limits(after)).toEqual(limits(before));
});
