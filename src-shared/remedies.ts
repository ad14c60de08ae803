// The remedies that many notes offer, and how one changes a fit.

import { parseModel } from './model/parse';
import { splitTerms } from './model/terms';
import type { Remedy } from './notes';
import { Refusal } from './refusal';
import { listed } from './report/text';
import type { FitSettings } from './settings';

const ERROR_TERMS = ['normal', 't', 'ged', 'skewt'];

export const USE_LOGS: Remedy = { label: 'Use logs', settings: { log: true } };
export const USE_T_ERRORS: Remedy = { label: 'Use t errors', terms: { remove: ERROR_TERMS, add: ['t'] } };
export const USE_NORMAL_ERRORS: Remedy = { label: 'Use normal errors', terms: { remove: ERROR_TERMS } };
export const useModel = (model: string): Remedy => ({ label: `Fit ${model}`, model });
export const forecastRegressors = (columns: string[]): Remedy => ({
  label: `Forecast ${listed(columns)} too`,
  settings: { future: Object.fromEntries(columns.map((column) => [column, 'forecast'])) },
});

export interface AskedFit {
  model: string;
  settings: Partial<FitSettings>;
}

/** Null where the changed terms make no model. */
function withTerms(model: string, { remove = [], add = [] }: NonNullable<Remedy['terms']>): string | null {
  try {
    const kept = splitTerms(model).filter(({ name }) => !remove.includes(name));
    const text = [...kept.map((term) => term.text), ...add].join('+') || 'arma(0,0)';
    parseModel(text);
    return text;
  } catch (error) {
    if (error instanceof Refusal) return null;
    throw error;
  }
}

/** The remedy as it applies to one fit, holding only what it changes. Undefined if it cannot apply, or changes nothing. */
export function remedyFor(asked: AskedFit, { label, terms, choice, ...change }: Remedy): Remedy | undefined {
  const model = terms ? withTerms(asked.model, terms) : (change.model ?? asked.model);
  // Held values are in the units of the series as it was modelled.
  const rescalesHeld = change.settings?.log !== undefined && Object.keys(asked.settings.fixed ?? {}).length > 0;
  if (model === null || rescalesHeld) return undefined;
  const future = change.settings?.future && { future: { ...asked.settings.future, ...change.settings.future } };
  const settings = Object.entries({ ...change.settings, ...future }).filter(
    ([key, value]) => JSON.stringify(value) !== JSON.stringify(asked.settings[key as keyof FitSettings]),
  );
  const changed = {
    ...(model !== asked.model && { model }),
    ...(settings.length > 0 && { settings: Object.fromEntries(settings) }),
    ...(choice && { choice }),
  };
  return Object.keys(changed).length > 0 ? { label, ...changed } : undefined;
}

/** Runs a fit. A refusal's remedies are made to apply to that fit, so that any host can offer them. */
export function withRemediesFor<Result>(asked: AskedFit, fit: () => Result): Result {
  try {
    return fit();
  } catch (error) {
    if (!(error instanceof Refusal) || !error.hints?.remedies) throw error;
    const remedies = error.hints.remedies.flatMap((remedy) => remedyFor(asked, remedy) ?? []);
    throw new Refusal(error.message, { ...error.hints, remedies });
  }
}

/** The request with a remedy applied; null if it has no part that the remedy changes. */
export function remedied<Request extends { settings: object }>(
  request: Request,
  { model, settings, choice }: Remedy,
): Request | null {
  if (choice || !(model ?? settings) || (model !== undefined && !('model' in request))) return null;
  return { ...request, ...(model !== undefined && { model }), settings: { ...request.settings, ...settings } };
}
