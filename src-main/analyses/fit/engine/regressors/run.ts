// A model run whose forecasts know only what was known of its regressors at their origin.
// The mean is linear in a regressor, so the error of forecasting one adds slope · error to the model's own error.
// The two are taken as independent, as are the errors of different regressors.

import { sameName } from '@shared/model/regressor';
import { traitsOf } from '@shared/model/spec';
import type { ArimaRun } from '../../../../families/arima/engine/run';
import { sampleFrom } from '../../../../engine/evaluation/sample';
import { simulatedLaw } from '../../../../engine/evaluation/simulated-law';
import type { Family, FittedModel, ForecastMoments, ModelRun, Sample } from '../../../../engine/family';
import { normalDistribution, type Distribution } from '../../../../engine/math/distribution';
import { addScaled, dot, zeroMatrix } from '../../../../engine/math/matrix';
import { Random } from '../../../../engine/math/random';
import { columnTerms, knownAt, knownValues, stepsNeeded, type SampleWithFutures } from './futures';
import { logged, regressorValues } from '../../../../engine/regressors/values';

const FIRST_STEP_PATHS = 10_000;
const DERIVATIVE_STEP = 1e-6;

/** A forecast column. The series' error at a step gains `slopes[step]` times the column's error `lag` steps before. */
interface UncertainColumn {
  run: ArimaRun;
  steps: number;
  terms: { lag: number; slopes: Float64Array }[];
}

function isNormal(law: Distribution): boolean {
  const normal = normalDistribution(law.mean, law.variance);
  return [0.01, 0.3, 0.9].every(
    (p) => Math.abs(law.quantile(p) - normal.quantile(p)) <= 1e-9 * Math.sqrt(law.variance),
  );
}

/** The forecasts from one origin, which counts from the start of the whole sample. */
class ForecastFrom {
  private readonly run: ModelRun;
  private readonly uncertain: UncertainColumn[] = [];
  private readonly addedVariance: Float64Array;
  readonly moments: ForecastMoments;

  constructor(
    private readonly model: FittedModel,
    start: (sample: Sample) => ModelRun,
    sample: SampleWithFutures,
    private readonly origin: number,
    private readonly ownOrigin: number,
    private readonly horizon: number,
  ) {
    const { known, projections } = knownAt(sample, origin, horizon);
    this.run = start(known);
    const own = this.run.moments(ownOrigin, horizon);
    for (const [future, { run, values }] of projections) {
      if (!run) continue;
      const terms = columnTerms(model.spec, known).filter(
        ({ source, lag }) => sameName(source, future.column) && lag < horizon,
      );
      const steps = stepsNeeded(future, horizon);
      const shift = Math.sqrt(run.moments(origin, 1).variance[0]);
      const slopesOf = ({ text, lag, logs }: (typeof terms)[number]): Float64Array => {
        // A column named as the term stands in for it, which gives the slope whatever the family.
        const moved = regressorValues(text, known).map((value, t) => (t >= origin + lag ? value + shift : value));
        const { mean } = start({ ...known, regressors: withTerm(known, text, moved, terms) }).moments(
          ownOrigin,
          horizon,
        );
        return mean.map((value, step) => {
          if (step < lag) return 0;
          const x = values[origin + step - lag];
          const perUnit = future.logged
            ? (logged(x * Math.exp(DERIVATIVE_STEP), logs) - logged(x, logs)) / DERIVATIVE_STEP
            : 1;
          return (perUnit * (value - own.mean[step])) / shift;
        });
      };
      this.uncertain.push({ run, steps, terms: terms.map((term) => ({ lag: term.lag, slopes: slopesOf(term) })) });
    }
    this.addedVariance = new Float64Array(horizon);
    for (const column of this.uncertain) {
      // One path for each unit innovation gives the errors' loadings on them.
      const units = zeroMatrix(column.steps).map((row, step) => row.fill(1, step, step + 1));
      const loadings = zeroMatrix(horizon, column.steps);
      this.addErrors(loadings, column, column.run.recompose(origin, units));
      loadings.forEach((row, step) => (this.addedVariance[step] += dot(row, row) || 0));
    }
    this.moments = { ...own, variance: own.variance.map((value, step) => value + this.addedVariance[step]) };
  }

  first(): Distribution | null {
    const law = this.run.oneStep(this.ownOrigin);
    if (!law) return null;
    const { mean, variance } = this.moments;
    let drawn: Distribution | undefined;
    const simulated = (): Distribution => {
      drawn ??= simulatedLaw(
        this.simulate(FIRST_STEP_PATHS, new Random(1, this.origin))[0],
        mean[0],
        variance[0],
        law,
        traitsOf(this.model.spec).symmetric,
      );
      return drawn;
    };
    // Many callers want only the moments, which need no paths.
    return (
      this.widened(law, 0) ?? {
        mean: mean[0],
        variance: variance[0],
        cdf: (x) => simulated().cdf(x),
        quantile: (probability) => simulated().quantile(probability),
        logPdf: (x) => simulated().logPdf(x),
        expMoment: (power) => simulated().expMoment(power),
      }
    );
  }

  exactLaws(): Distribution[] | null {
    const laws = this.run.exactLaws?.(this.ownOrigin, this.horizon)?.map((law, step) => this.widened(law, step));
    return laws?.every((law) => law !== null) ? laws : null;
  }

  simulate(paths: number, random: Random, seed: number = random.bits()): Float64Array[] {
    const draws = this.run.simulate(this.ownOrigin, this.horizon, paths, random);
    this.uncertain.forEach((column, k) =>
      this.addErrors(draws, column, column.run.simulate(this.origin, column.steps, paths, new Random(seed, k))),
    );
    return draws;
  }

  /** null where the sum has no closed form. */
  private widened(law: Distribution, step: number): Distribution | null {
    if (this.addedVariance[step] === 0) return law;
    return isNormal(law) ? normalDistribution(law.mean, law.variance + this.addedVariance[step]) : null;
  }

  private addErrors(into: Float64Array[], { run, steps, terms }: UncertainColumn, paths: Float64Array[]): void {
    const { mean } = run.moments(this.origin, steps);
    const errors = paths.map((row, step) => row.map((value) => value - mean[step]));
    for (const { lag, slopes } of terms) {
      for (let step = lag; step < this.horizon; step++) addScaled(into[step], slopes[step], errors[step - lag]);
    }
  }
}

/** The sample's columns with one term replaced. The other terms are written out, since one may enclose it. */
function withTerm(sample: Sample, text: string, values: Float64Array, terms: { text: string }[]): Sample['regressors'] {
  const others = terms.map((term) => ({ name: term.text, values: regressorValues(term.text, sample) }));
  return [{ name: text, values }, ...others, ...sample.regressors];
}

/** Runs a model that was estimated on the sample from `offset` on. Its origins count from there too. */
function runModel(family: Family, model: FittedModel, sample: SampleWithFutures, offset: number): ModelRun {
  const start = (from: Sample): ModelRun => family.run(model, offset > 0 ? sampleFrom(from, offset) : from);
  const plain = start(sample);
  const ruled = sample.futures?.columns.filter(({ rule }) => rule !== null) ?? [];
  if (ruled.length === 0) return plain;
  const firstOrigin = sample.futures?.from ?? 0;
  let latest: { origin: number; horizon: number; forecast: ForecastFrom } | undefined;

  /** null where the lags reach only values that were known. */
  function from(ownOrigin: number, horizon: number): ForecastFrom | null {
    const origin = ownOrigin + offset;
    if (origin < firstOrigin) return null;
    const needsRule = ruled.some(
      (future) =>
        horizon > future.lags[0] ||
        knownValues(future.column, sample, origin)
          .subarray(Math.max(0, origin - future.lags[1]))
          .includes(NaN),
    );
    if (!needsRule) return null;
    if (latest?.origin !== origin || latest.horizon !== horizon) {
      latest = { origin, horizon, forecast: new ForecastFrom(model, start, sample, origin, ownOrigin, horizon) };
    }
    return latest.forecast;
  }

  return {
    oneStep(t) {
      const forecast = from(t, 1);
      return forecast ? forecast.first() : plain.oneStep(t);
    },
    moments: (origin, horizon) => from(origin, horizon)?.moments ?? plain.moments(origin, horizon),
    exactLaws(origin, horizon) {
      const forecast = from(origin, horizon);
      return forecast ? forecast.exactLaws() : (plain.exactLaws?.(origin, horizon) ?? null);
    },
    simulate(origin, horizon, paths, random) {
      // Drawn whether or not it is used, so that a step's paths are the same at any horizon.
      const seed = random.bits();
      return from(origin, horizon)?.simulate(paths, random, seed) ?? plain.simulate(origin, horizon, paths, random);
    },
    standardisedResiduals: () => plain.standardisedResiduals(),
    residualKind: plain.residualKind,
  };
}

/** The family with such runs. It is to be run on `sample`, or on a window that ends where `sample` does. */
export function knowingOnlyThePast(family: Family, sample: SampleWithFutures): Family {
  return {
    ...family,
    run: (model, window) => runModel(family, model, sample, sample.values.length - window.values.length),
  };
}
