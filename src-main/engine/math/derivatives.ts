// Finite differences that stay inside a box, and turn one-sided where the function is not finite.

export type ScalarFunction = (x: Float64Array) => number;
/** The result may be a buffer that the next call overwrites. */
export type VectorFunction = (x: Float64Array) => Float64Array;

export interface Box {
  lower: Float64Array;
  upper: Float64Array;
  /** The size below which a coordinate counts as near zero, so that steps stop shrinking with it. */
  scale: Float64Array;
}

/** The steps that balance truncation against rounding, relative to the size of a coordinate. */
const FORWARD_STEP = 3e-8;
const CENTRAL_STEP = 6e-6;
const SECOND_STEP = 2e-4;

export function unboundedBox(size: number, scale: number = 1): Box {
  const filled = (value: number): Float64Array => new Float64Array(size).fill(value);
  return { lower: filled(-Infinity), upper: filled(Infinity), scale: filled(scale) };
}

export function sizeOf(x: Float64Array, i: number, box: Box): number {
  return Math.max(Math.abs(x[i]), box.scale[i]);
}

/** f with coordinate i moved by `step`; NaN outside the box. */
export function valueAlong(f: ScalarFunction, x: Float64Array, i: number, step: number, box: Box): number {
  const origin = x[i];
  if (origin + step < box.lower[i] || origin + step > box.upper[i]) return NaN;
  x[i] = origin + step;
  const value = f(x);
  x[i] = origin;
  return value;
}

/** Fills `gradient`, given `value` = f(x). Forward differences cost half as much and keep half the digits. */
export function numericalGradient(
  f: ScalarFunction,
  x: Float64Array,
  value: number,
  gradient: Float64Array,
  box: Box,
  method: 'central' | 'forward' = 'central',
): void {
  for (let i = 0; i < x.length; i++) {
    const step = (method === 'central' ? CENTRAL_STEP : FORWARD_STEP) * sizeOf(x, i, box);
    const above = valueAlong(f, x, i, step, box);
    const below = method === 'forward' && Number.isFinite(above) ? NaN : valueAlong(f, x, i, -step, box);
    if (Number.isFinite(above))
      gradient[i] = Number.isFinite(below) ? (above - below) / (2 * step) : (above - value) / step;
    else gradient[i] = Number.isFinite(below) ? (value - below) / step : 0;
  }
}

function areFinite(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) return false;
  return true;
}

/** The derivative of a vector function with respect to coordinate i. */
export function partialDerivative(
  f: VectorFunction,
  x: Float64Array,
  i: number,
  box: Box,
  step: number = CENTRAL_STEP * sizeOf(x, i, box),
): Float64Array {
  const side = (target: number): { at: number; values: Float64Array } => {
    const point = x.slice();
    point[i] = Math.min(box.upper[i], Math.max(box.lower[i], target));
    const values = f(point);
    return areFinite(values) ? { at: point[i], values: values.slice() } : { at: x[i], values: f(x).slice() };
  };
  const above = side(x[i] + step);
  const below = side(x[i] - step);
  const width = above.at - below.at;
  const slopes = above.values;
  for (let row = 0; row < slopes.length; row++) slopes[row] = (slopes[row] - below.values[row]) / width;
  return slopes;
}

/** The Hessian from an analytic gradient, row-major. A positive entry of `steps` replaces the usual step. */
export function hessianFromGradient(
  gradient: VectorFunction,
  x: Float64Array,
  box: Box,
  steps?: Float64Array,
): Float64Array {
  const size = x.length;
  const columns = Array.from(x, (_, i) => partialDerivative(gradient, x, i, box, steps?.[i] || undefined));
  const hessian = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) {
      // A wider step was asked for because the gradient jumps along that coordinate; a narrow one would see the jump.
      const lean = Math.sign(steps?.[i] ?? 0) - Math.sign(steps?.[j] ?? 0);
      hessian[i * size + j] = ((1 + lean) * columns[i][j] + (1 - lean) * columns[j][i]) / 2;
    }
  }
  return hessian;
}

/** A step whose second difference stands well clear of rounding, yet stays where the function is quadratic. */
function secondDifference(
  f: ScalarFunction,
  x: Float64Array,
  value: number,
  i: number,
  box: Box,
  given: number,
): [step: number, difference: number] {
  const wanted = 3e-8 * Math.max(1, Math.abs(value));
  let step = given || SECOND_STEP * sizeOf(x, i, box);
  let best: [number, number] = [step, NaN];
  for (let attempt = 0; attempt < 5; attempt++) {
    const difference = valueAlong(f, x, i, step, box) + valueAlong(f, x, i, -step, box) - 2 * value;
    if (!Number.isFinite(difference)) {
      if (Number.isFinite(best[1])) break;
      step /= 8;
      continue;
    }
    best = [step, difference];
    const factor = Math.sqrt(wanted / Math.abs(difference));
    if (given || (factor > 0.2 && factor < 5) || attempt >= 2) break;
    step *= Math.min(factor, 20);
  }
  return best;
}

/** The Hessian from values alone, row-major. A positive entry of `steps` replaces the usual step. */
export function numericalHessian(f: ScalarFunction, x: Float64Array, box: Box, steps?: Float64Array): Float64Array {
  const size = x.length;
  const value = f(x);
  const axes = Array.from(x, (_, i) => secondDifference(f, x, value, i, box, steps?.[i] ?? 0));
  const hessian = new Float64Array(size * size);
  const point = x.slice();
  axes.forEach(([stepI, differenceI], i) => {
    hessian[i * size + i] = differenceI / stepI ** 2;
    for (let j = 0; j < i; j++) {
      const [stepJ, differenceJ] = axes[j];
      let both = -2 * value;
      for (const sign of [1, -1]) {
        point[i] = x[i] + sign * stepI;
        both += valueAlong(f, point, j, sign * stepJ, box);
      }
      point[i] = x[i];
      hessian[i * size + j] = hessian[j * size + i] = (both - differenceI - differenceJ) / (2 * stepI * stepJ);
    }
  });
  return hessian;
}
