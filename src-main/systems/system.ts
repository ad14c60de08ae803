// The one interface between a model of several series and everything that tests, forecasts or reports it.

import type { DeterministicCase, MeanSpec, SystemSpec } from '@shared/systems';
import type { Matrix } from '../engine/math/matrix';
import type { DccFit } from './dcc/engine/estimate';
import type { JointRegression } from './engine/joint-regression';
import type { Cointegration } from './vecm/engine/estimate';

/** Series on the modelling scale and on one grid of dates. */
export interface SystemSample {
  names: string[];
  /** Element `[series][t]`. A date that one series lacks is NaN in all. */
  values: Float64Array[];
  deterministic: DeterministicCase;
  /** The season of each date, future ones included, where seasonal dummies are wanted. */
  seasons?: Float64Array;
}

/** A seasonal dummy is centred among `of` seasons. */
export type DeterministicTerm = { kind: 'constant' | 'trend' } | { kind: 'season'; season: number; of: number };

export type SystemRegressor =
  | DeterministicTerm
  | { kind: 'lag' | 'change'; series: number; lag: number }
  /** The last period's departure from a long-run relation. */
  | { kind: 'gap'; relation: number };

/** y(t) = Σ lags[j] y(t−1−j) + termCoefficients · terms(t) + e(t), with `covariance` that of e. Rows are equations. */
export interface VarForm {
  lags: Matrix[];
  terms: DeterministicTerm[];
  termCoefficients: Matrix;
  covariance: Matrix;
}

export interface MeanFit {
  form: VarForm;
  /** The dates that the equations explain. */
  rows: Int32Array;
  regressors: SystemRegressor[];
  /** The values of the regressors at `rows`. */
  design: Float64Array[];
  regression: JointRegression;
  cointegration?: Cointegration;
}

/** A model of the mean that can be written as a VAR. Forecasts, responses, bands and checks are written against that. */
export interface MeanSystem<Spec extends MeanSpec = MeanSpec> {
  /** Null where the regressors or the residuals are collinear. */
  estimate(spec: Spec, sample: SystemSample): MeanFit | null;
  /** The number of coefficients in the mean, for AIC and BIC. */
  parameterCount(fit: MeanFit): number;
}

export interface FittedSystem extends MeanFit {
  spec: SystemSpec;
  /** What the mean was fitted to: the sample after differencing. */
  modelled: SystemSample;
  logLik: number;
  parameterCount: number;
  dcc?: DccFit;
}
