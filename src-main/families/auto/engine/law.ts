// X = median + g(Z), with Z standard normal and g a rising curve through the given quantiles. Between them g is the
// monotone cubic of Fritsch and Butland (1984), so the density is continuous; far out it is straight, so the mean exists.

import type { Distribution } from '../../../engine/math/distribution';
import { LOG_TWO_PI, normalCdf, normalPdf, normalQuantile } from '../../../engine/math/special';
import { PROBABILITIES } from './limits';
import { clamp } from './ridge';

const FAR_TAILS = [0.005, 0.0005].map((probability) => -normalQuantile(probability));
const GIVEN = PROBABILITIES.map(normalQuantile);
const HALF = GIVEN.length / 2;
const KNOTS = [...GIVEN, 0, ...FAR_TAILS, ...FAR_TAILS.map((z) => -z)].sort((a, b) => a - b);
const LAST = KNOTS.length - 1;

const SPACING = 0.25;
const NODES = Array.from({ length: 57 }, (_, i) => (i - 28) * SPACING);
const NODE_WEIGHTS = NODES.map((z) => SPACING * normalPdf(z));

/** A tail that is longer than the normal's between 90% and 97.5% grows longer still, as that of Student's t does. */
function farQuantiles(inner: number, outer: number): number[] {
  const [innerZ, outerZ] = GIVEN.slice(-2);
  const power = clamp(1 + 1.8 * (Math.log(outer / inner) / Math.log(outerZ / innerZ) - 1), 1, 2.2);
  return FAR_TAILS.map((z) => outer * (z / outerZ) ** power);
}

export class QuantileLaw implements Distribution {
  readonly mean: number;
  readonly variance: number;
  private readonly heights: number[];
  private readonly slopes: number[];

  /** `quantiles` are distances from the median, one for each of `PROBABILITIES`, and strictly ascending. */
  constructor(
    private readonly median: number,
    quantiles: number[],
  ) {
    const [below, above] = [quantiles.slice(0, HALF), quantiles.slice(HALF)];
    const heights = (this.heights = [
      ...farQuantiles(below[1], below[0]).reverse(),
      ...below,
      0,
      ...above,
      ...farQuantiles(above[HALF - 2], above[HALF - 1]),
    ]);
    const secant = (i: number): number => (heights[i + 1] - heights[i]) / (KNOTS[i + 1] - KNOTS[i]);
    this.slopes = KNOTS.map((_, i) => 2 / (1 / secant(Math.max(0, i - 1)) + 1 / secant(Math.min(LAST - 1, i))));
    let [first, second] = [0, 0];
    for (let i = 0; i < NODES.length; i++) {
      const distance = this.curve(NODES[i]);
      first += NODE_WEIGHTS[i] * distance;
      second += NODE_WEIGHTS[i] * distance * distance;
    }
    this.mean = median + first;
    this.variance = second - first * first;
  }

  /** The value whose normal score is `z`. */
  atScore(z: number): number {
    return this.median + this.curve(z);
  }

  /** The inverse of `atScore`, by Newton's method inside a shrinking bracket. */
  scoreOf(x: number): number {
    const { heights, slopes } = this;
    const distance = x - this.median;
    if (distance <= heights[0]) return KNOTS[0] + (distance - heights[0]) / slopes[0];
    if (!(distance < heights[LAST])) return KNOTS[LAST] + (distance - heights[LAST]) / slopes[LAST];
    let i = 0;
    while (heights[i + 1] <= distance) i++;
    let [low, high] = [KNOTS[i], KNOTS[i + 1]];
    let z = low + ((high - low) * (distance - heights[i])) / (heights[i + 1] - heights[i]);
    for (let iteration = 0; iteration < 50; iteration++) {
      const step = (this.curve(z) - distance) / this.slope(z);
      if (Math.abs(step) < 1e-9) return z - step;
      if (step > 0) high = z;
      else low = z;
      z = z - step > low && z - step < high ? z - step : (low + high) / 2;
    }
    return z;
  }

  cdf(x: number): number {
    return normalCdf(this.scoreOf(x));
  }

  quantile(probability: number): number {
    return this.atScore(normalQuantile(probability));
  }

  logPdf(x: number): number {
    const z = this.scoreOf(x);
    return -0.5 * (LOG_TWO_PI + z * z) - Math.log(this.slope(z));
  }

  expMoment(power: number): number {
    return NODES.reduce((total, z, i) => total + NODE_WEIGHTS[i] * Math.exp(power * this.atScore(z)), 0);
  }

  private curve(z: number): number {
    const { heights, slopes } = this;
    const i = pieceOf(z);
    if (i < 0) return heights[0] + slopes[0] * (z - KNOTS[0]);
    if (i === LAST) return heights[LAST] + slopes[LAST] * (z - KNOTS[LAST]);
    const width = KNOTS[i + 1] - KNOTS[i];
    const t = (z - KNOTS[i]) / width;
    const bulge = width * t * (1 - t) * (slopes[i] * (1 - t) - slopes[i + 1] * t);
    return heights[i] + (heights[i + 1] - heights[i]) * t * t * (3 - 2 * t) + bulge;
  }

  private slope(z: number): number {
    const { heights, slopes } = this;
    const i = pieceOf(z);
    if (i < 0 || i === LAST) return slopes[Math.max(0, i)];
    const width = KNOTS[i + 1] - KNOTS[i];
    const t = (z - KNOTS[i]) / width;
    const rise = (6 * t * (1 - t) * (heights[i + 1] - heights[i])) / width;
    return rise + slopes[i] * (1 - t) * (1 - 3 * t) + slopes[i + 1] * t * (3 * t - 2);
  }
}

/** The last knot at or below `z`; −1 if there is none. */
function pieceOf(z: number): number {
  let i = -1;
  while (i < LAST && KNOTS[i + 1] <= z) i++;
  return i;
}
