import type { ComposedSpec } from '@shared/model/spec';
import type { SvSpec } from '@shared/models/sv';
import { roundingOf, type Rounding } from '../../../engine/series/rounding';
import type { DeclaredParameter, DerivedParameter } from '../../../engine/estimation/problem';
import type { EstimateOptions, FittedModel, Sample } from '../../../engine/family';
import { fitMeanByLeastSquares } from '../../../engine/mean/least-squares';
import { prepareMean, type PreparedMean } from '../../../engine/mean/prepare';
import { ShockSeries } from './shocks';
import type { SvState } from './state';
import type { Volatility } from './volatility';

export type SvModel = SvSpec['model'];

/** What every method starts from. The series is standardised, so that its units cannot change a fit. */
export interface Setup {
  sample: Sample;
  prepared: PreparedMean;
  series: ShockSeries;
  rounding: Rounding;
  studentErrors: boolean;
  meanParameters: DeclaredParameter[];
  /** The indices of the mean parameters that are estimated. */
  freeMean: number[];
  /** By least squares. */
  meanStart: Float64Array;
  /** The variance floor of the standardised shocks. */
  floor: number;
}

/** What a method finds. Its volatility is in the units of the sample. */
export type MethodFit = Pick<FittedModel, 'parameters' | 'logLik' | 'parameterCount' | 'status' | 'warnings'> & {
  state: Omit<SvState, 'zeroShare'>;
};

export function setUp(spec: ComposedSpec, sample: Sample, volatilityCount: number, { fixed }: EstimateOptions): Setup {
  const prepared = prepareMean(spec.mean, sample, volatilityCount, fixed);
  const { design, parameters, scale } = prepared;
  const freeMean = [...parameters.keys()].filter((j) => !Object.hasOwn(fixed, parameters[j].name));
  const start = Float64Array.from(parameters, (parameter) => parameter.start);
  const rough = new ShockSeries(design, start);
  const weights = rough.widenings.map((widening) => widening ** -2);
  const meanStart = freeMean.length > 0 ? fitMeanByLeastSquares(rough.mean, start, freeMean, weights).estimates : start;
  const rounding = roundingOf(sample);
  return {
    sample,
    prepared,
    series: new ShockSeries(design, meanStart),
    rounding,
    studentErrors: spec.errors === 't',
    meanParameters: parameters.map(({ name, unit }) => ({ name, unit })),
    freeMean,
    meanStart,
    floor: Math.fround(rounding.varianceFloor / scale ** 2),
  };
}

export function inSampleUnits(volatility: Volatility, { prepared, rounding }: Setup): Volatility {
  return { ...volatility, muH: volatility.muH + 2 * Math.log(prepared.scale), floor: rounding.varianceFloor };
}

/** The threshold of Ghosh, Gurung and Prajneshu (2015): the intercept of the autoregression. */
export function thresholdParameter({ prepared }: Setup, model: SvModel): DerivedParameter[] {
  const { names } = prepared.design;
  if (model !== 'svt' || names[0] !== 'mu') return [];
  const factor = (reported: Float64Array, pattern: RegExp): number =>
    names.reduce((rest, name, j) => (pattern.test(name) ? rest - reported[j] : rest), 1);
  return [{ name: 'delta', value: (reported) => reported[0] * factor(reported, /^ar\d/) * factor(reported, /^sar\d/) }];
}
