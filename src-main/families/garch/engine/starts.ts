// Starts that span the kinds of maximum a GARCH likelihood has: slow and persistent, quick and reactive, asymmetric.

import { dot } from '../../../engine/math/matrix';
import { Random } from '../../../engine/math/random';
import { sum } from '../../../engine/math/statistics';
import { isMixed } from '../../../engine/mean/arma';
import { MeanFilter } from '../../../engine/mean/filter';
import { flipShape, type Structure } from './structure';
import { zeroWeights, type Guess } from './variance/model';

/** Where among several lags the weight lies. */
type Spread = 'first' | 'even' | 'last';

interface Pattern {
  alpha: number;
  beta: number;
  tilt: number;
  power: number;
  spread: Spread;
}

const PATTERNS: Pattern[] = [
  { alpha: 0.12, beta: 0.8, tilt: 0, power: 2, spread: 'first' },
  { alpha: 0.3, beta: 0.4, tilt: 0, power: 1.5, spread: 'even' },
  { alpha: 0.04, beta: 0.95, tilt: 0, power: 1.5, spread: 'even' },
  { alpha: 0.4, beta: 0.05, tilt: -0.5, power: 2, spread: 'first' },
  { alpha: 0.15, beta: 0.7, tilt: -0.8, power: 1, spread: 'last' },
  { alpha: 0.15, beta: 0.7, tilt: 0.8, power: 1, spread: 'first' },
  { alpha: 0.001, beta: 0.998, tilt: 0, power: 2, spread: 'first' },
  { alpha: 0.1, beta: 0.1, tilt: 0.5, power: 3, spread: 'last' },
  // Without ARCH, the best fit is often a variance that only drifts, which lies in this corner.
  { alpha: 0, beta: 1, tilt: 0, power: 2, spread: 'first' },
  { alpha: 0.05, beta: 0.9, tilt: -1, power: 0.6, spread: 'first' },
  { alpha: 0.08, beta: 0.02, tilt: 1, power: 0.6, spread: 'first' },
  { alpha: 0.02, beta: 0.9, tilt: -1, power: 3.8, spread: 'even' },
  { alpha: 0.03, beta: 0.4, tilt: 1, power: 3.8, spread: 'even' },
];

function spreadOver(total: number, count: number, spread: Spread): number[] {
  const favoured = spread === 'first' ? 0 : count - 1;
  const shares = Array.from({ length: count }, (_, i) => (spread === 'even' || i === favoured ? 1 : 0.1 / count));
  return shares.map((share) => (total * share) / sum(shares));
}

function randomPattern(random: Random): Pattern {
  const beta = 1 - random.uniform() ** 2;
  return {
    alpha: (1 - beta) * random.uniform(),
    beta,
    tilt: 2 * random.uniform() - 1,
    power: 0.5 + 3 * random.uniform(),
    spread: (['first', 'even', 'last'] as const)[random.index(3)],
  };
}

/** With both AR and MA terms the mean has several maxima too, so some starts leave the regression estimates. */
function meanStart({ mean, factors }: Structure, index: number, random: Random): Float64Array {
  const { orders, armaIndex } = mean.design;
  const start = Float64Array.from(mean.parameters, (parameter) => parameter.start);
  factors.fromReported(start);
  // Long memory and a large AR root explain much the same thing, and each way of sharing it is a separate maximum.
  if (orders.fractional && index % 4 === 2) return start.fill(0, armaIndex).fill(0.35, -1);
  if (orders.fractional && orders.p > 0 && index % 4 === 3)
    return start.fill(0, armaIndex).with(armaIndex, 0.85).fill(-0.35, -1);
  if (!isMixed(orders) || index % 2 === 0) return start;
  start.fill(0, armaIndex);
  // Factors that nearly cancel cost little likelihood, and each such pair leads to a different maximum.
  const root = [0, 0.8, -0.8, 0.95][index >> 1] ?? 1.9 * random.uniform() - 0.95;
  const seasonalAt = armaIndex + orders.p + orders.q;
  if (orders.p * orders.q > 0) [start[armaIndex], start[armaIndex + orders.p]] = [root, -0.9 * root];
  if (orders.seasonalP * orders.seasonalQ > 0)
    [start[seasonalAt], start[seasonalAt + orders.seasonalP]] = [root, -0.9 * root];
  return start;
}

/** The omega at which the state stays at the variance of the shocks. */
function omegaStart({ variance, lags: counts }: Structure, lags: number[], squares: number): number {
  const weights = zeroWeights(counts);
  variance.fillWeights(Float64Array.from(lags), weights);
  const { up, down, beta, power } = weights;
  if (variance.link === 'log') return (1 - sum(beta)) * Math.log(squares);
  return Math.max(1 - sum(beta) - (sum(up) + sum(down)) / 2, 0.1 * (1 - sum(beta)), 1e-8) * squares ** (power / 2);
}

/** The fixed patterns, then seeded random ones up to `count`. */
export function startsOf(structure: Structure, count: number, seed: number): Float64Array[] {
  const { mean, variance, orders, regressors, law, shapeAt } = structure;
  const random = new Random(seed);
  const shocks = new MeanFilter(mean.design).run(mean.parameters.map(({ start }) => start));
  const squares = Math.min(1, dot(shocks, shocks) / mean.design.nObs) || 1;
  return Array.from({ length: count }, (_, index) => {
    const { alpha, beta, tilt, power, spread } = PATTERNS[index] ?? randomPattern(random);
    const guess: Guess = {
      alpha: spreadOver(orders.p > 0 ? alpha : alpha + beta / 4, orders.q, spread),
      beta: spreadOver(beta, orders.p, spread),
      tilt,
      power,
    };
    const lags = variance.start(guess);
    const start = Float64Array.of(
      ...meanStart(structure, index, random),
      omegaStart(structure, lags, squares),
      ...lags,
      ...regressors.map(() => 0),
      ...law.starts[index % law.starts.length],
    );
    return flipShape(start, shapeAt);
  });
}
