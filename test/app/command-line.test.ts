import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dayNumber } from '@shared/calendar';
import { seriesChoiceSchema } from '@shared/import/choice';
import { backtestSchema, DEFAULT_FIT_SETTINGS, fitSettingsSchema, tuningSchema } from '@shared/settings';
import { commandArguments, quoteArgument } from '@main/app/command-line';
import { FIT_FLAGS, SERIES_FLAGS } from '@shared/flags';
import { startApplication } from '../support/application';
import { marketRows, writeMarkets } from '../support/markets';
import { agrivolJson } from '../support/product';

test('every choice and setting has a flag', () => {
  const keys = (flags) => flags.map(({ key }) => key).sort();
  const within = (group, { shape }) => Object.keys(shape).map((key) => `${group}.${key}`);
  const plain = Object.keys(fitSettingsSchema.shape).filter((key) => key !== 'backtest' && key !== 'tuning');
  expect(keys(SERIES_FLAGS)).toEqual(Object.keys(seriesChoiceSchema.shape).sort());
  expect(keys(FIT_FLAGS)).toEqual(
    [...plain, ...within('backtest', backtestSchema), ...within('tuning', tuningSchema)].sort(),
  );
});

test.skipIf(process.platform === 'win32')('a shell reads any quoted text back as that text', () => {
  const text = fc.string({ unit: fc.constantFrom(...`ab '"\\$\`;|&<>()*?~#!=प्`), minLength: 1 });
  const texts = fc.sample(text, { seed: 1, numRuns: 300 });
  const script = `printf '%s\\n' ${texts.map((each) => quoteArgument(each, 'linux')).join(' ')}`;
  expect(execFileSync('sh', ['-c', script], { encoding: 'utf8' }).split('\n').slice(0, -1)).toEqual(texts);
});

test('PowerShell quoting doubles every kind of single quote', () => {
  expect(quoteArgument("Farmer's ‘best’ $x", 'win32')).toBe("'Farmer''s ‘‘best’’ $x'");
});

test('the command that an analysis shows gives the same numbers', async () => {
  const app = startApplication();
  const market = `-Nashik's "new", =1+1`;
  const path = writeMarkets(app.folder.file('prices.csv'), marketRows([market, 'Agra'], 90));
  const corrections = [
    { time: dayNumber(2012, 3, 1), value: 1000 },
    { time: dayNumber(2013, 3, 1), value: null },
  ];
  const seriesId = await app.addSeries(path, {
    value: 'price',
    where: [{ column: 'market', value: market }],
    from: '2011',
    corrections,
  });
  const backtest = { window: 'rolling', refitEvery: 4, steps: [2, 3] };
  const settings = {
    ...DEFAULT_FIT_SETTINGS,
    log: true,
    holdout: 8,
    horizon: 0,
    level: 80,
    seed: 5,
    fixed: { ar1: -0.1 },
    backtest,
  };
  const request = { kind: 'fit', seriesId, model: 'ar(1)+x(arrivals)+t', settings };
  const onScreen = await app.invoke('analysis.json', { id: await app.analyse(request) });
  const [{ choice }] = app.tree().series;
  const scripted = agrivolJson(app.folder, ...commandArguments({ file: app.tree().datasets[0], choice }, request));
  await app.stop();
  expect({ ...scripted, seconds: 0 }).toEqual(JSON.parse(JSON.stringify({ ...onScreen, seconds: 0 })));
});

test('a correction on a date that does not exist is refused, and not moved to the next month', () => {
  const { syntax } = SERIES_FLAGS.find(({ name }) => name === '--set');
  for (const date of ['2021-02-29', '2020-13-01', '2020-06-00']) {
    expect(() => syntax.read(`${date}=5`, '--set')).toThrow('--set needs a date');
  }
  expect(syntax.read('2020-02-29=5', '--set')).toEqual([{ time: Date.UTC(2020, 1, 29) / 86_400_000, value: 5 }]);
});
