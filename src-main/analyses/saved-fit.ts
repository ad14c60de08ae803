// A fitted model as a member of any kind of analysis.

import type { FitRequest } from '@shared/analyses/fit';
import type { Scope } from '@shared/analyses/kind';
import { traitsOf } from '@shared/model/spec';
import type { Series } from '@shared/series';
import { viewedSettings, type ForecastView } from '@shared/settings';
import type { FitResult, FittedSeries } from '../engine/evaluation/result';
import type { FamilyModule } from '../families/module';
import { FAMILIES } from '../families/registry';
import { fitReport } from './fit/report';
import { fitJson } from './fit/report/json';
import { modelSettings } from '../report/settings';
import type { NewMember, Results } from '../store/results';
import { storedType, Unreadable } from '../store/stored-type';
import { withSavedSentences } from './format-1-notes';
import type { Presentation, Run, Saved, Source } from './kind';

/** The family decides the shape of its state and details, and so has a version of its own. */
export type VersionedFit = FitResult & { familyVersion: number };

const FIT = storedType<VersionedFit>('fit', 2, (fit: FitResult) => ({
  ...withSavedSentences(fit),
  settings: { ...fit.settings, harmonics: 'counted' },
  sharedStream: true,
  familyVersion: 1,
}));

export const versioned = (fit: FitResult): VersionedFit => ({
  ...fit,
  familyVersion: FAMILIES[fit.fitted.family].version,
});

export function fitMember(series: Series, fit: FitResult): NewMember {
  return { model: fit.model, series, result: [FIT, versioned(fit)] };
}

export function upgraded({ familyVersion, ...fit }: VersionedFit): FitResult {
  const family = FAMILIES[fit.fitted.family] as FamilyModule | undefined;
  if (!family || familyVersion > family.version) throw new Unreadable('a newer Agrivol saved it');
  for (let from = familyVersion; from < family.version; from++) Object.assign(fit, family.upgrade?.(fit, from));
  return fit;
}

export const readFit = (results: Results, position: number): FitResult => upgraded(results.result(FIT, position));

export function savedFit(results: Results, position: number): FittedSeries {
  return { series: results.series(position), fit: readFit(results, position) };
}

/** Finds the fit that an update rolls forward: by its saved series, which may have been renamed, or by its label. */
export function rolledFits({ earlier, rolls }: Run<unknown>): (of: Omit<Source, 'read'>) => FittedSeries | undefined {
  if (!earlier || !rolls) return () => undefined;
  const fitted = earlier.members().filter(({ error }) => error === null);
  const positions = new Map(
    fitted.map(({ label, position }) => [earlier.member(position).origin?.seriesId ?? label, position]),
  );
  return ({ label, origin }) => {
    const position = positions.get(origin?.seriesId ?? label) ?? positions.get(label);
    return position === undefined ? undefined : savedFit(earlier, position);
  };
}

/** Parameters that were estimated before a revision cannot be had again from the revised values. */
export const isRepeatable = ({ warnings }: Pick<FitResult, 'warnings'>): boolean =>
  !warnings.some(({ code }) => code === 'revised-since-estimation');

/** The same model on all the data: with its own orders, which a new search might not choose, and no hold-out. */
export function finalFit({ model, settings }: FitResult): Pick<FitRequest, 'model' | 'settings'> {
  return { model, settings: { ...settings, holdout: 0, backtest: undefined, at: undefined, harmonics: undefined } };
}

/** Nothing for a fit that has all the data already, or that would be another model without its group. */
export function finalRequest(seriesId: number, fit: FitResult): FitRequest | undefined {
  if (fit.estimationLength === fit.length || traitsOf(fit.fitted.spec).learnsFromGroup) return undefined;
  const { model, settings } = finalFit(fit);
  return { kind: 'fit', seriesId, model, settings: viewedSettings(settings, {}) };
}

/** The saved series behind a member. */
export function seriesIdOf({ request, results }: Saved, position: number): number {
  return results.member(position).origin?.seriesId ?? (request as Scope).seriesId ?? 0;
}

/** What was rolled forward has the longer hold-out that leaves its estimation sample the same. */
export function presentFit(saved: Saved, position: number, view?: ForecastView): Presentation {
  const { series, fit } = savedFit(saved.results, position);
  const model = fit.requested;
  const settings = view ? viewedSettings(fit.settings, view) : fit.settings;
  const seriesId = seriesIdOf(saved, position);
  return {
    report: () => fitReport(series, fit),
    json: () => fitJson(series, fit),
    settings: modelSettings([model], settings, fit.rolled),
    series,
    reproducedBy: isRepeatable(fit) ? { kind: 'fit', seriesId, model, settings } : null,
    final: finalRequest(seriesId, { ...fit, settings }),
  };
}
