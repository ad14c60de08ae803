// Elementary functions of four floats at once, good to about 1e-6: far below any Monte Carlo error.

function horner(x: v128, sum: v128, coefficient: f64): v128 {
  return f32x4.add(f32x4.mul(sum, x), f32x4.splat(f32(coefficient)));
}

export function total(x: v128): f64 {
  const front = f64(f32x4.extract_lane(x, 0)) + f32x4.extract_lane(x, 1);
  return front + f32x4.extract_lane(x, 2) + f32x4.extract_lane(x, 3);
}

/** The argument is kept between −40 and 60, so that products of results neither overflow nor turn subnormal. */
export function exp(argument: v128): v128 {
  const x = f32x4.pmin(f32x4.pmax(argument, f32x4.splat(-40)), f32x4.splat(60));
  // Adding 1.5 · 2^23 rounds to a whole number and leaves it in the low bits.
  const rounder = f32x4.splat(12582912);
  const shifted = f32x4.add(f32x4.mul(x, f32x4.splat(f32(Math.LOG2E))), rounder);
  const r = f32x4.sub(x, f32x4.mul(f32x4.sub(shifted, rounder), f32x4.splat(f32(Math.LN2))));
  let series = horner(r, horner(r, horner(r, f32x4.splat(1.0 / 720), 1.0 / 120), 1.0 / 24), 1.0 / 6);
  series = horner(r, horner(r, horner(r, series, 1.0 / 2), 1), 1);
  return i32x4.add(series, i32x4.shl(shifted, 23));
}

export function log(x: v128): v128 {
  const power = i32x4.shr_s(i32x4.sub(x, f32x4.splat(f32(Math.SQRT1_2))), 23);
  const mantissa = i32x4.sub(x, i32x4.shl(power, 23));
  // log m = 2 atanh((m − 1) / (m + 1)).
  const s = f32x4.div(f32x4.sub(mantissa, f32x4.splat(1)), f32x4.add(mantissa, f32x4.splat(1)));
  const square = f32x4.mul(s, s);
  const series = horner(square, horner(square, horner(square, f32x4.splat(2.0 / 7), 2.0 / 5), 2.0 / 3), 2);
  return f32x4.add(f32x4.mul(s, series), f32x4.mul(f32x4.convert_i32x4_s(power), f32x4.splat(f32(Math.LN2))));
}

/** For x within π/2 of 0. */
export function sin(x: v128): v128 {
  const square = f32x4.mul(x, x);
  let series = horner(square, horner(square, f32x4.splat(-1.0 / 39916800), 1.0 / 362880), -1.0 / 5040);
  series = horner(square, horner(square, horner(square, series, 1.0 / 120), -1.0 / 6), 1);
  return f32x4.mul(x, series);
}

/** For x within π/2 of 0. */
export function cos(x: v128): v128 {
  const square = f32x4.mul(x, x);
  const series = horner(square, horner(square, f32x4.splat(-1.0 / 3628800), 1.0 / 40320), -1.0 / 720);
  return horner(square, horner(square, horner(square, series, 1.0 / 24), -1.0 / 2), 1);
}
