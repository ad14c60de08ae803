import { traitsOf } from '@shared/model/spec';
import { Refusal } from '@shared/refusal';
import type { Distribution } from '../math/distribution';
import { Random } from '../math/random';
import type { FittedModel, ForecastMoments, ModelRun } from '../family';
import { simulatedLaw } from './simulated-law';

/** A model and its run over a sample. */
export interface RunningModel {
  /** Absent for one series of a system. */
  model?: FittedModel;
  run: ModelRun;
}

/** What a model expects from one origin. Steps count from 1. */
export interface Future {
  moments: ForecastMoments;
  /** Whether the laws after the first come from the paths. */
  simulated: boolean;
  law(step: number): Distribution;
  /** Element `[step − 1][path]`, reaching at least the step `upTo`, or the horizon. */
  paths(upTo?: number): Float64Array[];
}

/** Paths are simulated once, and only if they are needed. */
export function futureFrom(
  { model, run }: RunningModel,
  origin: number,
  horizon: number,
  pathCount: number,
  seed: number,
): Future {
  const moments = run.moments(origin, horizon);
  const exact = run.exactLaws?.(origin, horizon) ?? null;
  // A model may have no forecast for the next date, which has never had a value, and yet have one for later dates.
  const first = run.oneStep(origin) ?? (exact?.some(({ mean }) => !Number.isNaN(mean)) ? exact[0] : null);
  if (!first) throw new Refusal('The series is too short for this model to forecast. Use lower orders or more data.');
  const symmetric = model !== undefined && traitsOf(model.spec).symmetric;
  let drawn: Float64Array[] | undefined;
  const paths = (): Float64Array[] => (drawn ??= run.simulate(origin, horizon, pathCount, new Random(seed, origin)));
  return {
    moments,
    simulated: exact === null && horizon > 1,
    paths,
    law(step) {
      if (step === 1) return first;
      const at = step - 1;
      return exact?.[at] ?? simulatedLaw(paths()[at], moments.mean[at], moments.variance[at], first, symmetric);
    },
  };
}

/** Enough paths for steady limits, and fewer for distant steps, where they would fill the memory. */
const PATH_COUNTS = [
  { upTo: 100, paths: 20_000 },
  { upTo: 400, paths: 5000 },
  { upTo: Infinity, paths: 2000 },
];

/** The simulation that a step's forecast comes from: how many paths, and the last step that shares them. */
export function simulationFor(step: number): { upTo: number; paths: number } {
  return PATH_COUNTS.find(({ upTo }) => step <= upTo) ?? PATH_COUNTS[PATH_COUNTS.length - 1];
}
