// How auto and auto(together) do at every step of a 36-month hold-out, and whether their whole paths are calibrated.
//   npm run study auto-calibration FOLDER [MONTHS]
// Each CSV file of the folder is a panel of monthly prices: series, date and price. MONTHS are first cut from their ends.

import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { sampleUntil, toSample } from '@main/engine/evaluation/sample';
import { Random } from '@main/engine/math/random';
import { mean } from '@main/engine/math/statistics';
import { family } from '@main/families/auto/engine';
import { estimateOptions } from '../support/data';
import { readPanel } from '../support/panels';

const HOLDOUT = 36;
const HORIZON = 12;
const PATHS = 400;
const [folder, cut = '0'] = process.argv.slice(2);
if (!folder) {
  console.error('Give the folder of panels: npm run study auto-calibration FOLDER [MONTHS]');
  process.exit(2);
}

const meanPrice = (from, to) => (path) => mean(path.slice(from - 1, to).map(Math.exp));
const OF_PATHS = {
  'mean of months 1 to 3': meanPrice(1, 3),
  'mean of months 4 to 6': meanPrice(4, 6),
  'mean of months 10 to 12': meanPrice(10, 12),
  'highest of 12 months': (path) => Math.max(...path),
  'lowest of 12 months': (path) => Math.min(...path),
};

/** For each thing that is forecast, its PITs, and at single steps the errors of the median and of the last price. */
function forecastsOf(sample, lesson) {
  const { values } = sample;
  const start = values.length - HOLDOUT;
  const model = family.estimate({ kind: 'auto' }, sampleUntil(sample, start), estimateOptions({ lesson }));
  const run = family.run(model, sample);
  const found = [];
  for (let origin = start; origin < values.length; origin++) {
    const last = values.subarray(0, origin).findLast(Number.isFinite);
    const actual = Array.from(values.subarray(origin, origin + HORIZON));
    run.exactLaws(origin, actual.length).forEach((law, at) => {
      const missBy = (forecast) => Math.abs(Math.exp(actual[at]) - Math.exp(forecast));
      if (Number.isNaN(actual[at])) return;
      found.push({ of: `step ${at + 1}`, pit: law.cdf(actual[at]), error: missBy(law.quantile(0.5)), naive: missBy(last) });
    });
    if ((origin - start) % 3 > 0 || actual.length < HORIZON || actual.includes(NaN)) continue;
    const draws = run.simulate(origin, HORIZON, PATHS, new Random(1, origin));
    const paths = Array.from({ length: PATHS }, (_, path) => draws.map((step) => step[path]));
    for (const [of, statistic] of Object.entries(OF_PATHS)) {
      const observed = statistic(actual);
      found.push({ of, pit: mean(paths.map((path) => Number(statistic(path) < observed))) });
    }
  }
  return [...Map.groupBy(found, ({ of }) => of)].map(([of, own]) => {
    const within = (share) => mean(own.map(({ pit }) => Number(Math.abs(pit - 0.5) <= share / 2)));
    const logRatio = Math.log(mean(own.map(({ error }) => error)) / mean(own.map(({ naive }) => naive)));
    return { of, logRatio, in50: within(0.5), in80: within(0.8), in95: within(0.95) };
  });
}

/** The mean of each figure over the rows that are of the same thing. A price that never moved has no ratio. */
function averaged(rows) {
  return [...Map.groupBy(rows, ({ of }) => of)].map(([of, own]) => {
    const figure = (key) => [key, mean(own.map((row) => row[key]).filter(Number.isFinite))];
    return { of, ...Object.fromEntries(['logRatio', 'in50', 'in80', 'in95'].map(figure)) };
  });
}

const results = { auto: [], 'auto(together)': [] };
for (const file of readdirSync(folder).filter((name) => name.endsWith('.csv'))) {
  const samples = (await readPanel(join(folder, file))).map((series) => ({
    name: series.name,
    sample: sampleUntil(toSample(series, { log: true }), series.values.length - Number(cut)),
  }));
  const pooled = family.group.pool(samples.map(({ name, sample }) => ({ name, value: family.group.summarise(sample) })));
  results.auto.push(...averaged(samples.flatMap(({ sample }) => forecastsOf(sample, undefined))));
  results['auto(together)'].push(
    ...averaged(samples.flatMap(({ name, sample }) => forecastsOf(sample, family.group.lesson(sample, name, pooled)))),
  );
}

for (const [model, rows] of Object.entries(results)) {
  console.log(model.padEnd(26), 'MAE over naive   In 50%   In 80%   In 95%');
  for (const { of, logRatio, in50, in80, in95 } of averaged(rows)) {
    const shares = [in50, in80, in95].map((share) => `${(100 * share).toFixed(1)}%`.padStart(8));
    console.log(of.padEnd(26), (Number.isNaN(logRatio) ? '' : Math.exp(logRatio).toFixed(3)).padStart(14), ...shares);
  }
}
