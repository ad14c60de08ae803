// The likelihood over the ARMA coefficients and d alone, with the regression and the variance concentrated out.

import type { MeanSpec } from '@shared/model/spec';
import { Refusal } from '@shared/refusal';
import { refuseNonPositiveHeld, refuseUnknownParameters } from '../../../engine/estimation/free-parameters';
import { maximiseLikelihood, type LikelihoodFit } from '../../../engine/estimation/maximum-likelihood';
import type { DeclaredParameter, LikelihoodProblem, Transform } from '../../../engine/estimation/problem';
import { heldAmong } from '../../../engine/estimation/stages';
import type { EstimateOptions, Sample } from '../../../engine/family';
import { addScaled, cholesky } from '../../../engine/math/matrix';
import { fromPartialAutocorrelations, toPartialAutocorrelations } from '../../../engine/math/polynomial';
import { Random } from '../../../engine/math/random';
import { leastSquares } from '../../../engine/math/regression';
import { sum } from '../../../engine/math/statistics';
import { LARGEST_D, type ArmaFactor } from '../../../engine/mean/arma';
import { prepareMean, type PreparedMean } from '../../../engine/mean/prepare';
import { freeFactors } from '../../arima/engine/admissible';
import { ArfimaLikelihood } from './likelihood';

const LARGEST_PARTIAL = 0.999;
const LONGEST_SAMPLE = 12_000;
/** Multiplications in a pass: above the first, only the likeliest starts are searched; above the second, none is. */
const COSTLY = 2e6;
const TOO_COSTLY = LONGEST_SAMPLE ** 2 * 2;

/** Each factor without a held coefficient is searched through its partial autocorrelations, which have plain bounds. */
export function partialsOf(factors: ArmaFactor[], offset: number): Transform {
  const each = (change: (ar: Float64Array) => Float64Array | null) => (values: Float64Array) => {
    for (const { sign, from, to } of factors) {
      const own = values.subarray(offset + from, offset + to);
      own.set(change(own.map((value) => -sign * value))?.map((value) => -sign * value) ?? own.fill(0));
    }
  };
  return { toReported: each(fromPartialAutocorrelations), fromReported: each(toPartialAutocorrelations) };
}

/** Long memory and a large AR root explain much the same thing, and each way of sharing it is a separate maximum. */
function shapeStarts(prepared: PreparedMean, partials: Transform, { seed, tuning }: EstimateOptions): Float64Array[] {
  const { armaIndex, orders } = prepared.design;
  const { p, q } = orders;
  const regressed = Float64Array.from(prepared.parameters.slice(armaIndex), ({ start }) => start);
  partials.fromReported(regressed);
  const at = (d: number, ar: number, ma: number): Float64Array =>
    regressed.map((_, i) => (i === p + q ? d : i === 0 && p > 0 ? ar : i === p ? ma : 0));
  const random = new Random(seed);
  return [
    at(0.3, 0, 0),
    ...(p + q > 0 ? [regressed, at(-0.35, 0.9, 0.6), regressed.with(p + q, -0.4), at(0.45, 0.6, 0.5)] : []),
    ...(p * q > 0 ? [at(0.2, 0.9, -0.8), at(0, -0.8, 0.9), at(0.4, 0.7, -0.95)] : []),
    ...Array.from({ length: tuning.starts ?? 0 }, () =>
      regressed.map((_, i) => (2 * random.uniform() - 1) * (i === p + q ? 0.49 : 0.95)),
    ),
  ];
}

function refuseTooLong(likelihood: ArfimaLikelihood): void {
  if (likelihood.nObs <= LONGEST_SAMPLE && likelihood.cost <= TOO_COSTLY) return;
  throw new Refusal(
    `The exact likelihood of ARFIMA is too slow for ${likelihood.nObs > LONGEST_SAMPLE ? `more than ${LONGEST_SAMPLE.toLocaleString('en')} observations` : 'so many missing values'}. ` +
      'Use a later start or a coarser frequency, or t errors, whose likelihood is conditional.',
  );
}

export class Profile {
  readonly prepared: PreparedMean;
  readonly likelihood: ArfimaLikelihood;
  readonly factors: ArmaFactor[];
  readonly parameters: DeclaredParameter[];
  private readonly partials: Transform;

  constructor(
    mean: MeanSpec,
    sample: Sample,
    private readonly options: EstimateOptions,
  ) {
    const { fixed } = options;
    this.prepared = prepareMean(mean, sample, 1, fixed);
    const { design } = this.prepared;
    refuseUnknownParameters(fixed, [...design.names, 'sigma2']);
    refuseNonPositiveHeld(fixed, 'sigma2');
    this.likelihood = new ArfimaLikelihood(design);
    refuseTooLong(this.likelihood);
    this.factors = freeFactors(design.orders, fixed);
    this.partials = partialsOf(this.factors, 0);
    this.parameters = design.names.slice(design.armaIndex).map((name, i) => {
      const isPartial = this.factors.some(({ from, to }) => i >= from && i < to);
      const limit = name === 'd' ? LARGEST_D : isPartial ? LARGEST_PARTIAL : Infinity;
      return { name, lower: -limit, upper: limit, scale: 0.5 };
    });
  }

  shapeOf(working: Float64Array): Float64Array {
    const shape = working.slice();
    this.partials.toReported(shape);
    return shape;
  }

  /**
   * The regression and the variance that are best at a shape, held ones apart. The `restricted` likelihood is that of
   * the regression's residuals, so it allows for what estimating the regression takes out of the series.
   */
  at(working: Float64Array, restricted: boolean = false): { regression: Float64Array; sigma2: number; logLik: number } {
    const { design, parameters, scale } = this.prepared;
    const { fixed } = this.options;
    const regression = Float64Array.from(design.columns, (_, j) => parameters[j].start);
    const whitened = this.likelihood.whiten(this.shapeOf(working));
    if (!whitened) return { regression, sigma2: 1, logLik: NaN };
    const [series, ...columns] = whitened.errors;
    const free = [...columns.keys()].filter((j) => !Object.hasOwn(fixed, design.names[j]));
    const rest = series.slice();
    columns.forEach((column, j) => free.includes(j) || addScaled(rest, -regression[j], column));
    const { coefficients, sumOfSquares, unscaledCovariance } = leastSquares(
      rest,
      free.map((j) => columns[j]),
    );
    free.forEach((j, k) => (regression[j] = coefficients[k]));
    const terms = rest.length - (restricted ? free.length : 0);
    const sigma2 = Object.hasOwn(fixed, 'sigma2') ? fixed.sigma2 / scale ** 2 : sumOfSquares / terms;
    const spread = restricted ? sum(cholesky(unscaledCovariance)?.map((row, k) => Math.log(row[k])) ?? [NaN]) : 0;
    const logLik = spread - (terms * Math.log(sigma2) + sum(whitened.logVariances) + sumOfSquares / sigma2) / 2;
    return { regression, sigma2, logLik };
  }

  get isCostly(): boolean {
    return this.likelihood.cost > COSTLY;
  }

  /** Its likelihood lacks its constants. `holding` fixes d, and starts from the maximum at a d nearby. */
  maximise(restricted: boolean, holding?: { d: number; from: LikelihoodFit }): LikelihoodFit {
    const { parameters, partials, options } = this;
    const problem: LikelihoodProblem = {
      parameters,
      transform: partials,
      starts: shapeStarts(this.prepared, partials, options),
      searches: this.isCostly && !options.tuning.starts ? 2 : undefined,
      logLik: (working) => this.at(working, restricted).logLik,
    };
    const fixed = heldAmong(
      options.fixed,
      parameters.map(({ name }) => name),
    );
    const held = holding && { fixed: { ...fixed, d: holding.d }, warmStart: holding.from };
    return maximiseLikelihood(problem, { ...options, fixed, ...held, skipStandardErrors: true });
  }
}
