// The weight decay and the size of the errors, from five folds of the estimation sample. Each fold is a stretch of time.

import type { Progress } from '@shared/progress';
import { dot } from '../../../engine/math/matrix';
import { leastSquares } from '../../../engine/math/regression';
import { sum } from '../../../engine/math/statistics';
import { sumOfSquares, trainOne, type Rows } from './training';

export const FOLDS = 5;
const DECAYS = [100, 30, 10, 3, 1, 0.3, 0.1, 0.03, 0.01, 0.003, 0.001];
/** A share of the mean square error. Less decay must gain more than this to be chosen. */
const MARGIN = 0.005;
/** Small decays are slow to train, so the search ends after this many that are clearly worse than the best. */
const PATIENCE = 2;

function meanSquareError(rows: Rows, squares: (training: Rows, test: Rows, fold: number) => number): number {
  const count = rows.targets.length;
  const part = (keeps: (fold: number) => boolean): Rows => {
    const kept = (_: unknown, t: number): boolean => keeps(Math.floor((t * FOLDS) / count));
    return { ...rows, inputs: rows.inputs.filter(kept), targets: rows.targets.filter(kept) };
  };
  const folds = Array.from({ length: FOLDS }, (_, fold) =>
    squares(
      part((own) => own !== fold),
      part((own) => own === fold),
      fold,
    ),
  );
  return sum(folds) / count;
}

export function linearError(rows: Rows): number {
  return meanSquareError(rows, ({ inputs, targets }, test) => {
    const columns = Array.from(inputs[0], (_, i) => inputs.map((x) => x[i]));
    const { coefficients } = leastSquares(targets, [...columns, targets.map(() => 1)]);
    const [slopes, intercept] = [coefficients.subarray(0, -1), coefficients[columns.length]];
    return sum(test.targets.map((target, t) => (target - intercept - dot(slopes, test.inputs[t])) ** 2));
  });
}

/** With a held decay, only its error is found. */
export function chooseDecay(
  rows: Rows,
  { size, seed, held, progress }: { size: number; seed: number; held?: number; progress: Progress },
): { decay: number; error: number } {
  const decays = held === undefined ? DECAYS : [held];
  let best = { decay: decays[0], error: Infinity };
  for (let k = 0, worse = 0; k < decays.length && worse < PATIENCE; k++) {
    progress(k / decays.length);
    const decay = decays[k];
    const error = meanSquareError(rows, (training, test, fold) =>
      sumOfSquares(test, trainOne(training, { size, decay, seed }, fold).weights),
    );
    worse = error > (1 + MARGIN) * best.error ? worse + 1 : 0;
    if (error < (1 - MARGIN) * best.error) best = { decay, error };
  }
  return best;
}
