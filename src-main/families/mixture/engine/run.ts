// A fitted mixture run through a sample: the mean model turns the mixture's residuals back into levels.

import { dot, zeroMatrix } from '../../../engine/math/matrix';
import { dividePolynomials } from '../../../engine/math/polynomial';
import { normalQuantile } from '../../../engine/math/special';
import type { Distribution } from '../../../engine/math/distribution';
import type { Random } from '../../../engine/math/random';
import type { ForecastMoments, ModelRun, Sample } from '../../../engine/family';
import { firstObserved } from '../../../engine/series/gaps';
import { historyOf, lawOf, normalsAt, scaledNormals, type History, type Normals } from './filter';
import { futureMoments, meanAutoregression, simulateMixture, type StepMoments } from './future';
import type { MeanStage } from '../../arima/engine/mean-stage';
import { memoryOf, type Component } from './structure';

/** The probability below which a normal quantile is no longer a number. */
const LEAST_TAIL = 1e-300;

/** How the level at each step depends on the mixture's future. */
export interface LevelForecast {
  steps: StepMoments[];
  /** Of the residuals, as `[step][path]`. Path 0 is the expected one, and path j + 1 adds the shock of step j. */
  paths: Float64Array[];
  mean: Float64Array;
  /** Element `[step][j]`: the effect on the level of one standard deviation of the mixture's shock at step j. */
  responses: Float64Array[];
}

export class MixtureRun implements ModelRun {
  readonly residualKind = 'quantile';
  readonly history: History;
  /** The first index that has a forecast. */
  readonly start: number;

  constructor(
    readonly components: Component[],
    readonly stage: MeanStage,
    private readonly sample: Sample,
  ) {
    const first = firstObserved(stage.residuals);
    this.history = historyOf(components, stage.residuals);
    this.start = first < 0 ? Infinity : first + memoryOf(components);
  }

  /** The components of the one-step law of the level. */
  normals(t: number): Normals | null {
    const frame = t >= this.start ? this.stage.oneStep(t) : null;
    return frame && scaledNormals(normalsAt(this.components, this.history, t), frame.location, frame.scale);
  }

  oneStep(t: number): Distribution | null {
    const normals = this.normals(t);
    return normals && lawOf(normals);
  }

  /** The law of each level that adds a term to the likelihood, with that level. */
  scored(t: number): { normals: Normals; value: number } | null {
    const normals = Number.isNaN(this.stage.residuals[t]) ? null : this.normals(t);
    return normals && { normals, value: this.sample.values[t] };
  }

  /** Levels are linear in the residuals, so recomposing one path for each shock gives their exact moments. */
  levelForecast(origin: number, horizon: number): LevelForecast {
    const steps = futureMoments(this.components, this.history, origin, horizon);
    const psiWeights = dividePolynomials([1], [1, ...meanAutoregression(this.components).map((phi) => -phi)], horizon);
    const sizes = steps.map(({ shockVariance }) => Math.sqrt(shockVariance));
    const paths = zeroMatrix(horizon, horizon + 1);
    paths.forEach((row, step) => {
      row.fill(steps[step].mean);
      for (let j = 0; j <= step; j++) row[j + 1] += psiWeights[step - j] * sizes[j];
    });
    const levels = this.stage.recompose(origin, paths);
    return {
      steps,
      paths,
      mean: Float64Array.from(levels, (row) => row[0]),
      responses: levels.map((row, step) => row.subarray(1, step + 2).map((level) => level - row[0])),
    };
  }

  moments(origin: number, horizon: number): ForecastMoments {
    if (origin < this.start) {
      const [mean, variance, shockVariance] = zeroMatrix(3, horizon).map((row) => row.fill(NaN));
      return { mean, variance, shockVariance };
    }
    const { mean, responses } = this.levelForecast(origin, horizon);
    // An explosive mixture can overflow, and infinity minus infinity is not a number.
    const unbounded = (variance: number): number => (Number.isNaN(variance) ? Infinity : variance);
    return {
      mean,
      variance: Float64Array.from(responses, (row) => unbounded(dot(row, row))),
      shockVariance: Float64Array.from(responses, (row, step) => unbounded(row[step] ** 2)),
    };
  }

  simulate(origin: number, horizon: number, paths: number, random: Random): Float64Array[] {
    if (origin < this.start) return zeroMatrix(horizon, paths).map((row) => row.fill(NaN));
    const residuals = simulateMixture(this.components, this.history, { origin, horizon, paths }, random);
    return this.stage.recompose(origin, residuals);
  }

  /** The normal quantile of each value's predictive probability, from the nearer tail so that no digits are lost. */
  standardisedResiduals(): Float64Array {
    return this.sample.values.map((_, t) => {
      const term = this.scored(t);
      if (!term) return NaN;
      const below = lawOf(term.normals).cdf(term.value);
      if (below <= 0.5) return normalQuantile(Math.max(below, LEAST_TAIL));
      return -normalQuantile(Math.max(lawOf(scaledNormals(term.normals, 0, -1)).cdf(-term.value), LEAST_TAIL));
    });
  }
}
