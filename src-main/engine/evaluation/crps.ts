// CRPS(F, y) = ∫ (F(x) − [x ≥ y])² dx, in the units of the file (Matheson and Winkler 1976).

import type { Distribution } from '../math/distribution';

/**
 * The integral leaves out tails of this probability, unless the actual value lies in one. That changes a normal score
 * in its seventh digit, and keeps the score finite for t errors on logs.
 */
const TAIL = 0.0005;
const PANEL_WIDTH = 0.8;

/** Five-point Gauss–Legendre on [−1, 1]. */
const NODES = [-0.906179845938664, -0.538469310105683, 0, 0.538469310105683, 0.906179845938664];
const WEIGHTS = [0.236926885056189, 0.478628670499366, 0.568888888888889, 0.478628670499366, 0.236926885056189];

function integrate(f: (u: number) => number, from: number, to: number): number {
  const panels = Math.min(100, Math.ceil((to - from) / PANEL_WIDTH));
  const half = (to - from) / (2 * panels);
  let total = 0;
  for (let panel = 0; panel < panels; panel++) {
    const centre = from + (2 * panel + 1) * half;
    NODES.forEach((node, i) => (total += WEIGHTS[i] * half * f(centre + half * node)));
  }
  return total;
}

/** `law` and `actual` are on the modelling scale. */
export function crps(law: Distribution, actual: number, logged: boolean): number {
  const [lowest, lowerMiddle, upperMiddle, highest] = [TAIL, 0.35, 0.65, 1 - TAIL].map((p) => law.quantile(p));
  const centre = (lowerMiddle + upperMiddle) / 2;
  const scale = upperMiddle - lowerMiddle;
  if (!(scale > 0)) return Math.abs(logged ? Math.exp(actual) - Math.exp(centre) : actual - centre);
  // With x = centre + scale · sinh(u), equal panels are narrow at a sharp peak and wide in a long tail.
  const position = (x: number): number => Math.asinh((x - centre) / scale);
  const squaredGap = (indicator: number) => (u: number) => {
    const x = centre + scale * Math.sinh(u);
    return (law.cdf(x) - indicator) ** 2 * scale * Math.cosh(u) * (logged ? Math.exp(x) : 1);
  };
  const split = position(actual);
  return integrate(squaredGap(0), position(lowest), split) + integrate(squaredGap(1), split, position(highest));
}
