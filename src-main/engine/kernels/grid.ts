// The steps of the grid filter and smoother. The state is x = h − mu_h, on nodes `origin + i · spacing`, and shocks
// are in units of exp(mu_h / 2). Every window of nodes starts and ends at an even index, since nodes go in pairs.

import { exp, log, total } from './double';

export const CAPACITY: i32 = 4096;
/** A node with less filtered probability than this is not carried forward. */
const NEGLIGIBLE: f64 = 1e-18;
/** The half-width of the transition kernel, in standard deviations. */
const BAND: f64 = 7;

/** Rows of doubles, one entry for each node. */
export const INVERSE_SD = memory.data(8 * CAPACITY, 16);
export const PREDICTED = memory.data(8 * CAPACITY, 16);
export const FILTERED = memory.data(8 * CAPACITY, 16);
export const SMOOTHED = memory.data(8 * CAPACITY, 16);
export const EPSILON = memory.data(8 * CAPACITY, 16);
/** Filtered over predicted probability. */
export const GAIN = memory.data(8 * CAPACITY, 16);
/** Smoothed over filtered probability. */
export const BACKWARD = memory.data(8 * CAPACITY, 16);
/** Smoothed over predicted probability, one step later. */
const AHEAD = memory.data(8 * CAPACITY, 16);
/** What a step returns besides its value. */
export const RESULTS = memory.data(8 * 6, 16);

let nodes: i32 = 0;
let origin: f64 = 0;
let spacing: f64 = 0;
let phi: f64 = 0;
let kappa: f64 = 0;
let epsilonCap: f64 = 0;
let nu: f64 = Infinity;
/** The width of the bands if they are the same at every step, and otherwise 0. */
let fixedWidth: i32 = 0;

export function configure(count: i32, first: f64, step: f64, persistence: f64, feedback: f64, cap: f64, df: f64): void {
  nodes = count;
  origin = first;
  spacing = step;
  phi = persistence;
  kappa = feedback;
  epsilonCap = cap;
  nu = df;
  fixedWidth = 0;
}

/** The log density of ε, without its constant. */
function logKernel(epsilon: v128): v128 {
  const square = f64x2.mul(epsilon, epsilon);
  if (nu === Infinity) return f64x2.mul(square, f64x2.splat(-0.5));
  const ratio = f64x2.add(f64x2.splat(1), f64x2.mul(square, f64x2.splat(1 / (nu - 2))));
  return f64x2.mul(inline.always(log(ratio)), f64x2.splat(-0.5 * (nu + 1)));
}

/** Bayes's rule for one shock. Returns its log density, without the constant of the error law. */
export function observe(from: i32, to: i32, shock: f64): f64 {
  // The kernel is largest at the highest variance. Dividing by that keeps the sum from vanishing on an outlier.
  const largest = logKernel(f64x2.splat(shock * load<f64>(8 * (to - 1), INVERSE_SD)));
  let sums = f64x2.splat(0);
  for (let at = 8 * from; at < 8 * to; at += 16) {
    const inverseSd = v128.load(at, INVERSE_SD);
    const epsilon = f64x2.mul(inverseSd, f64x2.splat(shock));
    const density = f64x2.mul(inverseSd, inline.always(exp(f64x2.sub(inline.always(logKernel(epsilon)), largest))));
    v128.store(at, epsilon, EPSILON);
    v128.store(at, density, GAIN);
    sums = f64x2.add(sums, f64x2.mul(density, v128.load(at, PREDICTED)));
  }
  const normaliser = f64x2.splat(1 / total(sums));
  for (let at = 8 * from; at < 8 * to; at += 16) {
    const gain = f64x2.mul(v128.load(at, GAIN), normaliser);
    v128.store(at, gain, GAIN);
    v128.store(at, f64x2.mul(gain, v128.load(at, PREDICTED)), FILTERED);
  }
  return Math.log(total(sums)) + f64x2.extract_lane(largest, 0);
}

function clamp(value: f64, low: f64, high: f64): f64 {
  return value < low ? low : value > high ? high : value;
}

function cappedEpsilon(i: i32): f64 {
  return clamp(load<f64>(8 * i, EPSILON), -epsilonCap, epsilonCap);
}

/** For each source node: the first node of its band, and there the standardised distance, kernel and kernel ratio. */
const BAND_START = memory.data(4 * CAPACITY, 16);
const DISTANCE = memory.data(8 * CAPACITY, 16);
const HEIGHT = memory.data(8 * CAPACITY, 16);
const RATIO = memory.data(8 * CAPACITY, 16);
/** Of all bands: the factor by which the ratio falls from node to node, and the kernel of weight 1 at its centre. */
let decay: f64 = 0;
let peak: f64 = 0;

/**
 * Places the band of each source and returns the width of all. On equally spaced nodes the ratios of successive
 * normal ordinates form a geometric series, so a band costs two exponentials however wide it is.
 */
function placeBands(from: i32, to: i32, sd: f64): i32 {
  if (fixedWidth > 0) return fixedWidth;
  const stride = spacing / sd;
  decay = Math.exp(-stride * stride);
  peak = stride / Math.sqrt(2 * Math.PI);
  const width = min(nodes, (i32((2 * BAND) / stride) + 4) & ~1);
  const cap = f64x2.splat(epsilonCap);
  const zero = f64x2.splat(0);
  let index = f64x2(from, from + 1);
  for (let at = 8 * from; at < 8 * to; at += 16) {
    const epsilon = f64x2.pmin(f64x2.pmax(v128.load(at, EPSILON), f64x2.neg(cap)), cap);
    const drift = f64x2.add(f64x2.mul(index, f64x2.splat(phi)), f64x2.splat(((phi - 1) * origin) / spacing));
    const target = f64x2.add(drift, f64x2.mul(epsilon, f64x2.splat(kappa / spacing)));
    const centre = f64x2.pmin(f64x2.pmax(target, zero), f64x2.splat(nodes - 1));
    const pair = f64x2.nearest(f64x2.mul(f64x2.sub(centre, f64x2.splat(0.5 * (width - 1))), f64x2.splat(0.5)));
    const start = f64x2.pmin(f64x2.pmax(f64x2.add(pair, pair), zero), f64x2.splat(nodes - width));
    const distance = f64x2.mul(f64x2.sub(start, centre), f64x2.splat(stride));
    const slope = f64x2.mul(f64x2.add(distance, f64x2.splat(0.5 * stride)), f64x2.splat(-stride));
    v128.store64_lane(at >> 1, i32x4.trunc_sat_f64x2_s_zero(start), 0, BAND_START);
    v128.store(at, distance, DISTANCE);
    v128.store(at, inline.always(exp(f64x2.mul(f64x2.mul(distance, distance), f64x2.splat(-0.5)))), HEIGHT);
    v128.store(at, inline.always(exp(slope)), RATIO);
    index = f64x2.add(index, f64x2.splat(2));
  }
  return width;
}

/** Without feedback or a threshold, the transition is the same at every step, so the bands are placed once. */
export function fixBands(sd: f64): void {
  memory.fill(EPSILON, 0, 8 * nodes);
  fixedWidth = placeBands(0, nodes, sd);
}

function firstPair(i: i32, mass: f64): v128 {
  const height = mass * peak * load<f64>(8 * i, HEIGHT);
  return f64x2(height, height * load<f64>(8 * i, RATIO));
}

/** The factors that take each of the first two ordinates two nodes on. */
function firstFactors(i: i32): v128 {
  const ratio = load<f64>(8 * i, RATIO);
  return f64x2.mul(f64x2.splat(ratio * ratio), f64x2(decay, decay * decay * decay));
}

function firstLive(from: i32, to: i32): i32 {
  while (from < to - 1 && load<f64>(8 * from, FILTERED) < NEGLIGIBLE) from++;
  return from & ~1;
}

function endOfLive(from: i32, to: i32): i32 {
  while (to > from + 1 && load<f64>(8 * (to - 1), FILTERED) < NEGLIGIBLE) to--;
  return (to + 1) & ~1;
}

export function clearPredicted(from: i32, to: i32): void {
  for (let at = 8 * from; at < 8 * to; at += 16) v128.store(at, f64x2.splat(0), PREDICTED);
}

/** Adds `weight` times the transition of FILTERED to PREDICTED. RESULTS gets the window that it reached. */
export function spread(windowFrom: i32, windowTo: i32, weight: f64, sd: f64): void {
  const from = firstLive(windowFrom, windowTo);
  const to = endOfLive(from, windowTo);
  const width = placeBands(from, to, sd);
  const pairDecay = f64x2.splat(decay * decay * decay * decay);
  let lowest = nodes;
  let highest = 0;
  for (let i = from; i < to; i++) {
    const start = load<i32>(4 * i, BAND_START);
    let kernel = inline.always(firstPair(i, weight * load<f64>(8 * i, FILTERED)));
    let factors = inline.always(firstFactors(i));
    for (let at = 8 * start, end = at + 8 * width; at < end; at += 16) {
      v128.store(at, f64x2.add(v128.load(at, PREDICTED), kernel), PREDICTED);
      kernel = f64x2.mul(kernel, factors);
      factors = f64x2.mul(factors, pairDecay);
    }
    lowest = min(lowest, start);
    highest = max(highest, start);
  }
  store<f64>(RESULTS, lowest);
  store<f64>(RESULTS, highest + width, 8);
}

/**
 * The transpose of `spread`: adds to BACKWARD, and returns the smoothed probability of this transition. RESULTS gets
 * the derivatives of its expected log density in its mean, phi, kappa, sd and the shock.
 */
export function gather(windowFrom: i32, windowTo: i32, weight: f64, sd: f64): f64 {
  const from = firstLive(windowFrom, windowTo);
  const to = endOfLive(from, windowTo);
  const width = placeBands(from, to, sd);
  const pairDecay = f64x2.splat(decay * decay * decay * decay);
  const stride = spacing / sd;
  let mass: f64 = 0;
  let byMean: f64 = 0;
  let byPhi: f64 = 0;
  let byKappa: f64 = 0;
  let bySd: f64 = 0;
  let byShock: f64 = 0;
  for (let i = from; i < to; i++) {
    let kernel = inline.always(firstPair(i, weight));
    let factors = inline.always(firstFactors(i));
    let z = f64x2.add(v128.load64_splat(8 * i, DISTANCE), f64x2(0, stride));
    let zeroth = f64x2.splat(0);
    let first = zeroth;
    let second = zeroth;
    for (let at = 8 * load<i32>(4 * i, BAND_START), end = at + 8 * width; at < end; at += 16) {
      const term = f64x2.mul(kernel, v128.load(at, AHEAD));
      const moment = f64x2.mul(term, z);
      zeroth = f64x2.add(zeroth, term);
      first = f64x2.add(first, moment);
      second = f64x2.add(second, f64x2.mul(moment, z));
      kernel = f64x2.mul(kernel, factors);
      factors = f64x2.mul(factors, pairDecay);
      z = f64x2.add(z, f64x2.splat(2 * stride));
    }
    const filtered = load<f64>(8 * i, FILTERED);
    const pull = filtered * total(first);
    const epsilon = inline.always(cappedEpsilon(i));
    store<f64>(8 * i, load<f64>(8 * i, BACKWARD) + total(zeroth), BACKWARD);
    mass += filtered * total(zeroth);
    byMean += pull;
    byPhi += pull * (origin + i * spacing);
    byKappa += pull * epsilon;
    bySd += filtered * total(second);
    if (abs(epsilon) < epsilonCap) byShock += pull * load<f64>(8 * i, INVERSE_SD);
  }
  store<f64>(RESULTS, byMean / sd);
  store<f64>(RESULTS, byPhi / sd, 8);
  store<f64>(RESULTS, byKappa / sd, 16);
  store<f64>(RESULTS, (bySd - mass) / sd, 24);
  store<f64>(RESULTS, (kappa * byShock) / sd, 32);
  return mass;
}

/**
 * Ends a step of the smoother: fills SMOOTHED, passes BACKWARD back and clears it. RESULTS gets the derivatives of
 * the expected log kernel of the observation in the shock and in nu.
 */
export function absorb(from: i32, to: i32): void {
  let byShock = f64x2.splat(0);
  let byNu = f64x2.splat(0);
  for (let at = 8 * from; at < 8 * to; at += 16) {
    const backward = v128.load(at, BACKWARD);
    const smoothed = f64x2.mul(backward, v128.load(at, FILTERED));
    v128.store(at, smoothed, SMOOTHED);
    v128.store(at, f64x2.mul(backward, v128.load(at, GAIN)), AHEAD);
    v128.store(at, f64x2.splat(0), BACKWARD);
    const epsilon = v128.load(at, EPSILON);
    let influence = epsilon;
    if (nu !== Infinity) {
      const denominator = f64x2.add(f64x2.splat(nu - 2), f64x2.mul(epsilon, epsilon));
      influence = f64x2.div(f64x2.mul(epsilon, f64x2.splat(nu + 1)), denominator);
      const throughPower = f64x2.mul(inline.always(logKernel(epsilon)), f64x2.splat(1 / (nu + 1)));
      const throughScale = f64x2.mul(f64x2.mul(influence, epsilon), f64x2.splat(0.5 / (nu - 2)));
      byNu = f64x2.add(byNu, f64x2.mul(smoothed, f64x2.add(throughPower, throughScale)));
    }
    byShock = f64x2.sub(byShock, f64x2.mul(f64x2.mul(smoothed, influence), v128.load(at, INVERSE_SD)));
  }
  store<f64>(RESULTS, total(byShock));
  store<f64>(RESULTS, total(byNu), 8);
}
