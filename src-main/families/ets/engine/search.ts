// The choice of form by an information criterion, among the candidates of Hyndman and Khandakar (2008).

import { ETS_PARTS, etsText, isAdditive, isGrowthRate, type EtsForm, type EtsSpec } from '@shared/models/ets';
import type { Note } from '@shared/notes';
import { Refusal } from '@shared/refusal';
import type { EstimateOptions, FittedModel, OrderSearch, Sample } from '../../../engine/family';
import { informationCriterion } from '../../../engine/math/statistics';
import { etsNote } from '../notes';
import { fitForm } from './fit';
import { exactFitRefusal, leastObservations, parameterNames, refuseUnsuited } from './refusals';
import type { EtsState } from './run';
import { isStable } from './stability';

const LONGEST_SEARCHED_PERIOD = 24;
/** The other parameters have units that differ from form to form. */
const HELD_IN_ANY_FORM = ['alpha', 'beta', 'gamma', 'phi'];

/** Simplest first. A part that was given is kept, even where the search would not offer it. */
function candidateForms(spec: EtsSpec, { values, period, logged }: Sample): { forms: EtsForm[]; notes: Note[] } {
  const additive = logged || values.some((value) => value <= 0);
  const seasonal = period > 1 && period <= LONGEST_SEARCHED_PERIOD;
  const multiplies = (letter: string): boolean => additive && letter === 'M';
  const errors = spec.error === 'auto' ? ETS_PARTS.error.filter((error) => !multiplies(error)) : [spec.error];
  // A rate of growth, carried far ahead, forecasts badly.
  const trends = spec.trend === 'auto' ? ETS_PARTS.trend.filter((trend) => !isGrowthRate(trend)) : [spec.trend];
  const seasons =
    spec.season === 'auto'
      ? ETS_PARTS.season.filter((season) => season === 'N' || (seasonal && !multiplies(season)))
      : [spec.season];
  const all = seasons.flatMap((season) => trends.flatMap((trend) => errors.map((error) => ({ error, trend, season }))));
  // Additive errors divided by a state have no finite variance.
  const usual = all.filter((form) => form.error === 'M' || isAdditive(form));
  const notes = [
    ...(additive && isAdditive(spec) ? [etsNote(logged ? 'ets-additive-in-logs' : 'ets-additive-not-positive')] : []),
    ...(spec.season === 'auto' && period > 1 && !seasonal ? [etsNote('ets-long-season', { period })] : []),
  ];
  return { forms: usual.length > 0 ? usual : all, notes };
}

function formsHaving(held: string[], forms: EtsForm[], spec: EtsSpec): EtsForm[] {
  const having = forms.filter((form) =>
    held.every((name) => HELD_IN_ANY_FORM.includes(name) && parameterNames(form).includes(name)),
  );
  if (having.length > 0) return having;
  throw new Refusal(
    `${etsText(spec)} cannot hold ${held.join(', ')}. A search holds only those of ${HELD_IN_ANY_FORM.join(', ')} ` +
      'that its forms have. To hold others, name the form, as in ets(A,Ad,N).',
  );
}

export function searchForms(spec: EtsSpec, sample: Sample, options: EstimateOptions): FittedModel<EtsState, EtsSpec> {
  const { fixed, progress, tuning } = options;
  const { criterion = 'aicc' } = tuning;
  const candidates = candidateForms(spec, sample);
  const offered = formsHaving(Object.keys(fixed), candidates.forms, spec);
  refuseUnsuited(offered[0], sample, fixed);
  const nObs = sample.values.filter((value) => !Number.isNaN(value)).length;
  const forms = offered.filter((form) => leastObservations(form, sample, fixed) <= nObs);
  const models = forms.map((form, index) => {
    progress?.(index / (forms.length + 1));
    const { model, exact } = fitForm(form, sample, { ...options, skipStandardErrors: true });
    if (exact) throw exactFitRefusal(etsText(form), sample);
    return model;
  });
  const score = ({ logLik, parameterCount }: FittedModel, name: OrderSearch['criterion'] = criterion): number =>
    informationCriterion(name, logLik, parameterCount, nObs);
  const unstable = models.filter(({ state }) => !isStable(state.smoothing));
  const sound = models.filter((model) => model.status !== 'failed' && !unstable.includes(model));
  const best = (sound.length > 0 ? sound : models).reduce((a, b) => (score(b) < score(a) ? b : a));
  const passedOver = unstable
    .filter((model) => score(model) < score(best))
    .map(({ state }) => etsText(state.smoothing));
  const search: OrderSearch = {
    title: 'Error, trend and season',
    criterion,
    nObs,
    candidates: models.map((model) => ({
      model: etsText(model.state.smoothing),
      logLik: model.logLik,
      aic: score(model, 'aic'),
      bic: score(model, 'bic'),
      status: model.status,
      chosen: model === best,
    })),
    notes: [
      ...candidates.notes,
      ...(forms.length < offered.length ? [etsNote('ets-too-large', { count: offered.length - forms.length })] : []),
      ...(passedOver.length > 0 ? [etsNote('ets-passed-over', { models: passedOver })] : []),
    ],
  };
  const chosen = options.skipStandardErrors ? best : fitForm(best.state.smoothing, sample, options).model;
  return { ...chosen, searches: [search] };
}
