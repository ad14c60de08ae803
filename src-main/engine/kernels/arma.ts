// The loops of the ARMA filter. The recursions are set out in families/arima/engine/fast-filter.ts.

/** The squared length of L below which the filter has reached its steady state. */
const STEADY: f64 = 1e-14;
const PAGE: u64 = 65536;
/** Memory grows beyond this only for long seasonal series, since growth slows every typed array in the process. */
const RESERVE = memory.data(4 << 20, 16);

/** The addresses of rows of doubles, which `configure` lays out. Two series go through the filter side by side. */
export let first: usize = 0;
export let second: usize = 0;
/** 1 / F(t). */
export let precisions: usize = 0;
export let ar: usize = 0;
export let covariances: usize = 0;
export let gainSlopes: usize = 0;
export let fallSlopes: usize = 0;
let roots: usize = 0;
let work: usize = 0;
/** C(t) and then L(t), for each step up to `steady`, whose rows also serve every later step. */
let rows: usize = 0;

let length: i32 = 0;
let p: i32 = 0;
let q: i32 = 0;
let stride: i32 = 0;
let steady: i32 = 0;

function at(row: usize, index: i32): usize {
  return row + ((<usize>index) << 3);
}

function pairAt(row: usize, index: i32): usize {
  return row + ((<usize>index) << 4);
}

function gainsAt(t: i32): usize {
  return pairAt(rows, t * stride);
}

/** Whether memory reaches this far, once it has been grown. */
function reach(end: u64): bool {
  const lacking = <i32>(end / PAGE) + 1 - memory.size();
  return lacking <= 0 || memory.grow(lacking + (memory.size() >> 2)) >= 0;
}

export function configure(count: i32, arOrder: i32, maOrder: i32): void {
  length = count;
  p = arOrder;
  q = maOrder;
  stride = max(p, q) + 1;
  work = RESERVE;
  first = pairAt(work, length + stride);
  second = at(first, length);
  precisions = at(second, length);
  roots = at(precisions, length);
  ar = at(roots, length);
  covariances = at(ar, stride);
  gainSlopes = at(covariances, stride);
  fallSlopes = at(gainSlopes, stride);
  rows = at(fallSlopes, stride);
  if (!reach(gainsAt(1))) unreachable();
}

/** Runs the recursions from `ar` and `covariances`, and returns Σ log F(t). */
export function update(): f64 {
  const half = at(0, stride);
  let variance = load<f64>(covariances);
  let row = rows;
  memory.fill(row, 0, 2 * half);
  for (let j = 0; j < stride - 1; j++) {
    const gain = load<f64>(at(covariances, j + 1));
    store<f64>(at(row, j), gain);
    store<f64>(at(row + half, j), gain - (j < p ? load<f64>(at(ar, j + 1)) * variance : 0));
  }
  let logDeterminant: f64 = 0;
  let product: f64 = 1;
  let t = 0;
  for (let left: f64 = Infinity; t < length - 1 && (left > STEADY || t < p); t++, row += 2 * half) {
    if (t % 64 === 0 && !reach(<u64>row + 132 * <u64>half)) unreachable();
    product *= variance;
    if (product > 1e100) {
      logDeterminant += Math.log(product);
      product = 1;
    }
    const precision = 1 / variance;
    const rho = load<f64>(row + half) * precision;
    store<f64>(at(precisions, t), precision);
    store<f64>(at(roots, t), sqrt(precision));
    variance -= rho * load<f64>(row + half);
    left = 0;
    let gain = row;
    for (const end = at(row, max(q, p - t - 1)); gain < end; gain += 8) {
      const older = load<f64>(gain + half, 8);
      const fall = older - rho * load<f64>(gain);
      store<f64>(gain + 2 * half, load<f64>(gain) - rho * older);
      store<f64>(gain + 3 * half, fall);
      left += fall * fall;
    }
    // The next step reads one element further, where another model may have left a number.
    store<f64>(gain + 3 * half, 0);
  }
  steady = t;
  for (const precision = 1 / variance, root = sqrt(precision); t < length; t++) {
    store<f64>(at(precisions, t), precision);
    store<f64>(at(roots, t), root);
  }
  // F cannot fall below 1, unless a root almost on the unit circle has cost the recursions their precision.
  return variance > 1 - 1e-6 ? logDeterminant + Math.log(product) + (length - steady) * Math.log(variance) : NaN;
}

/** Fills `work` with pairs of ar(B) first(t) and ar(B) second(t). */
function applyAutoregression(): void {
  const one = first;
  const other = second;
  const out = work;
  const count = length;
  for (let t = 0; t < count; t++) v128.store(pairAt(out, t), f64x2(load<f64>(at(one, t)), load<f64>(at(other, t))));
  for (let lag = 1; lag <= p; lag++) {
    const weight = v128.load64_splat(at(ar, lag));
    if (load<f64>(at(ar, lag)) === 0) continue;
    for (let t = lag; t < count; t++) {
      const earlier = f64x2(load<f64>(at(one, t - lag)), load<f64>(at(other, t - lag)));
      v128.store(pairAt(out, t), f64x2.add(v128.load(pairAt(out, t)), f64x2.mul(weight, earlier)));
    }
  }
}

/** Turns `first` and `second` into their standardised innovations v(t) / √F(t). */
export function whiten(): void {
  applyAutoregression();
  let innovation = v128.load(work);
  for (let t = 0; t < length; t++) {
    const whitened = f64x2.mul(innovation, v128.load64_splat(at(roots, t)));
    store<f64>(at(first, t), f64x2.extract_lane(whitened, 0));
    store<f64>(at(second, t), f64x2.extract_lane(whitened, 1));
    const row = gainsAt(min(t, steady));
    const width = max(q, p - t);
    const scaled = f64x2.mul(innovation, v128.load64_splat(at(precisions, t)));
    // The next innovation stays in a register, which shortens the chain from one step to the next.
    let later = pairAt(work, t + 1);
    const weight = f64x2.splat(width > 0 ? load<f64>(row) * load<f64>(at(precisions, t)) : 0);
    innovation = f64x2.sub(v128.load(later), f64x2.mul(weight, innovation));
    for (let gain = row + 8, end = at(row, width); gain < end; gain += 8) {
      later += 16;
      v128.store(later, f64x2.sub(v128.load(later), f64x2.mul(v128.load64_splat(gain), scaled)));
    }
  }
}

/** One step of `update` backwards. It returns the slope in F(t), given that in F(t + 1). */
function backpropagateUpdate(t: i32, varianceSlope: f64): f64 {
  const gains = gainsAt(t);
  const falls = at(gains, stride);
  const byGain = gainSlopes;
  const byFall = fallSlopes;
  const precision = load<f64>(at(precisions, t));
  const rho = load<f64>(falls) * precision;
  let rhoSlope: f64 = 0;
  for (let j = <isize>at(0, max(q, p - t - 1)) - 8; j >= 0; j -= 8) {
    const gainSlope = load<f64>(byGain + j);
    const fallSlope = load<f64>(byFall + j);
    rhoSlope -= gainSlope * load<f64>(falls + j, 8) + fallSlope * load<f64>(gains + j);
    store<f64>(byGain + j, gainSlope - rho * fallSlope);
    store<f64>(byFall + j, fallSlope - rho * gainSlope, 8);
  }
  store<f64>(byFall, rhoSlope * precision - 2 * rho * varianceSlope);
  return varianceSlope * (1 + rho * rho) - rhoSlope * rho * precision;
}

/** Σ a[i] b[i]. */
function dot(a: usize, b: usize, count: i32): f64 {
  let totals = f64x2.splat(0);
  let i = 0;
  for (; i < count - 1; i += 2) totals = f64x2.add(totals, f64x2.mul(v128.load(at(a, i)), v128.load(at(b, i))));
  const odd = i < count ? load<f64>(at(a, i)) * load<f64>(at(b, i)) : 0;
  return f64x2.extract_lane(totals, 0) + f64x2.extract_lane(totals, 1) + odd;
}

/**
 * With a series in `first` and its standardised innovations in `second`, finds the slopes of
 * ½ Σ log F(t) + ½ weight Σ second(t)² in C(0) and L(0), and returns that in F(0).
 */
export function backpropagate(weight: f64): f64 {
  const byGain = gainSlopes;
  memory.fill(at(work, length), 0, at(0, stride));
  memory.fill(byGain, 0, at(0, stride));
  memory.fill(fallSlopes, 0, at(0, stride));
  let varianceSlope: f64 = 0;
  for (let t = length - 1; t >= 0; t--) {
    if (t < steady) varianceSlope = inline.always(backpropagateUpdate(t, varianceSlope));
    const gains = gainsAt(min(t, steady));
    const slopes = at(work, t + 1);
    const precision = load<f64>(at(precisions, t));
    const scaled = load<f64>(at(second, t)) * load<f64>(at(roots, t));
    let later: f64 = 0;
    for (let j = <isize>at(0, max(q, p - t)) - 8; j >= 0; j -= 8) {
      const slope = load<f64>(slopes + j);
      later += load<f64>(gains + j) * slope;
      store<f64>(byGain + j, load<f64>(byGain + j) - scaled * slope);
    }
    store<f64>(slopes - 8, weight * scaled - precision * later);
    varianceSlope += precision * (later * scaled + 0.5) - 0.5 * weight * scaled * scaled;
  }
  return varianceSlope;
}

/** After `backpropagate`: the slope through ar(B) first(t) in the coefficient of one lag. */
export function lagSlope(lag: i32): f64 {
  return dot(at(work, lag), first, length - lag);
}
