// A fit as its report sees it, and whether its long-run variance is a finding or only follows from a bound.
import type { GarchDetails } from '../engine/details';
import type { GarchFit, GarchState } from '../engine/state';
import type { ReportedFit } from '../../../report/family-reporter';

export type ReportedGarch = ReportedFit<GarchState, GarchDetails> & { model: GarchFit };



/** Omega was stopped at its lower bound, so omega / (1 − persistence) measures the bound and not the data. */
export function isSetByBound({ model }: ReportedGarch): boolean {
  const omega = model.parameters.find(({ name }) => name === 'omega');
  const atBound = omega?.role === 'estimated' && model.status === 'boundary' && Number.isNaN(omega.se);
  return atBound && model.state.link !== 'log' && model.state.intercept.regressors.length === 0;
}

/** NaN where there is none, or none that the data determine. */
export function reportedLongRunVariance(fit: ReportedGarch): number {
  return isSetByBound(fit) ? NaN : fit.details.longRunVariance;
}

/** The level divides by 1 − persistence, so it cannot be quoted unless that is clearly above zero. */
export function isPoorlyDetermined({ model, details }: ReportedGarch): boolean {
  const { estimate, se } = model.state.persistence;
  return (
    model.status === 'failed' ||
    model.degenerate === true ||
    1 - Math.abs(estimate) < se ||
    details.halfLife > model.nObs / 4
  );
}
