// A wizard keeps what was entered under controls that it has since hidden. These leave it out of the request.

import type { CompareSettings, FitSettings, Tuning } from '../settings';
import { formatModel } from './format';
import { definitionOf, isSearched, regressorsOf, type ModelSpec } from './spec';
import { splitTerms, unquoteColumn } from './terms';

/** Without a hold-out there is nothing to test on, and one forecast of it has no further steps. */
export function withoutIdleBacktest<Settings extends CompareSettings>(settings: Settings): Settings {
  const { holdout, backtest } = settings;
  if (holdout === 0) return { ...settings, backtest: undefined, at: undefined };
  return backtest?.window === 'origin' ? { ...settings, backtest: { ...backtest, steps: [] } } : settings;
}

/** The settings that have a control for this model. */
export function usableSettings(spec: ModelSpec, settings: FitSettings): FitSettings {
  const read = definitionOf(spec)
    .settings(spec)
    .filter((name) => name !== 'criterion' || isSearched(spec));
  const tuning = Object.entries(settings.tuning ?? {}).filter(
    ([name, value]) => value !== undefined && read.includes(name as keyof Tuning),
  );
  return withoutIdleBacktest({
    ...settings,
    fixed: read.includes('fixed') ? settings.fixed : undefined,
    tuning: tuning.length > 0 ? Object.fromEntries(tuning) : undefined,
    direction: settings.threshold === undefined ? undefined : settings.direction,
  });
}

/** The held values that outlast an edit. Another family has other parameters, and an offered hold goes with its offer. */
export function heldAfterEdit(before: ModelSpec, after: ModelSpec, fixed: FitSettings['fixed']): FitSettings['fixed'] {
  const family = definitionOf(after);
  if (!fixed || family !== definitionOf(before)) return undefined;
  const [was, is] = [before, after].map((spec) => family.offeredHolds?.(spec).map(({ name }) => name) ?? []);
  const kept = Object.entries(fixed).filter(([name]) => is.includes(name) || !was.includes(name));
  return kept.length > 0 ? Object.fromEntries(kept) : undefined;
}

/** The text of the model without the regressors that `isLost` picks out. */
export function withoutRegressors(spec: ModelSpec, isLost: (regressor: string) => boolean): string {
  const lost = regressorsOf(spec).filter(isLost);
  const names = ['x', ...Object.keys(definitionOf(spec).regressorTerms ?? {})];
  const kept = splitTerms(formatModel(spec)).filter(
    ({ name, groups }) => !names.includes(name) || !lost.includes(unquoteColumn(groups[0])),
  );
  return kept.map(({ text }) => text).join('+') || 'arma(0,0)';
}
