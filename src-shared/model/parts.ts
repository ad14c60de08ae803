// The parts of a model that families share: the mean equation and the law of the errors.

export interface SeasonalOrders {
  p: number;
  d: number;
  q: number;
  /** null takes the period of the series. */
  period: number | null;
}

/** A part of the mean whose order is to be searched. Its number in the spec is then 0 and means nothing. */
export type SearchedOrder = 'p' | 'd' | 'q' | 'seasonal' | 'harmonics';

export interface MeanSpec {
  p: number;
  d: number;
  q: number;
  /** The ARMA has a fractional difference too, whose order is a parameter. It then has no seasonal factors. */
  fractional?: true;
  seasonal: SeasonalOrders | null;
  trend: boolean;
  harmonics: number;
  regressors: string[];
  inMean: boolean;
  noConstant: boolean;
  search: SearchedOrder[];
}

export function constantMean(): MeanSpec {
  return {
    p: 0,
    d: 0,
    q: 0,
    seasonal: null,
    trend: false,
    harmonics: 0,
    regressors: [],
    inMean: false,
    noConstant: false,
    search: [],
  };
}

export function hasConstant(mean: MeanSpec): boolean {
  return !mean.noConstant && mean.d + (mean.seasonal?.d ?? 0) < 2;
}

/** The parts of the mean that most families can be joined to. */
export const USUAL_MEAN = [
  'ARMA orders',
  'differencing',
  'seasonal harmonics',
  'trend',
  'constant',
  'regressors',
] as const;
export type MeanPart = (typeof USUAL_MEAN)[number] | 'in-mean term' | 'long memory';

export const ERROR_LAWS = ['normal', 't', 'ged', 'skewt'] as const;
export type ErrorLawName = (typeof ERROR_LAWS)[number];

/** A mean equation whose shocks follow `variance`, which names the family. */
export interface Composed<Variance extends { family: string }> {
  kind: 'composed';
  mean: MeanSpec;
  variance: Variance;
  errors: ErrorLawName;
}

export function composed<Variance extends { family: string }>(
  { mean, errors }: { mean: MeanSpec; errors: ErrorLawName },
  variance: Variance,
): Composed<Variance> {
  return { kind: 'composed', mean, variance, errors };
}

/** Whether the shocks are symmetric, and their variance does not move the mean. */
export function hasSymmetricShocks({ mean, errors }: Composed<{ family: string }>): boolean {
  return errors !== 'skewt' && !mean.inMean;
}
