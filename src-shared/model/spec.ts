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
  seasonal: SeasonalOrders | null;
  trend: boolean;
  harmonics: number;
  regressors: string[];
  inMean: boolean;
  noConstant: boolean;
  search: SearchedOrder[];
}

export const GARCH_MODELS = ['arch', 'garch', 'gjr', 'egarch', 'igarch', 'aparch'] as const;
export type GarchModel = (typeof GARCH_MODELS)[number];

export interface GarchSpec {
  family: 'garch';
  model: GarchModel;
  /** `q` lagged shocks and `p` lagged variances. */
  orders: { q: number; p: number } | 'auto';
  regressors: string[];
}

export const SV_MODELS = ['sv', 'svl', 'svt'] as const;
export const SV_METHODS = ['exact', 'qml', 'particle'] as const;

export interface SvSpec {
  family: 'sv';
  model: (typeof SV_MODELS)[number];
  method: (typeof SV_METHODS)[number];
}

export interface MarSpec {
  family: 'mixture';
  model: 'mar' | 'mar-arch';
  /** One entry for each component. The ARCH orders of `mar` are all 0. */
  orders: { ar: number[]; arch: number[] } | 'auto';
}

export interface GmtdSpec {
  family: 'mixture';
  model: 'gmtd';
  orders: { p: number } | 'auto';
}

/** The law of the shocks, which decides the family that fits the model. `arima` is constant variance. */
export type VarianceSpec = { family: 'arima' } | GarchSpec | SvSpec | MarSpec | GmtdSpec;

export const ERROR_LAWS = ['normal', 't', 'ged', 'skewt'] as const;
export type ErrorLawName = (typeof ERROR_LAWS)[number];

/** The error laws that a variance model can be fitted with. */
export function errorLawsFor(variance: VarianceSpec): readonly ErrorLawName[] {
  if (variance.family === 'sv') return variance.method === 'qml' ? ['normal'] : ['normal', 't'];
  return variance.family === 'mixture' ? ['normal'] : ERROR_LAWS;
}

export interface ComposedSpec {
  kind: 'composed';
  mean: MeanSpec;
  variance: VarianceSpec;
  errors: ErrorLawName;
}

export const WHOLE_MODELS = ['naive', 'snaive', 'auto'] as const;

export type ModelSpec = ComposedSpec | { kind: (typeof WHOLE_MODELS)[number] };

export type FamilyName = VarianceSpec['family'] | 'naive' | 'auto';

export function familyOf(spec: ModelSpec): FamilyName {
  if (spec.kind !== 'composed') return spec.kind === 'auto' ? 'auto' : 'naive';
  // The Kalman likelihood is Gaussian, so constant variance with other errors is fitted as a GARCH of order 0.
  return spec.variance.family === 'arima' && spec.errors !== 'normal' ? 'garch' : spec.variance.family;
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

/** Whether any order of the model is left to a search. */
export function isSearched(spec: ModelSpec): boolean {
  if (spec.kind !== 'composed') return false;
  return spec.mean.search.length > 0 || ('orders' in spec.variance && spec.variance.orders === 'auto');
}

/** The columns that a model reads besides the series. */
export function regressorsOf(spec: ModelSpec): string[] {
  if (spec.kind !== 'composed') return [];
  const inVariance = spec.variance.family === 'garch' ? spec.variance.regressors : [];
  return [...new Set([...spec.mean.regressors, ...inVariance])];
}
