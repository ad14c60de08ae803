import { Random } from '@main/engine/math/random';
import { familyNamed } from '@main/families/registry';
import { parseModel } from '@shared/model/parse';
import { familyOf } from '@shared/model/spec';
import { estimateOptions, readColumn, sampleOf } from '../../support/data';

export const airline = readColumn('airline.csv');
export const nile = readColumn('nile.csv');

export function estimated(text, values, { fixed = {}, ...overrides } = {}) {
  const spec = parseModel(text);
  const sample = sampleOf(values, { period: 12, ...overrides });
  const family = familyNamed(familyOf(spec));
  const model = family.estimate(spec, sample, estimateOptions({ fixed }));
  const parameter = Object.fromEntries(model.parameters.map((each) => [each.name, each]));
  return { model, parameter, run: family.run(model, sample) };
}

export const heldSeasons = (seasons) => Object.fromEntries(seasons.map((state, k) => [`season${k + 1}`, state]));

/** ETS(A,Ad,A) of period 4, written as weighted averages and not in the engine's error-correction form. */
export function simulateHoltWinters({ alpha, beta, gamma, phi, sd }, length, seed) {
  const random = new Random(seed);
  const seasons = [6, -2, -7, 3];
  let [level, slope] = [500, 1];
  return Array.from({ length }, (_, t) => {
    const base = level + phi * slope;
    const value = base + seasons[t % 4] + sd * random.normal();
    const next = alpha * (value - seasons[t % 4]) + (1 - alpha) * base;
    slope = (beta / alpha) * (next - level) + (1 - beta / alpha) * phi * slope;
    seasons[t % 4] = gamma * (value - base) + (1 - gamma) * seasons[t % 4];
    level = next;
    return value;
  });
}
