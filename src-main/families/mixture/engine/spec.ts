import { hasConstant, type ComposedSpec, type ModelSpec } from '@shared/model/spec';
import type { GmtdSpec, MarSpec } from '@shared/models/mixture';
import { structureOf, type Orders, type Structure } from './structure';

export type MixtureSpec = ComposedSpec & { variance: MarSpec | GmtdSpec };

export function mixtureSpecOf(spec: ModelSpec): MixtureSpec {
  if (spec.kind !== 'composed' || spec.variance.family !== 'mixture') throw new Error('The model is not a mixture.');
  return { ...spec, variance: spec.variance };
}

/** Of a model whose orders are all known. */
export function structureOfSpec(spec: ModelSpec): Structure {
  const { mean, variance } = mixtureSpecOf(spec);
  return structureOf(variance as Orders, hasConstant(mean));
}
