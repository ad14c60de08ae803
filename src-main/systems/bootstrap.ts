// Bands for impulse responses: rebuild the series from resampled residuals, fit again, and take percentiles
// (Lütkepohl 2005, appendix D.3).

import type { Progress } from '@shared/progress';
import type { Random } from '../engine/math/random';
import { ascending } from '../engine/math/sort';
import { sortedQuantile } from '../engine/math/statistics';
import { systemOf } from './registry';
import type { FittedSystem } from './system';
import { resampler } from './engine/resample';
import { impulseResponses, type ShockKind } from './engine/responses';

const SHOCK_KINDS: ShockKind[] = ['cholesky', 'generalised'];

/** Each runs over the steps from 0. */
export interface ResponseBand {
  estimate: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
}

/** Element `[shock][response]`. */
export type ResponseBands = Record<ShockKind, ResponseBand[][]>;

export interface BandOptions {
  steps: number;
  /** A fraction. */
  level: number;
  replications: number;
  random: Random;
  progress?: Progress;
}

export function responseBands(fitted: FittedSystem, options: BandOptions): ResponseBands {
  const { steps, level, replications, random, progress } = options;
  const { spec, form, modelled } = fitted;
  const count = modelled.values.length;
  const draws = SHOCK_KINDS.map(() => new Float64Array(steps * count * count * replications));
  const place = (step: number, i: number, j: number): number => ((step * count + i) * count + j) * replications;
  const resample = resampler(fitted, modelled, random);
  let kept = 0;
  for (let done = 0; done < replications; done++) {
    progress?.(done / replications, 'Drawing the bands');
    const refitted = systemOf(spec.mean).estimate(spec.mean, resample());
    if (!refitted) continue;
    SHOCK_KINDS.forEach((kind, k) =>
      impulseResponses(refitted.form, kind, steps).forEach((matrix, step) => {
        for (let i = 0; i < count; i++)
          for (let j = 0; j < count; j++) draws[k][place(step, i, j) + kept] = matrix[i][j];
      }),
    );
    kept++;
  }
  const [cholesky, generalised] = SHOCK_KINDS.map((kind, k) => {
    const responses = impulseResponses(form, kind, steps);
    return modelled.names.map((_, j) =>
      modelled.names.map((_, i) => {
        const sorted = responses.map((_, step) => ascending(draws[k].subarray(place(step, i, j)).subarray(0, kept)));
        const limit = (probability: number): Float64Array =>
          Float64Array.from(sorted, (each) => (2 * kept > replications ? sortedQuantile(each, probability) : NaN));
        const estimate = Float64Array.from(responses, (matrix) => matrix[i][j]);
        return { estimate, lower: limit((1 - level) / 2), upper: limit((1 + level) / 2) };
      }),
    );
  });
  return { cholesky, generalised };
}
