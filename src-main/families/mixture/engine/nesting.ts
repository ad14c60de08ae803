import type { MarSpec } from '@shared/models/mixture';
import type { FittedModel, Nesting } from '../../../engine/family';
import { mixtureSpecOf } from './spec';

/** Each component of the smaller mixture can be given one of the larger whose orders are no lower. */
function componentsNest(inner: MarSpec['orders'], outer: MarSpec['orders']): boolean {
  if (inner === 'auto' || outer === 'auto' || inner.ar.length !== outer.ar.length) return false;
  const match = (k: number, left: number[]): boolean =>
    k === inner.ar.length ||
    left.some(
      (j) =>
        outer.ar[j] >= inner.ar[k] &&
        outer.arch[j] >= inner.arch[k] &&
        match(
          k + 1,
          left.filter((other) => other !== j),
        ),
    );
  return match(0, [...outer.ar.keys()]);
}

/** A test of the number of components has no chi-squared law at all, so only orders are compared. */
export function mixtureNesting(smaller: FittedModel, larger: FittedModel): Nesting | null {
  if (smaller.family !== 'mixture') return null;
  const [inner, outer] = [smaller, larger].map(({ spec }) => mixtureSpecOf(spec));
  if (inner.variance.model === 'gmtd' || outer.variance.model === 'gmtd') return null;
  const sameMean = JSON.stringify(inner.mean) === JSON.stringify(outer.mean);
  const held = larger.parameters.some(({ role }) => role === 'fixed');
  if (!sameMean || held || !componentsNest(inner.variance.orders, outer.variance.orders)) return null;
  const archTerms = ({ parameters }: FittedModel): number =>
    parameters.filter(
      ({ name, role, estimate }) => /^beta\d+_[1-9]/.test(name) && (role === 'estimated' || estimate > 0),
    ).length;
  return { onBoundary: archTerms(larger) > archTerms(smaller), unidentified: false };
}
