import { Random } from '@main/engine/math/random';
import { family } from '@main/families/auto/engine';
import { parseModel } from '@shared/model/parse';
import { estimateOptions } from '../../support/data';

/** An AR(1) with unit shocks, which is a random walk by default, plus `pattern`. */
export function walk(length, seed, pattern = () => 0, phi = 1) {
  const random = new Random(seed);
  let level = 0;
  return Array.from({ length }, (_, t) => (level = phi * level + random.normal()) + pattern(t));
}

export const seeds = (count) => Array.from({ length: count }, (_, k) => k + 1);

export function fitted(sample, text = 'auto', options = {}) {
  const model = family.estimate(parseModel(text), sample, estimateOptions(options));
  return { model, run: family.run(model, sample), details: family.details(model, sample) };
}
