// The search of garch(auto) and the like: every order of a small grid, fitted jointly with one mean on one sample.

import { formatModel } from '@shared/model/format';
import type { ComposedSpec } from '@shared/model/spec';
import type { GarchModel, GarchSpec } from '@shared/models/garch';
import { Refusal } from '@shared/refusal';
import { informationCriterion } from '../../../engine/math/statistics';
import type { EstimateOptions, OrderSearch, Sample } from '../../../engine/family';
import { garchNote } from '../notes';
import { fitGarch } from './fit';
import type { GarchFit } from './state';
import type { Orders } from './variance/model';

/** Smallest first, so that a tie goes to the simpler model. */
function gridOf(model: GarchModel): Orders[] {
  if (model === 'arch') return Array.from({ length: 8 }, (_, i) => ({ q: i + 1, p: 0 }));
  const grid = [0, 1, 2].flatMap((p) => [1, 2, 3].map((q) => ({ q, p })));
  return grid.filter(({ p }) => p > 0 || model !== 'igarch').sort((a, b) => a.q + a.p - b.q - b.p);
}

/** An order that the sample is too short for, or that lacks a held parameter, is left out. */
function fitGrid(
  spec: ComposedSpec,
  variance: GarchSpec,
  sample: Sample,
  options: EstimateOptions,
): { fits: GarchFit[]; refused: number } {
  const refusals: Refusal[] = [];
  const fits = gridOf(variance.model).flatMap((orders, index, grid) => {
    const candidate = { ...spec, variance: { ...variance, orders } };
    options.progress?.(index / grid.length, formatModel(candidate));
    try {
      return [fitGarch(candidate, sample, { ...options, warmStart: undefined, progress: undefined })];
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refusals.push(error);
      return [];
    }
  });
  if (fits.length === 0) throw refusals[0];
  return { fits, refused: refusals.length };
}

export function searchOrders(
  spec: ComposedSpec,
  variance: GarchSpec,
  sample: Sample,
  options: EstimateOptions,
): GarchFit {
  const { criterion = 'bic' } = options.tuning;
  const { fits, refused } = fitGrid(spec, variance, sample, options);
  const score = (fit: GarchFit, name: OrderSearch['criterion'] = criterion): number =>
    informationCriterion(name, fit.logLik, fit.parameterCount, fit.nObs);
  const standing = ({ status, degenerate }: GarchFit): number => (status === 'failed' ? 2 : degenerate ? 1 : 0);
  const [best] = fits.toSorted((a, b) => standing(a) - standing(b) || score(a) - score(b));
  const search: OrderSearch = {
    title: `${variance.model.toUpperCase()} orders`,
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
    notes: refused > 0 ? [garchNote('garch-orders-left-out', { count: refused })] : [],
  };
  return { ...best, searches: [search] };
}
