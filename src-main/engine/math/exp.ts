const STEPS = 32;
const REACH = 24;
const TABLE = Float64Array.from({ length: 2 * REACH * STEPS + 1 }, (_, k) => Math.exp(k / STEPS - REACH));

/**
 * exp(x) for |x| ≤ 24, to two units in the last place, from a table and a short series.
 * The compiler inlines it, whereas `Math.exp` is a call that makes a loop save all its registers.
 */
export function inlineExp(x: number): number {
  const k = (x * STEPS + (REACH * STEPS + 0.5)) | 0;
  const r = x - (k - REACH * STEPS) * (1 / STEPS);
  const r2 = r * r;
  const base = TABLE[k];
  return base + base * (r + r2 * (1 / 2 + r * (1 / 6)) + r2 * r2 * (1 / 24 + r * (1 / 120) + r2 * (1 / 720)));
}
