import { createHash } from 'node:crypto';

/** Names a series or a regressor by its dates and values alone. Projects store it, so it never changes. */
export function fingerprint(times: Float64Array, values: Float64Array): string {
  // NaN has many bit patterns, and zero two.
  const canonical = values.map((value) => (Number.isNaN(value) ? Infinity : value + 0));
  return createHash('sha256').update(times).update(canonical).digest('hex');
}
