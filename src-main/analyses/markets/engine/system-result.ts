// What is stored of a fitted system: its estimates, tests and responses, without the data that they came from.

import type { Progress } from '@shared/progress';
import type { Estimate } from '@shared/report/table';
import { formatSystem, type SystemSpec } from '@shared/systems';
import { checkResiduals, type ResidualTests } from '../../../engine/diagnostics/residual-checks';
import type { TestResult } from '../../../engine/diagnostics/test-result';
import { multiply, type Matrix } from '../../../engine/math/matrix';
import type { Complex } from '../../../engine/math/polynomial';
import { Random } from '../../../engine/math/random';
import { mean, standardDeviation } from '../../../engine/math/statistics';
import { standardised } from '../../../systems/dcc/engine/estimate';
import { responseBands, type ResponseBands } from '../../../systems/bootstrap';
import { onGrid } from '../../../systems/engine/design';
import { coefficientErrors, combinationError } from '../../../systems/engine/joint-regression';
import { autocorrelationTest } from '../../../systems/engine/omitted-terms';
import { companionRoots, varianceShares, type ShockKind } from '../../../systems/engine/responses';
import type { FittedSystem, SystemRegressor } from '../../../systems/system';
import type { Cointegration } from '../../../systems/vecm/engine/estimate';
import {
  betaErrors,
  onePriceTest,
  weakExogeneityTest,
  type RestrictionTest,
} from '../../../systems/vecm/engine/long-run';
import { causalityIn, type TestMatrix } from './granger';
import { AUTOCORRELATION_LAGS } from './plan';

const LEAST_RESPONSE_STEPS = 12;
const REPLICATIONS = { usual: 500, fewest: 200 };
/** Multiplications for all the replications, beyond which there are fewer. */
const BOOTSTRAP_WORK = 2e9;

export interface LongRun {
  /** Element `[relation][series, then restricted term]`. */
  beta: Matrix;
  betaErrors: Matrix;
  /** Element `[relation][series]`. */
  alpha: Matrix;
  restricted: SystemRegressor[];
  /** For each relation, its departure from its mean at the date before each row, on the grid of dates. */
  gaps: Float64Array[];
  onePrice: RestrictionTest;
  weakExogeneity: RestrictionTest[];
  /** Of the lagged changes; null where there are none. */
  shortRunCausality: TestMatrix | null;
}

export interface SystemResult {
  model: string;
  spec: SystemSpec;
  nObs: number;
  logLik: number;
  parameterCount: number;
  regressors: SystemRegressor[];
  /** Element `[equation][regressor]`. */
  coefficients: Matrix;
  errors: Matrix;
  residualDf: number;
  covariance: Matrix;
  longRun: LongRun | null;
  /** The share of its own excess, with the other prices held, that each price loses in a period. Null for changes. */
  speeds: Estimate[] | null;
  roots: Complex[];
  autocorrelation: TestResult;
  residualTests: ResidualTests[];
  responses: ResponseBands;
  replications: number;
  /** Element `[response][shock]`. */
  shares: Record<ShockKind, Matrix>;
}

export interface SystemOptions {
  ahead: number;
  level: number;
  seed: number;
  replications?: number;
  period: number;
}

function longRunOf(fitted: FittedSystem, cointegration: Cointegration, replications: number, seed: number): LongRun {
  const { beta, alpha, data } = cointegration;
  const { names, values } = fitted.modelled;
  const lags = fitted.form.lags.length - 1;
  const before = fitted.rows.map((t) => t - 1);
  return {
    beta,
    betaErrors: betaErrors(cointegration, fitted.regression),
    alpha,
    restricted: data.restricted,
    gaps: multiply(beta, data.raw.levels).map((gaps) => {
      const centre = mean(gaps);
      return onGrid(
        gaps.map((gap) => gap - centre),
        before,
        values[0].length,
      );
    }),
    onePrice: onePriceTest(cointegration, fitted.modelled, lags + 1, replications - 1, new Random(seed, 3)),
    weakExogeneity: names.map((_, i) => weakExogeneityTest(cointegration, i)),
    shortRunCausality: lags > 0 ? causalityIn(fitted, names.length, lags) : null,
  };
}

/** The diagonal of −Π = I − Σ A(j), which depends on neither the order of the series nor the normalisation. */
function speedsOf({ spec, form, regressors, regression, cointegration }: FittedSystem): Estimate[] | null {
  if (spec.differences > 0 || form.lags.length === 0) return null;
  return form.covariance.map((_, i) => {
    const weights = Float64Array.from(regressors, (regressor) => {
      if (regressor.kind === 'gap') return cointegration?.beta[regressor.relation][i] ?? 0;
      return Number(regressor.kind === 'lag' && regressor.series === i);
    });
    return {
      estimate: form.lags.reduce((left, lag) => left - lag[i][i], 1),
      se: combinationError(regression, i, weights),
    };
  });
}

function replicationsFor({ rows, regressors, form }: FittedSystem): number {
  const work = rows.length * (regressors.length + 2 * form.covariance.length) ** 2;
  return Math.max(REPLICATIONS.fewest, Math.min(REPLICATIONS.usual, 100 * Math.floor(BOOTSTRAP_WORK / work / 100)));
}

function residualTestsOf({ regression, rows, modelled, form, dcc }: FittedSystem, period: number): ResidualTests[] {
  return regression.residuals.map((residuals, i) => {
    const spread = standardDeviation(residuals);
    const z = dcc ? standardised(dcc.variances[i], residuals) : residuals.map((residual) => residual / spread);
    return checkResiduals(onGrid(z, rows, modelled.values[0].length), form.lags.length, period).tests;
  });
}

export function systemResult(fitted: FittedSystem, options: SystemOptions, progress: Progress): SystemResult {
  const { spec, form, regression, regressors, cointegration, logLik, parameterCount } = fitted;
  const { ahead, level, seed, replications = replicationsFor(fitted) } = options;
  const steps = Math.max(LEAST_RESPONSE_STEPS, ahead) + 1;
  return {
    model: formatSystem(spec),
    spec,
    nObs: fitted.rows.length,
    logLik,
    parameterCount,
    regressors,
    coefficients: regression.coefficients,
    errors: coefficientErrors(regression),
    residualDf: regression.residualDf,
    covariance: form.covariance,
    longRun: cointegration ? longRunOf(fitted, cointegration, replications, seed) : null,
    speeds: speedsOf(fitted),
    roots: companionRoots(form),
    autocorrelation: autocorrelationTest(fitted, AUTOCORRELATION_LAGS),
    residualTests: residualTestsOf(fitted, options.period),
    responses: responseBands(fitted, { steps, level: level / 100, replications, random: new Random(seed), progress }),
    replications,
    shares: {
      cholesky: varianceShares(form, 'cholesky', ahead),
      generalised: varianceShares(form, 'generalised', ahead),
    },
  };
}
