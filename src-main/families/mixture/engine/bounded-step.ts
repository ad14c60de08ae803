import { cholesky, choleskySolve, type Matrix } from '../../../engine/math/matrix';

/**
 * The step that maximises g's − s'As/2 with s ≥ −room, by active sets. An element whose room is NaN does not move.
 * Reads the lower triangle of A. Null unless A is positive definite in the elements that move.
 */
export function boundedStep(curvature: Matrix, gradient: Float64Array, room: Float64Array): Float64Array | null {
  const step = new Float64Array(gradient.length);
  const slope = gradient.slice();
  const moving: number[] = [];
  for (let i = 0; i < step.length; i++) if (room[i] > 0 || (room[i] <= 0 && gradient[i] > 0)) moving.push(i);
  for (;;) {
    const factor = cholesky(moving.length === step.length ? curvature : lowerTriangle(curvature, moving));
    if (!factor) return null;
    const solution = choleskySolve(
      factor,
      moving.map((i) => slope[i]),
    );
    let blocked = -1;
    let reach = 1;
    for (let j = 0; j < moving.length; j++) {
      const i = moving[j];
      step[i] = solution[j];
      if (step[i] < 0 && room[i] < -reach * step[i]) [blocked, reach] = [i, room[i] / -step[i]];
    }
    if (blocked < 0) return step;
    step[blocked] = -room[blocked];
    moving.splice(moving.indexOf(blocked), 1);
    for (const i of moving) slope[i] -= curvature[Math.max(i, blocked)][Math.min(i, blocked)] * step[blocked];
  }
}

function lowerTriangle(matrix: Matrix, kept: number[]): Matrix {
  return kept.map((i, a) => {
    const row = new Float64Array(a + 1);
    for (let b = 0; b <= a; b++) row[b] = matrix[i][kept[b]];
    return row;
  });
}

/** How far each of the parameters `from` to `to` may fall; NaN for one that is held. */
export function roomBelow(
  { held, lower }: { held: Float64Array; lower: Float64Array },
  theta: Float64Array,
  from: number,
  to: number,
): Float64Array {
  const room = new Float64Array(to - from);
  for (let i = from; i < to; i++) room[i - from] = Number.isNaN(held[i]) ? theta[i] - lower[i] : NaN;
  return room;
}

/** Writes theta + length · step into `target` from `from` on. A full step to a bound lands on it exactly. */
export function takeStep(
  target: Float64Array,
  theta: Float64Array,
  lower: Float64Array,
  step: Float64Array,
  length: number = 1,
  from: number = 0,
): void {
  for (let j = 0, i = from; j < step.length; j++, i++) {
    const move = length * step[j];
    target[i] = move < 0 && move <= lower[i] - theta[i] ? lower[i] : theta[i] + move;
  }
}
