// Random appends, corrections, resampling, undo and redo, against a plain model of the series.
import { writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { dayNumber, isoDate } from '@shared/calendar';
import { startApplication } from '../support/application';

const app = startApplication();
afterAll(app.stop);

const START = dayNumber(2021, 1, 20);
const MARKETS = ['Agra', 'Pune'];
const PERIODS = {
  daily: (day) => day,
  weekly: (day) => day - ((day + 3) % 7),
  monthly: (day) => dayNumber(...isoDate(day).split('-').slice(0, 2).map(Number), 1),
};
const range = (from, count) => Array.from({ length: count }, (_, i) => from + i);

function download(from, count, edition) {
  return MARKETS.flatMap((market, m) =>
    range(from, count).map((day) => ({
      market,
      day,
      price: 1000 * (m + 1) + ((day * 37) % 101) + (day % 5 === 0 ? edition : 0),
    })),
  );
}

async function opened(rows) {
  const path = app.folder.file('prices.csv');
  const lines = rows.map(({ market, day, price }) => `${market},${isoDate(day)},${price}`);
  writeFileSync(path, ['Market,Date,Price', ...lines].join('\n'));
  return (await app.invoke('import.file', { path })).workbook;
}

// The model is the file's rows, the corrections, and which market is shown at which frequency.
const isAt = (market, view, time) => (each) => each.market === market && each.view === view && each.time === time;

/** A map from period to value, before the corrections of that view. */
function beneath(model, market, view) {
  const own = model.rows.filter((row) => row.market === market).sort((a, b) => a.day - b.day);
  if (view === 'daily') return new Map(own.map(({ day, price }) => [day, price]));
  const periods = Map.groupBy(valuesOf(model, market, 'daily'), ([day]) => PERIODS[view](day));
  return new Map([...periods].map(([time, days]) => [time, days.reduce((sum, day) => sum + day[1], 0) / days.length]));
}

function valuesOf(model, market, view) {
  const values = beneath(model, market, view);
  const times = [...values.keys()];
  for (const { time, value, ...place } of model.corrections) {
    const isInside = time >= times[0] && time <= times.at(-1);
    if (place.market === market && place.view === view && isInside) values.set(time, value);
  }
  return [...values].filter(([, value]) => value !== null).sort((a, b) => a[0] - b[0]);
}

function appended(model, newer, takes) {
  const twin = (rows, row) => rows.find(({ market, day }) => market === row.market && day === row.day);
  const disputed = model.rows.filter((row) => (twin(newer, row) ?? row).price !== row.price);
  const rows = [
    ...model.rows.map((row) => (disputed.includes(row) && takes(row.day) ? twin(newer, row) : row)),
    ...newer.filter((row) => !twin(model.rows, row)),
  ];
  const corrections = model.corrections.filter(({ market, view, time, value }) => {
    const under = disputed.filter((row) => row.market === market && PERIODS[view](row.day) === time);
    if (under.length > 0) return !under.some(({ day }) => takes(day));
    const [old, fresh] = [model, { ...model, rows }].map((each) => beneath(each, market, view).get(time));
    return fresh === undefined || fresh === old || fresh === value || !takes(time);
  });
  return { ...model, rows, corrections };
}

const entry = () => app.tree().series[0];
const revise = (change) => app.invoke('series.revise', { id: entry().id, choice: { ...entry().choice, ...change } });
const seen = { dropped: 0, kept: 0, undone: 0, redone: 0 };

const STEPS = {
  async append(model, { overlap, count, edition, takeNew, oneByOne }) {
    const newer = download(Math.max(...model.rows.map(({ day }) => day)) - overlap, overlap + count, edition);
    const isException = (day) => oneByOne && day % 2 === 0;
    const request = {
      id: entry().datasetId,
      workbook: await opened(newer),
      onConflict: takeNew ? 'take-new' : 'keep-old',
    };
    const { conflicts } = await app.invoke('dataset.previewAppend', request);
    const except = conflicts
      .filter(({ date }) => isException(dayNumber(...date.split('-').map(Number))))
      .map(({ id }) => id);
    const { series } = await app.invoke('dataset.append', { ...request, except });
    const next = appended(model, newer, (day) => takeNew !== isException(day));
    const [before, after] = [model, next].map((each) => new Map(valuesOf(each, each.market, each.view)));
    expect(series[0].added).toBe([...after.keys()].filter((time) => !before.has(time)).length);
    expect(series[0].revised).toBe([...before].filter(([time, value]) => after.get(time) !== value).length);
    expect(series[0].reason === undefined).toBe([...after.keys()].at(-1) > [...before.keys()].at(-1));
    seen.dropped += model.corrections.length - next.corrections.length;
    seen.kept += conflicts.filter(({ corrected, taken }) => corrected !== undefined && !taken).length;
    return next;
  },

  async correct(model, { back, value, inFile }) {
    const view = inFile ? 'daily' : model.view;
    const shown = valuesOf(model, model.market, view);
    if (shown.length < 3) return model;
    const [time] = shown.at(-1 - (back % shown.length));
    // As on the screen, a second correction of a value replaces the first.
    const index = model.corrections.findIndex(isAt(model.market, view, time));
    const others = (list = []) => list.filter((_, i) => i !== index);
    await revise({
      corrections: [...others(entry().choice.corrections), { time, value, madeOn: inFile ? {} : undefined }],
    });
    return { ...model, corrections: [...others(model.corrections), { market: model.market, view, time, value }] };
  },

  async resample(model, { view }) {
    await revise({ resample: view === 'daily' ? undefined : view });
    return { ...model, view };
  },

  async choose(model, { market }) {
    await revise({ where: [{ column: 'Market', value: market }] });
    return { ...model, market };
  },
};

const step = (kind, fields = {}) => fc.record({ kind: fc.constant(kind), ...fields });
const whole = (min, max) => fc.noBias(fc.integer({ min, max }));
const correction = step('correct', {
  back: whole(0, 9),
  value: fc.option(whole(1, 9), { freq: 2 }),
  inFile: fc.boolean(),
});
const anyStep = fc.oneof(
  step('append', {
    overlap: whole(3, 25),
    count: whole(0, 20),
    edition: whole(0, 2),
    takeNew: fc.boolean(),
    oneByOne: fc.boolean(),
  }),
  correction,
  correction,
  step('resample', { view: fc.constantFrom(...Object.keys(PERIODS)) }),
  step('choose', { market: fc.constantFrom(...MARKETS) }),
  step('undo'),
  step('redo'),
);

test('the saved series always agrees with the model', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(anyStep, { minLength: 12, maxLength: 20 }), async (steps) => {
      await app.invoke('project.close', {});
      await app.invoke('project.createTemporary', {});
      let model = { rows: download(START, 75, 0), corrections: [], market: 'Agra', view: 'daily' };
      const choice = { where: [{ column: 'Market', value: 'Agra' }] };
      const id = await app.invoke('series.add', { workbook: await opened(model.rows), choice });
      const [done, undone] = [[], []];
      for (const { kind, ...fields } of steps) {
        if (kind === 'undo' || kind === 'redo') {
          const [from, to] = kind === 'undo' ? [done, undone] : [undone, done];
          if (from.length === 0) continue;
          await app.invoke(`project.${kind}`, {});
          to.push(model);
          model = from.pop();
          seen[`${kind}ne`] += 1;
        } else {
          const { lastAction } = app.tree();
          const next = await STEPS[kind](model, fields);
          // A step that changes nothing is not one to undo.
          if (app.tree().lastAction !== lastAction) {
            done.push(model);
            undone.length = 0;
          }
          model = next;
        }
        const { times, values } = await app.invoke('series.get', { id });
        const saved = Array.from(times, (time, i) => [time, values[i]]).filter(([, value]) => !Number.isNaN(value));
        expect(saved).toEqual(valuesOf(model, model.market, model.view));
      }
    }),
    { seed: Number(process.env.SEED ?? 15), numRuns: Number(process.env.RUNS ?? 40) },
  );
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(3);
}, 600_000);
