// The conditional log-likelihood Σ log f(e(t)/σ(t)) − log σ(t) of the standardised data, and its analytic gradient.
// Presample e² and σ² are the mean squared shock at the current mean parameters, without the in-mean term.

import { addScaled, areEqual, dot } from '../../../engine/math/matrix';
import type { UnitLaw } from '../../../engine/errors/error-law';
import { MeanFilter } from '../../../engine/mean/filter';
import { Widenings } from './gaps';
import { InMeanAdjoint } from './in-mean';
import { flipShape, interceptLift, type Structure } from './structure';
import { VarianceAdjoint } from './variance-adjoint';
import { VarianceFilter } from './variance-filter';
import { zeroWeights } from './variance/model';

/** Σ log values[t], with one logarithm for each block of factors. */
function sumOfLogs(values: Float64Array): number {
  let total = 0;
  let product = 1;
  let t = 0;
  for (; t + 3 < values.length; t += 4) {
    product *= values[t] * values[t + 1] * (values[t + 2] * values[t + 3]);
    if (product > 1e100 || product < 1e-100) {
      total += Math.log(product);
      product = 1;
    }
  }
  for (; t < values.length; t++) product *= values[t];
  return total + Math.log(product);
}

function picked(values: Float64Array, times: number[]): Float64Array {
  const kept = new Float64Array(times.length);
  for (let i = 0; i < kept.length; i++) kept[i] = values[times[i]];
  return kept;
}

export class GarchLikelihood {
  /** These describe the last evaluation. */
  readonly filter: VarianceFilter;
  /** d log f / dz at each time with a shock. */
  readonly slopes: Float64Array;
  presample = NaN;
  law: UnitLaw;
  /** Null without gaps. */
  readonly widenings: Widenings | null;

  private readonly plainMean: MeanFilter;
  /** The mean with its in-mean term, which must be stepped together with the variance. */
  private readonly steppedMean: MeanFilter | null;
  private readonly adjoint: VarianceAdjoint;
  private readonly meanParameters: Float64Array;

  private readonly shapeGradient: Float64Array;
  /** The times that have a shock, where they are not one unbroken run. */
  private readonly scoredTimes: number[] | null;
  private shape: Float64Array;
  /** Those of `plainMean`, less any widening. */
  private plainShocks: Float64Array;
  /** The parameters of the last run of the filters, and its log-likelihood once that has been summed. */
  private readonly last: { theta: Float64Array; logLik: number | null };
  private meanHolds: 'nothing' | 'shocks' | 'derivatives' = 'nothing';

  constructor(private readonly structure: Structure) {
    const { mean, variance, lags, law, start } = structure;
    const { design } = mean;
    const { length } = design.values;
    this.filter = new VarianceFilter(variance.link, zeroWeights(lags), new Float64Array(length), design.scored);
    this.adjoint = new VarianceAdjoint(this.filter, start);
    this.plainMean = new MeanFilter(design);
    this.steppedMean = design.lambdaIndex < 0 ? null : new MeanFilter(design);
    this.meanParameters = new Float64Array(design.names.length);
    this.slopes = new Float64Array(length);
    this.shapeGradient = new Float64Array(law.parameters.length);
    this.scoredTimes =
      design.nObs === length - start ? null : [...design.scored.keys()].filter((t) => design.scored[t]);
    this.widenings = this.scoredTimes && new Widenings(design);
    this.plainShocks = this.plainMean.shocks;
    this.shape = Float64Array.from(law.starts[0]);
    this.law = law.at(this.shape);
    this.last = { theta: new Float64Array(structure.size).fill(NaN), logLik: null };
  }

  logLik(theta: Float64Array): number {
    return this.evaluate(theta, false);
  }

  /** Each observation's log-likelihood; 0 where there is none. */
  contributions(theta: Float64Array): Float64Array {
    const { sigma, standardised, seen } = this.filter;
    const terms = new Float64Array(seen.length);
    if (!this.runFilters(theta, false)) return terms.fill(NaN);
    for (let t = 0; t < terms.length; t++)
      if (seen[t]) terms[t] = this.law.logPdf(standardised[t]) - Math.log(sigma[t] * (this.widenings?.values[t] ?? 1));
    return terms;
  }

  gradient(theta: Float64Array, gradient: Float64Array): number {
    const logLik = this.evaluate(theta, true);
    if (!Number.isFinite(logLik)) return NaN;
    const { structure, adjoint, steppedMean } = this;
    const { variance, regressors, omegaAt, lagsAt, regressorsAt } = structure;
    adjoint.run(this.slopes, this.presample, steppedMean && new InMeanAdjoint(steppedMean, this.widenings?.values));
    this.fillMeanGradient(theta, gradient);
    gradient[omegaAt] = adjoint.byIntercept;
    variance.chain(theta.subarray(lagsAt, regressorsAt), adjoint.byWeights, gradient.subarray(lagsAt, regressorsAt));
    regressors.forEach(({ column }, j) => {
      const lifted = variance.link !== 'log' && theta[regressorsAt + j] < 0;
      gradient[regressorsAt + j] = adjoint.against(column) - (lifted ? adjoint.byIntercept : 0);
    });
    this.fillShapeGradient(gradient);
    return logLik;
  }

  /** EGARCH's |z| is linear on either side of 0, so holding every sign gives the exact Hessian even on a kink. */
  keepToPiece(theta: Float64Array | null): void {
    const { filter } = this;
    filter.heldSigns = null;
    if (theta && filter.link === 'log' && this.runFilters(theta, false))
      filter.heldSigns = filter.standardised.map((z) => (z < 0 ? -1 : 1));
    this.last.theta.fill(NaN);
  }

  /** False where the variance runs out of range. */
  runFilters(theta: Float64Array, withDerivatives: boolean): boolean {
    const { structure, filter, steppedMean, meanParameters } = this;
    const { variance, regressors, omegaAt, lagsAt, regressorsAt, shapeAt, start } = structure;
    this.last.theta.set(theta);
    this.last.logLik = null;
    if (shapeAt < theta.length) {
      this.shape = flipShape(theta.slice(shapeAt), 0);
      this.law = structure.law.at(this.shape);
    }
    this.runMean(theta, withDerivatives);

    variance.fillWeights(theta.subarray(lagsAt, regressorsAt), filter.weights);
    filter.intercepts.fill(theta[omegaAt] + interceptLift(structure, theta));
    regressors.forEach(({ column }, j) => addScaled(filter.intercepts, theta[regressorsAt + j], column));
    filter.meanAbsolute = variance.link === 'log' ? this.law.meanAbsolute : 0;
    filter.setPresample(this.presample, start);
    if (steppedMean) {
      steppedMean.setParameters(meanParameters);
      filter.run((t, sigma) => {
        const shock = steppedMean.step(t, sigma);
        if (withDerivatives) steppedMean.stepDerivatives(t, sigma);
        return shock / (this.widenings?.values[t] ?? 1);
      }, start);
    } else filter.run(this.plainShocks, start);
    return !filter.clamped;
  }

  /** The driver often asks again about the point that it has just left. */
  private evaluate(theta: Float64Array, withDerivatives: boolean): number {
    const { last } = this;
    if (!withDerivatives && last.logLik !== null && areEqual(theta, last.theta)) return last.logLik;
    return (last.logLik = this.runFilters(theta, withDerivatives) ? this.total() : NaN);
  }

  /** Most steps of the Hessian and the scores leave the mean where it was. */
  private runMean(theta: Float64Array, withDerivatives: boolean): void {
    const { structure, meanParameters, plainMean, widenings } = this;
    for (let j = 0; j < meanParameters.length; j++) meanParameters[j] = theta[j];
    structure.factors.toReported(meanParameters);
    const known = this.meanHolds === 'derivatives' || (this.meanHolds === 'shocks' && !withDerivatives);
    if (known && areEqual(meanParameters, plainMean.parameters)) return;
    const errors = plainMean.run(meanParameters, withDerivatives);
    widenings?.set(meanParameters);
    const shocks = (this.plainShocks = widenings?.narrowed(errors) ?? errors);
    this.meanHolds = withDerivatives ? 'derivatives' : 'shocks';
    this.presample = dot(shocks, shocks) / structure.mean.design.nObs;
  }

  private total(): number {
    const { filter, law, slopes, scoredTimes, widenings, shapeGradient } = this;
    const { standardised, sigma } = filter;
    const { start } = this.structure;
    if (!scoredTimes || !widenings) {
      const logDensities = law.logLik(standardised.subarray(start), slopes.subarray(start), shapeGradient);
      return logDensities - sumOfLogs(sigma.subarray(start));
    }
    const packed = new Float64Array(scoredTimes.length);
    const logDensities = law.logLik(picked(standardised, scoredTimes), packed, shapeGradient);
    for (let i = 0; i < packed.length; i++) slopes[scoredTimes[i]] = packed[i];
    return logDensities - sumOfLogs(picked(sigma, scoredTimes)) - sumOfLogs(picked(widenings.values, scoredTimes));
  }

  /** The derivatives of the shocks hold σ still, since the adjoint already carries all that passes through σ. */
  private fillMeanGradient(theta: Float64Array, gradient: Float64Array): void {
    const { structure, adjoint, plainMean, plainShocks: shocks, widenings } = this;
    const { derivatives } = this.steppedMean ?? plainMean;
    const weight = (2 * adjoint.byPresample) / structure.mean.design.nObs;
    const { byShock } = adjoint;
    const { standardised, sigma } = this.filter;
    for (let j = 0; j < structure.omegaAt; j++) {
      const [own, plain] = [derivatives[j], plainMean.derivatives[j]].map((each) => widenings?.narrowed(each) ?? each);
      let total = 0;
      for (let t = structure.start; t < shocks.length; t++)
        total += byShock[t] * own[t] + weight * shocks[t] * plain[t];
      gradient[j] = total;
    }
    widenings?.addSlopes(
      this.meanParameters,
      (t) => -1 - byShock[t] * standardised[t] * sigma[t] - weight * shocks[t] ** 2,
      gradient,
    );
    structure.factors.chain(theta, gradient);
  }

  private fillShapeGradient(gradient: Float64Array): void {
    const { structure, shape } = this;
    for (let k = 0; k < shape.length; k++) {
      let slope = this.shapeGradient[k];
      if (structure.variance.link === 'log') {
        // E|z| of the skewed t has no closed derivative, and this one number is smooth enough to difference.
        const step = 1e-5 * Math.max(1, shape[k]);
        const at = (value: number): number => structure.law.at(shape.with(k, value)).meanAbsolute;
        slope += (this.adjoint.byMeanAbsolute * (at(shape[k] + step) - at(shape[k] - step))) / (2 * step);
      }
      gradient[structure.shapeAt + k] = k === 0 ? -slope * shape[0] ** 2 : slope;
    }
  }
}
