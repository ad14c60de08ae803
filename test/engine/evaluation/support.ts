import { analyseFit } from '@main/analyses/fit/engine/analyse-fit';
import { rankModels } from '@main/analyses/comparison/engine/rank';
import { planComparison, settingsOf } from '@main/analyses/comparison/engine/plan';
import { DEFAULT_FIT_SETTINGS } from '@shared/settings';
import { readColumn } from '../../support/data';

export const pepper = readColumn('pepper.csv', 'black');

export function fit(series, model, settings = {}, options = {}) {
  return analyseFit(series, model, { ...DEFAULT_FIT_SETTINGS, ...settings }, { clock: () => 0, ...options });
}

/** A whole comparison, with a refusal kept as that model's error. */
export function compare(series, models?, settings = {}) {
  const plan = planComparison(series, settings, models);
  const outcomes = plan.models.map((model) => {
    try {
      return { model, fit: fit(series, model, settingsOf(plan, model)) };
    } catch (error) {
      if (error.name !== 'Refusal') throw error;
      return { model, error: error.message };
    }
  });
  return { series, plan, outcomes, ranking: rankModels(series, plan, outcomes) };
}

/** The largest difference between two arrays, relative to the size of the second's values. */
export function relativeGap(found, expected) {
  const gaps = Array.from(expected, (value, i) => (Object.is(found[i], value) ? 0 : Math.abs(found[i] / value - 1)));
  return found.length === expected.length ? Math.max(...gaps) : Infinity;
}
