// The curve, the modes and the highest-density region (Hyndman 1996) of a mixture of normal laws, in the units of the file.

import type { Distribution } from '../../../engine/math/distribution';
import { lawOf, type Normals } from './filter';

export interface Mode {
  at: number;
  density: number;
  /** Of the stretch between the troughs on either side. */
  probability: number;
}

export interface Region {
  lower: number;
  upper: number;
  probability: number;
}

export interface Density {
  x: Float64Array;
  density: Float64Array;
  /** In ascending order. */
  modes: Mode[];
  /** Together, the shortest set that has the chosen probability. */
  regions: Region[];
}

interface DensityOptions {
  level: number;
  /** Whether the normals are of the log, so that the density is that of its exponential. */
  logged: boolean;
  /** Two peaks are distinct where the trough between them is this far below the lower, as a fraction. */
  leastDip: number;
}

/** A point on the modelling scale, with the density there in the units of the file. */
interface Node {
  y: number;
  height: number;
}

type Curve = (y: number) => Node;

const EVEN_NODES = 32;
const SHARPEST_COMPONENTS = 12;
const DEEPEST_HALVING = 10;
/** A straight line may miss the curve by this share of its height. */
const CURVE_TOLERANCE = 0.005;
const LEAST_MODE_PROBABILITY = 0.005;
/** The probability in each tail that a picture leaves out. */
const UNDRAWN_TAIL = 0.004;
/** After logs, a price that is e to this power from the centre is off any picture. */
const FARTHEST_LOG = 15;

function curveOf({ weights, means, variances }: Normals, logged: boolean): Curve {
  const peaks = weights.map((weight, k) => weight / Math.sqrt(2 * Math.PI * variances[k]));
  return (y) => {
    let height = 0;
    for (let k = 0; k < peaks.length; k++) {
      const exponent = (0.5 * (y - means[k]) * (y - means[k])) / variances[k];
      if (exponent < 40) height += peaks[k] * Math.exp(-exponent);
    }
    return { y, height: logged ? height * Math.exp(-y) : height };
  };
}

/** Even points, and some on each sharp component so that no spike falls between two of them. */
function seedsOf({ weights, means, variances }: Normals, low: number, high: number): number[] {
  const sharpness = (k: number): number => weights[k] / Math.sqrt(variances[k]);
  const sharpest = [...weights.keys()].sort((a, b) => sharpness(b) - sharpness(a)).slice(0, SHARPEST_COMPONENTS);
  const onSpikes = sharpest.flatMap((k) => [-6, -3, 0, 3, 6].map((z) => means[k] + z * Math.sqrt(variances[k])));
  const even = Array.from({ length: EVEN_NODES + 1 }, (_, i) => low + ((high - low) * i) / EVEN_NODES);
  const seeds = [...even, ...onSpikes.filter((y) => y > low && y < high)].sort((a, b) => a - b);
  return seeds.filter((y, i) => i === 0 || y - seeds[i - 1] > 1e-9 * (high - low));
}

function traced(curve: Curve, seeds: number[]): Node[] {
  const coarse = seeds.map(curve);
  const negligible = 1e-3 * coarse.map(({ height }) => height).sort((a, b) => a - b)[coarse.length >> 1];
  const nodes = [coarse[0]];
  const refine = (left: Node, right: Node, depth: number): void => {
    const middle = curve((left.y + right.y) / 2);
    const miss = Math.abs(middle.height - (left.height + right.height) / 2);
    const tolerance = CURVE_TOLERANCE * Math.max(left.height, middle.height, right.height);
    if (depth < DEEPEST_HALVING && miss > Math.max(tolerance, negligible)) {
      refine(left, middle, depth + 1);
      refine(middle, right, depth + 1);
    } else nodes.push(right);
  };
  coarse.slice(1).forEach((right, i) => refine(coarse[i], right, 0));
  return nodes;
}

/** Moves each node that is higher than its neighbours to the top of its peak, by golden section. */
function withExactPeaks(curve: Curve, nodes: Node[]): Node[] {
  return nodes.map((node, i) => {
    if (i === 0 || i === nodes.length - 1 || !isPeak(nodes, i)) return node;
    let [low, top, high] = [nodes[i - 1].y, node, nodes[i + 1].y];
    for (let round = 0; round < 36; round++) {
      const trial = curve(top.y + 0.382 * (high - top.y > top.y - low ? high - top.y : low - top.y));
      const [better, worse] = trial.height > top.height ? [trial, top] : [top, trial];
      if (worse.y < better.y) low = worse.y;
      else high = worse.y;
      top = better;
    }
    return top;
  });
}

function isPeak(nodes: Node[], i: number): boolean {
  return nodes[i].height > (nodes[i - 1]?.height ?? 0) && nodes[i].height >= (nodes[i + 1]?.height ?? 0);
}

/** Peaks that are too shallow or hold too little are given to a neighbour, the lowest first. */
function modesOf(nodes: Node[], law: Distribution, leastDip: number): (Node & { probability: number })[] {
  const peaks = [...nodes.keys()].filter((i) => isPeak(nodes, i));
  const known = new Map<number, number>();
  const cdf = (y: number): number => known.get(y) ?? known.set(y, law.cdf(y)).get(y) ?? NaN;
  for (;;) {
    const troughs = peaks
      .slice(1)
      .map((end, i) => nodes.slice(peaks[i], end).reduce((a, b) => (b.height < a.height ? b : a)));
    const below = [0, ...troughs.map(({ y }) => cdf(y)), 1];
    const modes = peaks.map((at, i) => ({ ...nodes[at], probability: below[i + 1] - below[i] }));
    const doubtful = modes.filter(({ height, probability }, i) => {
      const trough = Math.max(troughs[i - 1]?.height ?? 0, troughs[i]?.height ?? 0);
      return trough > (1 - leastDip) * height || probability < LEAST_MODE_PROBABILITY;
    });
    if (doubtful.length === 0 || modes.length === 1) return modes;
    peaks.splice(modes.indexOf(doubtful.reduce((a, b) => (b.height < a.height ? b : a))), 1);
  }
}

/** Where the curve passes a height between two nodes, by false position. */
function crossing(curve: Curve, left: Node, right: Node, height: number): number {
  const between = (): number => left.y + ((right.y - left.y) * (height - left.height)) / (right.height - left.height);
  for (let round = 0; round < 2; round++) {
    const trial = curve(between());
    if (trial.height >= height === left.height >= height) left = trial;
    else right = trial;
  }
  return between();
}

function regionsAbove(curve: Curve, nodes: Node[], law: Distribution, height: number): Region[] {
  const ends = nodes.flatMap((node, i) => {
    const inside = node.height >= height;
    const edge = inside && (i === 0 || i === nodes.length - 1) ? [node.y] : [];
    return i > 0 && inside !== nodes[i - 1].height >= height
      ? [crossing(curve, nodes[i - 1], node, height), ...edge]
      : edge;
  });
  return Array.from({ length: ends.length / 2 }, (_, i) => {
    const [lower, upper] = ends.slice(2 * i);
    return { lower, upper, probability: law.cdf(upper) - law.cdf(lower) };
  });
}

function highestDensityRegions(curve: Curve, nodes: Node[], law: Distribution, level: number): Region[] {
  const heights = nodes.map(({ height }) => height).filter((height) => height > 0);
  let [low, high] = [Math.log(Math.min(...heights)), Math.log(Math.max(...heights))];
  for (let round = 0; ; round++) {
    const middle = (low + high) / 2;
    const regions = regionsAbove(curve, nodes, law, Math.exp(middle));
    const excess = regions.reduce((total, { probability }) => total + probability, -level);
    if (Math.abs(excess) < 1e-6 * (1 - level) || round === 40) return regions;
    if (excess > 0) low = middle;
    else high = middle;
  }
}

/** Null where the law is too wide to be drawn. */
export function densityOf(normals: Normals, { level, logged, leastDip }: DensityOptions): Density | null {
  const law = lawOf(normals);
  const inFile = logged ? Math.exp : (y: number): number => y;
  const tail = 1e-4 * (1 - level);
  const reach = logged ? FARTHEST_LOG : Infinity;
  const low = Math.max(law.quantile(tail), law.mean - reach);
  const high = Math.min(law.quantile(1 - tail), law.mean + reach);
  const drawable = Number.isFinite(law.variance) && law.cdf(high) - law.cdf(low) > 1 - UNDRAWN_TAIL;
  if (!drawable || ![low, high, -low].map(inFile).every(Number.isFinite)) return null;
  const curve = curveOf(normals, logged);
  const nodes = withExactPeaks(curve, traced(curve, seedsOf(normals, low, high)));
  const modes = modesOf(nodes, law, leastDip);
  const regions = highestDensityRegions(curve, nodes, law, level).filter(
    ({ lower, upper, probability }) =>
      probability >= LEAST_MODE_PROBABILITY || modes.some(({ y }) => y >= lower && y <= upper),
  );
  const ends = regions.flatMap(({ lower, upper }) => [lower, upper]);
  const [from, to] = [law.quantile(UNDRAWN_TAIL), law.quantile(1 - UNDRAWN_TAIL)];
  const drawn = [
    ...nodes.filter(({ y }) => y > Math.min(from, ...ends) && y < Math.max(to, ...ends)),
    ...[from, to, ...ends].map(curve),
  ];
  drawn.sort((a, b) => a.y - b.y);
  return {
    x: Float64Array.from(drawn, ({ y }) => inFile(y)),
    density: Float64Array.from(drawn, ({ height }) => height),
    modes: modes.map(({ y, height, probability }) => ({ at: inFile(y), density: height, probability })),
    regions: regions.map(({ lower, upper, probability }) => ({
      lower: inFile(lower),
      upper: inFile(upper),
      probability,
    })),
  };
}
