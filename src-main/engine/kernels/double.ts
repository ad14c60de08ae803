// Elementary functions of two doubles at once, good to about 1e-14.

function horner(x: v128, sum: v128, coefficient: f64): v128 {
  return f64x2.add(f64x2.mul(sum, x), f64x2.splat(coefficient));
}

export function total(x: v128): f64 {
  return f64x2.extract_lane(x, 0) + f64x2.extract_lane(x, 1);
}

/** For x up to 700. Anything below −300 counts as −300, so that products of results are never subnormal. */
export function exp(argument: v128): v128 {
  const x = f64x2.pmax(argument, f64x2.splat(-300));
  // Adding 1.5 · 2^52 rounds to a whole number and leaves it in the low bits.
  const rounder = f64x2.splat(6755399441055744);
  const shifted = f64x2.add(f64x2.mul(x, f64x2.splat(Math.LOG2E)), rounder);
  const r = f64x2.sub(x, f64x2.mul(f64x2.sub(shifted, rounder), f64x2.splat(Math.LN2)));
  // The even and odd terms of Taylor's series are summed apart, which halves the chain of operations.
  const square = f64x2.mul(r, r);
  let even = horner(square, f64x2.splat(1.0 / 3628800), 1.0 / 40320);
  let odd = horner(square, f64x2.splat(1.0 / 39916800), 1.0 / 362880);
  even = horner(square, horner(square, even, 1.0 / 720), 1.0 / 24);
  odd = horner(square, horner(square, odd, 1.0 / 5040), 1.0 / 120);
  even = horner(square, horner(square, even, 1.0 / 2), 1);
  odd = horner(square, horner(square, odd, 1.0 / 6), 1);
  return i64x2.add(f64x2.add(even, f64x2.mul(r, odd)), i64x2.shl(shifted, 52));
}

/** For x of 1 or more. */
export function log(x: v128): v128 {
  const power = i64x2.shr_u(i64x2.sub(x, f64x2.splat(Math.SQRT1_2)), 52);
  const mantissa = i64x2.sub(x, i64x2.shl(power, 52));
  const twoTo52 = f64x2.splat(4503599627370496);
  const exponent = f64x2.sub(v128.or(power, twoTo52), twoTo52);
  // log m = 2 atanh((m − 1) / (m + 1)).
  const s = f64x2.div(f64x2.sub(mantissa, f64x2.splat(1)), f64x2.add(mantissa, f64x2.splat(1)));
  const square = f64x2.mul(s, s);
  let series = horner(square, horner(square, f64x2.splat(2.0 / 15), 2.0 / 13), 2.0 / 11);
  series = horner(square, horner(square, horner(square, series, 2.0 / 9), 2.0 / 7), 2.0 / 5);
  series = horner(square, horner(square, series, 2.0 / 3), 2);
  return f64x2.add(f64x2.mul(s, series), f64x2.mul(exponent, f64x2.splat(Math.LN2)));
}
