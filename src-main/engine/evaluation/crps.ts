// CRPS(F, y) = ∫ (F(x) − [x ≥ y])² dx, in the units of the file (Matheson and Winkler 1976).

import type { Distribution } from '../math/distribution';

/**
 * The integral leaves out tails of this probability, unless the actual value lies in one. That changes a normal score
 * in its seventh digit, and keeps the score finite for t errors on logs.
 */
const TAIL = 0.0005;
const PANEL_WIDTH = 2;
const TOLERANCE = 1e-5;
const MOST_HALVINGS = 6;

/** Five-point Gauss–Legendre on [−1, 1]. */
const NODES = [-0.906179845938664, -0.538469310105683, 0, 0.538469310105683, 0.906179845938664];
const WEIGHTS = [0.236926885056189, 0.478628670499366, 0.568888888888889, 0.478628670499366, 0.236926885056189];

type Integrand = (u: number) => number;

function gauss(f: Integrand, from: number, to: number): number {
  const half = (to - from) / 2;
  return half * NODES.reduce((total, node, i) => total + WEIGHTS[i] * f(from + half * (1 + node)), 0);
}

/** Halves a panel until that stops changing it, which finds the narrow components of a mixture. */
function refine(f: Integrand, from: number, to: number, whole: number, halvings: number): number {
  const middle = (from + to) / 2;
  const [left, right] = [gauss(f, from, middle), gauss(f, middle, to)];
  if (halvings === 0 || !(Math.abs(left + right - whole) > TOLERANCE * (1 + whole))) return left + right;
  return refine(f, from, middle, left, halvings - 1) + refine(f, middle, to, right, halvings - 1);
}

function integrate(f: Integrand, from: number, to: number): number {
  const panels = Math.min(100, Math.ceil((to - from) / PANEL_WIDTH));
  const edge = (panel: number): number => from + ((to - from) * panel) / panels;
  let total = 0;
  for (let panel = 0; panel < panels; panel++) {
    const [left, right] = [edge(panel), edge(panel + 1)];
    total += refine(f, left, right, gauss(f, left, right), MOST_HALVINGS);
  }
  return total;
}

/** `law` and `actual` are on the modelling scale. */
export function crps(law: Distribution, actual: number, logged: boolean): number {
  const [lowest, lowerMiddle, upperMiddle, highest] = [TAIL, 0.35, 0.65, 1 - TAIL].map((p) => law.quantile(p));
  const centre = (lowerMiddle + upperMiddle) / 2;
  const scale = upperMiddle - lowerMiddle;
  if (Number.isNaN(lowest + highest + scale)) return NaN;
  if (scale <= 0) return Math.abs(logged ? Math.exp(actual) - Math.exp(centre) : actual - centre);
  // With x = centre + scale · sinh(u), equal panels are narrow at a sharp peak and wide in a long tail.
  const position = (x: number): number => Math.asinh((x - centre) / scale);
  const squaredGap = (indicator: number) => (u: number) => {
    const offset = scale * Math.sinh(u);
    return (law.cdf(centre + offset) - indicator) ** 2 * Math.cosh(u) * (logged ? Math.exp(offset) : 1);
  };
  const split = position(actual);
  const area = integrate(squaredGap(0), position(lowest), split) + integrate(squaredGap(1), split, position(highest));
  return area * scale * (logged ? Math.exp(centre) : 1);
}
