// On a few years of spiky prices, GARCH with t errors often ends where the variance explodes or hardly exists. Such a
// fit serves one step ahead, but its limits are absurd a few steps later, or after a gap.

import type { ModelSpec } from '@shared/model/spec';
import type { FittedModel } from '../../../../engine/family';
import type { GarchFit } from '../../../garch/engine/state';

export const LEAST_NU = 4;

/** Null if the model cannot be fitted. */
export type Fitter = (spec: ModelSpec, fixed: Record<string, number>) => FittedModel | null;

function hasWildTails({ parameters }: FittedModel): boolean {
  return parameters.some(({ name, estimate }) => name === 'nu' && estimate < LEAST_NU);
}

/** The IGARCH to fit in place of a GARCH whose persistence is above 1. */
function integrated({ spec, state }: GarchFit): ModelSpec | null {
  const { variance } = spec;
  const explodes = variance.family === 'garch' && variance.model === 'garch' && state.persistence.estimate > 1;
  return explodes ? { ...spec, variance: { ...variance, model: 'igarch' } } : null;
}

/** The same fit, or one on the limits that it passes: `nu` of at least `LEAST_NU`, and a persistence of at most 1. */
export function constrained(
  model: FittedModel | null,
  fit: Fitter,
  fixed: Record<string, number> = {},
): FittedModel | null {
  if (model?.family !== 'garch') return model;
  if (hasWildTails(model)) {
    const held = { nu: LEAST_NU };
    return constrained(fit(model.spec, held), fit, held);
  }
  const igarch = integrated(model as GarchFit);
  return igarch ? constrained(fit(igarch, fixed), fit, fixed) : model;
}
