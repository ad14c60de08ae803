import { copyFileSync } from 'node:fs';
import { afterEach, beforeEach, expect, test } from 'vitest';
import * as XLSX from 'xlsx';
import { DEFAULT_FIT_SETTINGS } from '@shared/settings';
import { startApplication } from '../support/application';
import { dataPath } from '../support/data';

let app;
let seriesId;
beforeEach(async () => {
  app = startApplication({ jobs: 1 });
  seriesId = await app.addSeries(dataPath('pepper.csv'), { value: 'black' });
});
afterEach(() => app.stop());

const tableIn = ({ sections }, id) =>
  sections.flatMap(({ blocks }) => blocks).find(({ table }) => table?.id === id).table;
const fit = (model, settings) =>
  app.analyse({ kind: 'fit', seriesId, model, settings: { ...DEFAULT_FIT_SETTINGS, log: true, ...settings } });
const VIEW = { horizon: 18, threshold: 2000, direction: 'above', average: { from: 'Jun 1996', to: 'Aug 1996' } };

test('the Forecast tab gives what a fit with those settings gives, at three levels, with no refit', async () => {
  const model = 'arima(1,1,0)+gjr(1,1)';
  const [id, direct] = [await fit(model, { horizon: 3, level: 90 }), await fit(model, VIEW)];
  const { report } = await app.invoke('analysis.outlook', { id, ...VIEW });
  const { forecast, average, risk } = await app.invoke('analysis.json', { id: direct });
  expect(app.jobCount('fit')).toBe(2);

  const { columns, rows } = tableIn(report, 'limits');
  const column = (label) => rows.map((row) => row[columns.findIndex((each) => each.label === label)]);
  expect(column('Upper 95%')).toEqual(forecast.map(({ upper }) => upper));
  expect(column('Lower 50%')).toEqual(forecast.map(({ limits }) => limits[0].lower));
  expect(column('Upper 90%').slice(0, 3)).toEqual(
    (await app.invoke('analysis.json', { id })).forecast.map(({ upper }) => upper),
  );
  expect(tableIn(report, 'average').rows[0].at(-1)).toBe(average.upper);
  expect(tableIn(report, 'risk').rows.map((row) => row[2])).toEqual(risk.chances.map(({ byDate }) => byDate));

  const workbook = XLSX.read(await app.invoke('export.outlook', { id, ...VIEW }));
  const settings = Object.fromEntries(XLSX.utils.sheet_to_json(workbook.Sheets.Settings, { header: 1 }));
  expect(workbook.SheetNames).toEqual(expect.arrayContaining(['Mean price', 'Risk']));
  expect(settings).toMatchObject({
    Horizon: 18,
    'Side of that price': 'above',
    'Mean price over': 'Jun 1996 to Aug 1996',
  });
  expect(settings['Command line']).toMatch(/--horizon 18 .*--direction above --average 'Jun 1996,Aug 1996'/);
});

test('the view is kept in the project, outside Undo, and a window that has passed stops nothing else', async () => {
  const { path, undoable } = app.tree();
  await app.invoke('series.setForecastView', { id: seriesId, view: VIEW });
  expect(app.tree().undoable).toBe(undoable);
  await app.invoke('project.close', {});
  await app.invoke('project.open', { path });
  expect(app.tree().series[0].forecastView).toEqual(VIEW);

  const { report } = await app.invoke('analysis.outlook', {
    id: await fit('naive'),
    average: { from: '1990', to: '1990' },
  });
  expect(report.sections[1].blocks[0].text).toContain('first date of the forecast is May 1996');
  expect(tableIn(report, 'limits').rows).toHaveLength(12);
});

test("the final forecast has the winner's own orders and all the data, though a new search would choose others", async () => {
  const searched = 'arima(auto,1,auto)';
  const settings = { log: true, holdout: 200, at: { from: 1, to: 3 } };
  const id = await app.analyse({ kind: 'comparison', seriesId, models: [searched], settings });
  const { recommended } = await app.invoke('analysis.json', { id });
  expect((await app.invoke('analysis.json', { id: await fit(searched) })).model).not.toBe(recommended);

  const finalId = await app.analyse((await app.invoke('analysis.view', { id })).final);
  expect(await app.invoke('analysis.json', { id: finalId })).toMatchObject({
    model: recommended,
    nObs: 270,
    holdout: [],
    warningCodes: [],
  });
  expect((await app.invoke('analysis.view', { id: finalId })).final).toBeUndefined();
});

test('a fit of format 1 keeps its simulated limits, at its own horizon and at any other', async () => {
  const path = app.folder.file('old.agrivol');
  copyFileSync(new URL('../fixtures/projects/format-1.agrivol', import.meta.url), path);
  await app.invoke('project.open', { path });
  let simulated = 0;
  for (const { id } of app.tree().analyses.filter(({ request }) => request.kind !== 'batch')) {
    for (const { position } of (await app.invoke('analysis.members', { id })).filter(({ error }) => error === null)) {
      const { model, forecast, settings } = await app.invoke('analysis.json', { id, position });
      // The file has no more values of its regressor.
      if (model.includes('x(')) continue;
      simulated += Number(/garch|gjr|sv|mar|auto/.test(model) && forecast.length > 2);
      for (const horizon of [2, settings.horizon, settings.horizon + 3]) {
        const { columns, rows } = tableIn(
          (await app.invoke('analysis.outlook', { id, position, horizon })).report,
          'limits',
        );
        const uppers = rows.map((row) => row[columns.findIndex(({ label }) => label === `Upper ${settings.level}%`)]);
        forecast.slice(0, horizon).forEach(({ upper }, at) => expect(uppers[at] / upper, model).toBeCloseTo(1, 9));
      }
    }
  }
  expect(simulated).toBeGreaterThan(0);
});
