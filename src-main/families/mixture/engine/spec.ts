// How a model text divides between the mean, which is fitted first, and the mixture.

import { hasConstant, type ComposedSpec, type MeanSpec, type ModelSpec } from '@shared/model/spec';
import type { GmtdSpec, MarSpec } from '@shared/models/mixture';
import { hasTrend } from '../../../engine/mean/design';
import { structureOf, type Orders, type Structure } from './structure';

export type MixtureSpec = ComposedSpec & { variance: MarSpec | GmtdSpec };

export function mixtureSpecOf(spec: ModelSpec): MixtureSpec {
  if (spec.kind !== 'composed' || spec.variance.family !== 'mixture') throw new Error('The model is not a mixture.');
  return { ...spec, variance: spec.variance };
}

/** Whether the mean has anything to estimate besides a constant. */
export function hasMeanTerms(mean: MeanSpec): boolean {
  const { p, q, seasonal, harmonics, regressors, search } = mean;
  return (
    hasTrend(mean) ||
    p + q + (seasonal?.p ?? 0) + (seasonal?.q ?? 0) + harmonics + regressors.length + search.length > 0
  );
}

/** A constant alone is left to the components' intercepts. */
export function firstStageMean(mean: MeanSpec): MeanSpec {
  return hasMeanTerms(mean) ? mean : { ...mean, noConstant: true };
}

/** Of a model whose orders are all known. */
export function structureOfSpec(spec: ModelSpec): Structure {
  const { mean, variance } = mixtureSpecOf(spec);
  return structureOf(variance as Orders, hasConstant(mean));
}
