// The steps of the bootstrap particle filter, in single precision. The state is x = h − mu_h, and shocks are in units
// of exp(mu_h / 2). Particles go in fours, and the lanes past the last particle carry no weight.

import { cos, exp, log, sin, total } from './single';

export const CAPACITY: i32 = 20_000;
const ROW_BYTES = 4 * (CAPACITY + 16);

/** Rows of floats, one entry for each particle. */
export const STATE = memory.data(ROW_BYTES, 16);
export const NOISE = memory.data(ROW_BYTES, 16);
export const WEIGHT = memory.data(ROW_BYTES, 16);
/** The mean of each particle's next state. */
const CENTRE = memory.data(ROW_BYTES, 16);
const CUMULATIVE = memory.data(ROW_BYTES, 16);
/** Integers: the particle that each new one descends from. */
export const ANCESTOR = memory.data(ROW_BYTES, 16);
/** The states of four xoshiro128+ generators (Blackman and Vigna), one in each lane. */
export const SEED = memory.data(64, 16);
/** Doubles: what a step returns besides its value. */
export const RESULTS = memory.data(8 * 2, 16);

let count: i32 = 0;
let phi: f32 = 0;
let kappa: f32 = 0;
let epsilonCap: f32 = 0;
let nu: f32 = Infinity;
let varianceFloor: f32 = 0;

export function configure(particles: i32, persistence: f32, feedback: f32, cap: f32, df: f32, least: f32): void {
  count = particles;
  phi = persistence;
  kappa = feedback;
  epsilonCap = cap;
  nu = df;
  varianceFloor = least;
}

function bits(): v128 {
  const a = v128.load(SEED);
  const b = v128.load(SEED, 16);
  const c = v128.xor(v128.load(SEED, 32), a);
  const d = v128.load(SEED, 48);
  const mixed = v128.xor(d, b);
  v128.store(SEED, v128.xor(a, mixed));
  v128.store(SEED, v128.xor(b, c), 16);
  v128.store(SEED, v128.xor(c, i32x4.shl(b, 9)), 32);
  v128.store(SEED, v128.or(i32x4.shl(mixed, 11), i32x4.shr_u(mixed, 21)), 48);
  return i32x4.add(a, d);
}

/** Fills NOISE with standard normals, by the method of Box and Muller. */
export function drawNoise(): void {
  for (let at = 0; at < 4 * count; at += 32) {
    const positive = v128.or(i32x4.shr_u(inline.always(bits()), 1), i32x4.splat(1));
    const uniform = f32x4.mul(f32x4.convert_i32x4_s(positive), f32x4.splat(1.0 / 2147483648));
    const radius = f32x4.sqrt(f32x4.mul(inline.always(log(uniform)), f32x4.splat(-2)));
    const halfAngle = f32x4.mul(f32x4.convert_i32x4_s(inline.always(bits())), f32x4.splat(f32(Math.PI / 4294967296)));
    const s = inline.always(sin(halfAngle));
    const c = inline.always(cos(halfAngle));
    v128.store(at, f32x4.mul(radius, f32x4.sub(f32x4.mul(c, c), f32x4.mul(s, s))), NOISE);
    v128.store(at + 16, f32x4.mul(radius, f32x4.mul(f32x4.add(s, s), c)), NOISE);
  }
}

function inverseSd(state: v128): v128 {
  return f32x4.div(f32x4.splat(1), f32x4.sqrt(f32x4.add(inline.always(exp(state)), f32x4.splat(varianceFloor))));
}

/** The log density of ε, without its constant. */
function logKernel(epsilon: v128): v128 {
  const square = f32x4.mul(epsilon, epsilon);
  if (nu === Infinity) return f32x4.mul(square, f32x4.splat(-0.5));
  const ratio = f32x4.add(f32x4.splat(1), f32x4.mul(square, f32x4.splat(1 / (nu - 2))));
  return f32x4.mul(inline.always(log(ratio)), f32x4.splat(-0.5 * (nu + 1)));
}

function highestState(): v128 {
  for (let i = count; i & 3; i++) store<f32>(4 * i, load<f32>(STATE), STATE);
  let top = v128.load(STATE);
  for (let at = 16; at < 4 * count; at += 16) top = f32x4.pmax(top, v128.load(at, STATE));
  top = f32x4.pmax(top, f32x4.shuffle(top, top, 2, 3, 0, 1));
  return f32x4.pmax(top, f32x4.shuffle(top, top, 1, 0, 3, 2));
}

/** Fills CUMULATIVE, and returns the sum of the squared weights. */
function accumulate(): f64 {
  for (let i = count; i & 3; i++) store<f32>(4 * i, 0, WEIGHT);
  const zero = f32x4.splat(0);
  let carried = zero;
  let squares = zero;
  for (let at = 0; at < 4 * count; at += 16) {
    const weight = v128.load(at, WEIGHT);
    const pairs = f32x4.add(weight, f32x4.shuffle(zero, weight, 3, 4, 5, 6));
    const sums = f32x4.add(carried, f32x4.add(pairs, f32x4.shuffle(zero, pairs, 2, 3, 4, 5)));
    v128.store(at, sums, CUMULATIVE);
    carried = f32x4.shuffle(sums, sums, 3, 3, 3, 3);
    squares = f32x4.add(squares, f32x4.mul(weight, weight));
  }
  return total(squares);
}

function totalWeight(): f32 {
  return load<f32>(4 * (count - 1), CUMULATIVE);
}

/**
 * Weighs the particles by one shock, and returns its log density without the constant of the error law. RESULTS gets
 * the effective sample size.
 */
export function weigh(shock: f32): f64 {
  // Log weights are taken relative to the particle of highest variance, so that an outlier cannot make all vanish.
  const topInverseSd = inverseSd(highestState());
  const largest = logKernel(f32x4.mul(f32x4.splat(shock), topInverseSd));
  const topSd = f32x4.div(f32x4.splat(1), topInverseSd);
  const cap = f32x4.splat(epsilonCap);
  for (let at = 0; at < 4 * count; at += 16) v128.store(at, inline.always(inverseSd(v128.load(at, STATE))), WEIGHT);
  for (let at = 0; at < 4 * count; at += 16) {
    const scale = v128.load(at, WEIGHT);
    const epsilon = f32x4.mul(f32x4.splat(shock), scale);
    const kernel = inline.always(exp(f32x4.sub(inline.always(logKernel(epsilon)), largest)));
    const feedback = f32x4.mul(f32x4.splat(kappa), f32x4.pmin(f32x4.pmax(epsilon, f32x4.neg(cap)), cap));
    v128.store(at, f32x4.mul(f32x4.mul(scale, topSd), kernel), WEIGHT);
    v128.store(at, f32x4.add(f32x4.mul(f32x4.splat(phi), v128.load(at, STATE)), feedback), CENTRE);
  }
  const squares = accumulate();
  const sum = f64(totalWeight());
  store<f64>(RESULTS, (sum * sum) / squares);
  return Math.log((sum / count) * f32x4.extract_lane(topInverseSd, 0)) + f32x4.extract_lane(largest, 0);
}

/** Systematic resampling without a branch: each particle marks its first offspring, and `move` fills in the rest. */
function markOffspring(offset: f32): void {
  memory.fill(ANCESTOR, 0, 4 * (count + 8));
  const scale = f32x4.splat(f32(count) / totalWeight());
  // A float from 2^23 up holds its rounded value in the low bits.
  const rounder = f32x4.splat(12582912);
  const last = i32x4.splat(count - 1);
  for (let i = 0; i < count; i += 4) {
    const position = f32x4.add(f32x4.mul(v128.load(4 * i, CUMULATIVE), scale), f32x4.splat(offset - 0.5));
    // The unsigned minimum also keeps a weight that is not a number inside the row.
    const first = i32x4.shl(i32x4.min_u(i32x4.sub(f32x4.add(position, rounder), rounder), i32x4.splat(count)), 2);
    const next = i32x4.min_s(i32x4.add(i32x4.splat(i), i32x4(1, 2, 3, 4)), last);
    v128.store32_lane(i32x4.extract_lane(first, 0), next, 0, ANCESTOR);
    v128.store32_lane(i32x4.extract_lane(first, 1), next, 1, ANCESTOR);
    v128.store32_lane(i32x4.extract_lane(first, 2), next, 2, ANCESTOR);
    v128.store32_lane(i32x4.extract_lane(first, 3), next, 3, ANCESTOR);
  }
}

/** Resamples the weighed particles with a uniform `offset`, and moves each on by `sd` times NOISE. */
export function move(offset: f32, sd: f32): void {
  markOffspring(offset);
  const zero = i32x4.splat(0);
  let carried = zero;
  for (let at = 0; at < 4 * count; at += 16) {
    const marks = v128.load(at, ANCESTOR);
    const pairs = i32x4.max_s(marks, i32x4.shuffle(zero, marks, 3, 4, 5, 6));
    const ancestors = i32x4.max_s(carried, i32x4.max_s(pairs, i32x4.shuffle(zero, pairs, 2, 3, 4, 5)));
    carried = i32x4.shuffle(ancestors, ancestors, 3, 3, 3, 3);
    v128.store(at, ancestors, ANCESTOR);
    let centre = v128.load32_zero(4 * i32x4.extract_lane(ancestors, 0), CENTRE);
    centre = v128.load32_lane(4 * i32x4.extract_lane(ancestors, 1), centre, 1, CENTRE);
    centre = v128.load32_lane(4 * i32x4.extract_lane(ancestors, 2), centre, 2, CENTRE);
    centre = v128.load32_lane(4 * i32x4.extract_lane(ancestors, 3), centre, 3, CENTRE);
    v128.store(at, f32x4.add(centre, f32x4.mul(f32x4.splat(sd), v128.load(at, NOISE))), STATE);
  }
}
