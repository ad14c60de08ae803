import { informationCriterion, sum } from '../math/statistics';
import { pick } from './accuracy';
import type { FitResult } from './result';

export interface Criteria {
  nObs: number;
  logLik: number;
  aic: number;
  bic: number;
}

function criteria(logLik: number, nObs: number, parameterCount: number): Criteria {
  const [aic, bic] = (['aic', 'bic'] as const).map((name) => informationCriterion(name, logLik, parameterCount, nObs));
  return { nObs, logLik, aic, bic };
}

/** Of the series as modelled. They rank only models of the same observations on the same scale. */
export function ownCriteria({ fitted }: FitResult): Criteria {
  return criteria(fitted.logLik, fitted.nObs, fitted.parameterCount);
}

const hasLikelihood = ({ fitted }: FitResult): boolean => fitted.likelihood !== 'none';

/** From the one-step densities, in the file's units, of the observations that every model with a likelihood can predict. */
export function commonCriteria(fits: FitResult[]): Criteria[] {
  const densities = fits.filter(hasLikelihood).map((fit) => fit.filtered.logDensity);
  const shared = [...(densities[0] ?? []).keys()].filter((t) => densities.every((own) => !Number.isNaN(own[t] ?? NaN)));
  return fits.map((fit) => {
    const logLik = hasLikelihood(fit) && shared.length > 0 ? sum(pick(fit.filtered.logDensity, shared)) : NaN;
    return criteria(logLik, shared.length, fit.fitted.parameterCount);
  });
}
