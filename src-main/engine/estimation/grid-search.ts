// The choice among a small grid of models, all fitted to one sample.

import { formatModel } from '@shared/model/format';
import type { ModelSpec } from '@shared/model/spec';
import { Refusal } from '@shared/refusal';
import type { EstimateOptions, FittedModel, OrderSearch } from '../family';
import { informationCriterion } from '../math/statistics';
import { estimationNote } from './notes';

/**
 * The best fit by the criterion, BIC unless one was asked for, with the search among its own. A tie goes to the earlier
 * model. One that is refused, as too large for the sample or for lack of a held parameter, is left out.
 */
export function bestOfGrid<Spec extends ModelSpec, Fit extends FittedModel>(
  title: string,
  grid: Spec[],
  fitOf: (spec: Spec) => Fit,
  { tuning: { criterion = 'bic' }, progress }: Pick<EstimateOptions, 'tuning' | 'progress'>,
): Fit {
  const refusals: Refusal[] = [];
  const fits = grid.flatMap((spec, index) => {
    progress?.(index / grid.length, formatModel(spec));
    try {
      return [fitOf(spec)];
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refusals.push(error);
      return [];
    }
  });
  if (fits.length === 0) throw refusals[0];
  const score = (fit: Fit, name: OrderSearch['criterion'] = criterion): number =>
    informationCriterion(name, fit.logLik, fit.parameterCount, fit.nObs);
  const standing = ({ status, degenerate }: Fit): number => (status === 'failed' ? 2 : degenerate ? 1 : 0);
  const [best] = fits.toSorted((a, b) => standing(a) - standing(b) || score(a) - score(b));
  const search: OrderSearch = {
    title,
    criterion,
    nObs: best.nObs,
    candidates: fits.map((fit) => ({
      model: formatModel(fit.spec),
      logLik: fit.logLik,
      aic: score(fit, 'aic'),
      bic: score(fit, 'bic'),
      status: fit.status,
      ...(fit.degenerate && { degenerate: true }),
      chosen: fit === best,
    })),
    notes: refusals.length > 0 ? [estimationNote('orders-left-out', { count: refusals.length })] : [],
  };
  return { ...best, searches: [search] };
}
