import { Random } from '@main/engine/math/random';
import { family } from '@main/families/garch/engine';
import { parseModel } from '@shared/model/parse';
import { estimateOptions, readColumn, sampleOf } from '../../support/data';

export const dem2gbp = readColumn('dem2gbp.csv');
export const pepper = readColumn('pepper.csv', 'black');

const toSample = (data) => (data.regressors ? data : sampleOf(data));

export const fit = (text, data, options = {}) =>
  family.estimate(parseModel(text), toSample(data), estimateOptions(options));
export const runOf = (model, data) => family.run(model, toSample(data));
export const parameter = (model, name) => model.parameters.find((each) => each.name === name);
export const estimates = (model) => Object.fromEntries(model.parameters.map(({ name, estimate }) => [name, estimate]));

export function detailsOf(model, data, horizon = 12) {
  const sample = toSample(data);
  return family.details(model, sample, {
    estimationLength: sample.values.length,
    horizon,
    level: 0.95,
    seed: 1,
    tuning: {},
  });
}

export function whiteNoise(count, seed) {
  const random = new Random(seed);
  return new Float64Array(count).map(() => random.normal());
}

/** One path of a model whose parameters are all given. */
export function simulated(text, fixed, count, seed) {
  const history = whiteNoise(30, seed);
  const paths = runOf(fit(text, history, { fixed }), history).simulate(30, count + 200, 1, new Random(seed, 1));
  return Float64Array.from(paths.slice(200), ([value]) => value);
}
