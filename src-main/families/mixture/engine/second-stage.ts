// The mixture on the residuals of the mean, with its orders given or searched.

import { hasConstant } from '@shared/model/spec';
import { stage } from '@shared/progress';
import type { EstimateOptions, OrderSearch } from '../../../engine/family';
import { observationsNeeded } from '../../../engine/mean/prepare';
import { fitMixture, heldMixture, inSeriesUnits, type MixtureFit } from './fit';
import { heldValues } from './held';
import { observationsOf, type Observations } from './observations';
import { refuseExactFit } from './refusals';
import { searchOrders, searchTable, type Candidate } from './search';
import type { MixtureSpec } from './spec';
import type { MixtureState } from './state';
import { structureOf, type Orders } from './structure';

export interface Residuals {
  /** From the first that exists. */
  series: Float64Array;
  /** 1 where the price is the same as the one before. */
  repeated: Uint8Array;
  varianceFloor: number;
  /** The number of parameters that were estimated to get them. */
  spent: number;
}

interface SecondStage {
  orders: Orders;
  fit: MixtureFit;
  searches: OrderSearch[];
}

const STARTS_EACH_COMPONENT = 15;
const STARTS_OF_ONE_COMPONENT = 3;
/** How many of a search's best candidates may be refitted in the hope of one that does not collapse. */
const MOST_REFITS = 3;

function startCount(components: number, { tuning }: EstimateOptions): number {
  return tuning.starts ?? (components > 1 ? STARTS_EACH_COMPONENT * components : STARTS_OF_ONE_COMPONENT);
}

function standardised({ mean, variance }: MixtureSpec, residuals: Residuals, { fixed }: EstimateOptions): Observations {
  refuseExactFit(residuals.series, variance);
  const heldIntercept = Object.keys(fixed).some((name) => /^c\d/.test(name));
  const centred = hasConstant(mean) && variance.model !== 'gmtd' && !heldIntercept;
  return observationsOf(residuals.series, { ...residuals, centred });
}

function fitGiven(spec: MixtureSpec, orders: Orders, residuals: Residuals, options: EstimateOptions): MixtureFit {
  const structure = structureOf(orders, hasConstant(spec.mean));
  const held = heldValues(structure, options.fixed);
  if (!held.some(Number.isNaN)) return heldMixture(structure, held, residuals.series);
  const count = structure.blocks.length;
  const earlier = (options.warmStart?.state as Partial<MixtureState> | undefined)?.components;
  const warm = earlier?.length === count ? { known: earlier, trustKnown: true } : {};
  const plan = { ...options, ...warm, held, starts: startCount(count, options) };
  return fitMixture(structure, residuals.series, standardised(spec, residuals, options), plan);
}

function fitSearched(spec: MixtureSpec, residuals: Residuals, options: EstimateOptions): SecondStage {
  const observations = standardised(spec, residuals, options);
  const criterion = options.tuning.criterion ?? 'bic';
  const ranked = searchOrders(spec.variance.model, observations, {
    intercepts: hasConstant(spec.mean),
    criterion,
    seed: options.seed,
    starts: (components) => startCount(components, options),
    canEstimate: (count, nObs) => nObs >= observationsNeeded(count + residuals.spent),
    progress: stage(options.progress, 0, 0.9),
  });
  const refit = ({ problem: { structure, held }, best }: Candidate): MixtureFit =>
    fitMixture(structure, residuals.series, observations, {
      ...options,
      held,
      starts: startCount(structure.blocks.length, options),
      known: inSeriesUnits(structure, observations, best.theta),
      progress: stage(options.progress, 0.9, 1),
    });
  // A candidate can be regular in the search and collapse with all its observations and all its starts.
  const fits = [refit(ranked[0])];
  for (const next of ranked.slice(1, MOST_REFITS)) {
    if (fits[fits.length - 1].collapses.length === 0 || next.best.collapses.length > 0) break;
    fits.push(refit(next));
  }
  const chosen = Math.max(
    0,
    fits.findIndex(({ collapses }) => collapses.length === 0),
  );
  const refitted = ranked.map((candidate, rank) =>
    fits[rank]?.collapses.length
      ? { ...candidate, best: { ...candidate.best, collapses: fits[rank].collapses } }
      : candidate,
  );
  return { orders: ranked[chosen].orders, fit: fits[chosen], searches: [searchTable(refitted, chosen, criterion)] };
}

export function fitSecondStage(spec: MixtureSpec, residuals: Residuals, options: EstimateOptions): SecondStage {
  if (spec.variance.orders === 'auto') return fitSearched(spec, residuals, options);
  const orders = spec.variance as Orders;
  return { orders, fit: fitGiven(spec, orders, residuals, options), searches: [] };
}
