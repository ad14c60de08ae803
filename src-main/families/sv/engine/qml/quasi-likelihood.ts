// The quasi-likelihood of the log squares for given shocks. The variances of `svt` are searched as those of η⁺, which
// need only be positive, and reported as σ1² and σ2².

import { mean, present, sum } from '../../../../engine/math/statistics';
import type { DeclaredParameter, DerivedParameter, LikelihoodProblem } from '../../../../engine/estimation/problem';
import { LEAST_SIGMA, MOST_PERSISTENCE, MOST_SIGMA } from '../parameters';
import type { SvModel } from '../setup';
import type { Volatility } from '../volatility';
import { kalmanFilter, regimeVariances, type LogSquareModel } from './kalman';
import { VARIANCE_LOG_SQUARE } from './log-squares';

/** E|ε| and Cov(|ε|, log ε²) for a normal ε, which take kappa to μ* and γ*. */
const MEAN_SIZE = Math.sqrt(2 / Math.PI);
const SIZE_COVARIANCE = 2 * Math.LN2 * MEAN_SIZE;

const SIGMA_ETA = { name: 'sigma_eta', lower: LEAST_SIGMA, upper: MOST_SIGMA };
const SHOCK_PARAMETERS: Record<SvModel, DeclaredParameter[]> = {
  sv: [SIGMA_ETA],
  svl: [SIGMA_ETA, { name: 'rho', lower: -0.999, upper: 0.999 }],
  svt: [
    { name: 'mu_star', lower: -MOST_SIGMA, upper: MOST_SIGMA },
    { name: 'gamma_star', lower: -MOST_SIGMA, upper: MOST_SIGMA },
    ...['sigma2_1', 'sigma2_2'].map((name) => ({ name, lower: LEAST_SIGMA ** 2, upper: MOST_SIGMA ** 2, scale: 0.02 })),
  ],
};

function quasiParameters(model: SvModel, scale: number): DeclaredParameter[] {
  return [
    { name: 'omega', offset: 2 * Math.log(scale), scale: 1 },
    { name: 'phi', lower: -MOST_PERSISTENCE, upper: MOST_PERSISTENCE },
    ...SHOCK_PARAMETERS[model],
    { name: 'sigma2_xi', lower: 0.1, upper: 100 },
  ];
}

export function quasiNames(model: SvModel): string[] {
  return quasiParameters(model, 1).map(({ name }) => name);
}

export function logSquareModel(model: SvModel, theta: Float64Array): LogSquareModel {
  const [omega, phi, a, b, c, d] = theta;
  const sigma2Xi = theta[theta.length - 1];
  if (model === 'svt') return { omega, phi, muStar: a, gammaStar: b, residualUp: c, residualDown: d, sigma2Xi };
  const kappa = model === 'svl' ? a * b : 0;
  const [muStar, gammaStar] = [MEAN_SIZE * kappa, SIZE_COVARIANCE * kappa];
  const residual = Math.max(0, a * a - muStar ** 2 - gammaStar ** 2 / sigma2Xi);
  return { omega, phi, muStar, gammaStar, residualUp: residual, residualDown: residual, sigma2Xi };
}

/** The η of the exact model that has the same mean and variance on each side of the threshold. */
function impliedEta(muStar: number, variances: number[]): Pick<Volatility, 'kappa' | 'sigmaUp' | 'sigmaDown'> {
  const kappa = muStar / MEAN_SIZE;
  const [sigmaUp, sigmaDown] = variances.map((variance) => Math.sqrt(Math.max(0, variance + muStar ** 2 - kappa ** 2)));
  return { kappa, sigmaUp, sigmaDown };
}

export function impliedVolatility(model: LogSquareModel, muH: number, floor: number): Volatility {
  return { muH, phi: model.phi, ...impliedEta(model.muStar, regimeVariances(model)), nu: Infinity, floor };
}

const etaOf = (reported: Float64Array): ReturnType<typeof impliedEta> =>
  impliedEta(reported[2], [reported[4], reported[5]]);

export const THRESHOLD_DERIVED: DerivedParameter[] = [
  { name: 'sigma_eta', value: (reported) => Math.sqrt((reported[4] + reported[5]) / 2 + reported[2] ** 2) },
  { name: 'kappa', value: (reported) => etaOf(reported).kappa },
  { name: 'sigma_up', value: (reported) => etaOf(reported).sigmaUp },
  { name: 'sigma_down', value: (reported) => etaOf(reported).sigmaDown },
];

const addExplained =
  (sign: number) =>
  (values: Float64Array): void => {
    for (const j of [4, 5]) values[j] += (sign * values[3] ** 2) / values[6];
  };

const STARTS = [
  [0.98, 0.15],
  [0.9, 0.35],
  [0.5, 0.8],
];

export function quasiProblem(model: SvModel, scale: number, shocks: Float64Array, z: Float64Array): LikelihoodProblem {
  const omega = mean(present(z));
  const contributions = (theta: Float64Array): Float64Array =>
    kalmanFilter(logSquareModel(model, theta), shocks, z).logDensities;
  return {
    parameters: quasiParameters(model, scale),
    ...(model === 'svt' && {
      transform: { toReported: addExplained(1), fromReported: addExplained(-1) },
      derived: THRESHOLD_DERIVED,
    }),
    starts: STARTS.map(([phi, sigma]) => {
      const shock = { sv: [sigma], svl: [sigma, 0], svt: [0, 0, sigma ** 2, sigma ** 2] }[model];
      return Float64Array.of(omega, phi, ...shock, VARIANCE_LOG_SQUARE);
    }),
    logLik: (theta) => sum(contributions(theta)),
    contributions,
  };
}
