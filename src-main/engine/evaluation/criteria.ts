import { sum } from '../math/statistics';
import { pick } from './accuracy';
import type { FitResult } from './result';

export interface Criteria {
  nObs: number;
  logLik: number;
  aic: number;
  bic: number;
}

function criteria(logLik: number, nObs: number, parameterCount: number): Criteria {
  return { nObs, logLik, aic: 2 * parameterCount - 2 * logLik, bic: Math.log(nObs) * parameterCount - 2 * logLik };
}

/** Of the series as modelled. They rank only models of the same observations on the same scale. */
export function ownCriteria({ fitted }: FitResult): Criteria {
  return criteria(fitted.logLik, fitted.nObs, fitted.parameterCount);
}

/** From the one-step densities, in the file's units, of the observations that every one of the models can predict. */
export function commonCriteria(fits: FitResult[]): Criteria[] {
  const densities = fits.map((fit) => fit.filtered.logDensity);
  const shared = [...(densities[0] ?? []).keys()].filter((t) => densities.every((own) => !Number.isNaN(own[t] ?? NaN)));
  return fits.map((fit, i) =>
    criteria(shared.length > 0 ? sum(pick(densities[i], shared)) : NaN, shared.length, fit.fitted.parameterCount),
  );
}
