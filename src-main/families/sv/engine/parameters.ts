// The parameters of the exact and particle methods. A working vector is the mean's, then these; nu is searched as 1/nu.

import type { DeclaredParameter, Transform } from '../../../engine/estimation/problem';
import type { VolatilityScore } from './exact/smoother';
import type { Setup, SvModel } from './setup';
import { etaVariance, type Volatility } from './volatility';

export const MOST_PERSISTENCE = 0.9995;
export const LEAST_SIGMA = 0.01;
export const MOST_SIGMA = 5;
/** Nearer 1, the transition is too narrow for a grid of reasonable size. */
const MOST_CORRELATION = 0.98;

const SHOCK_NAMES: Record<SvModel, string[]> = {
  sv: ['sigma_eta'],
  svl: ['sigma_eta', 'rho'],
  svt: ['kappa', 'sigma_up', 'sigma_down'],
};

export function volatilityNames(model: SvModel, studentErrors: boolean): string[] {
  return ['mu_h', 'phi', ...SHOCK_NAMES[model], ...(studentErrors ? ['nu'] : [])];
}

type Range = [lower: number, upper: number];

const within = (most: number): Range => [-most, most];
const HELD_SIGMA: Range = [1e-6, MOST_SIGMA];

/** The range that is searched, and the wider one in which a value may be held. */
function rangesOf(name: string, leastRegimeSd: number): [searched: Range, held: Range] {
  const ranges: Record<string, [Range, Range]> = {
    mu_h: [within(60), within(60)],
    phi: [within(MOST_PERSISTENCE), within(0.9999)],
    sigma_eta: [[LEAST_SIGMA, MOST_SIGMA], HELD_SIGMA],
    rho: [within(MOST_CORRELATION), within(0.998)],
    kappa: [within(MOST_SIGMA), within(MOST_SIGMA)],
    sigma_up: [[leastRegimeSd, MOST_SIGMA], HELD_SIGMA],
    sigma_down: [[leastRegimeSd, MOST_SIGMA], HELD_SIGMA],
    nu: [
      [1 / 200, 1 / 2.1],
      [1e-4, 1 / 2.01],
    ],
  };
  return ranges[name];
}

export class Parameterisation {
  readonly declared: DeclaredParameter[];
  /** The index of mu_h. */
  readonly offset: number;
  readonly transform?: Transform;

  constructor(
    private readonly setup: Setup,
    readonly model: SvModel,
    fixed: Record<string, number>,
    leastRegimeSd: number = LEAST_SIGMA,
  ) {
    const own = volatilityNames(model, setup.studentErrors).map((name): DeclaredParameter => {
      const [lower, upper] = rangesOf(name, leastRegimeSd)[Number(Object.hasOwn(fixed, name))];
      return { name, lower, upper, ...(name === 'mu_h' && { offset: 2 * Math.log(setup.prepared.scale), scale: 1 }) };
    });
    this.declared = [...setup.meanParameters, ...own];
    this.offset = setup.meanParameters.length;
    const invertLast = (values: Float64Array): void => void (values[values.length - 1] = 1 / values[values.length - 1]);
    if (setup.studentErrors) this.transform = { toReported: invertLast, fromReported: invertLast };
  }

  volatility(theta: Float64Array): Volatility {
    const [muH, phi, a, b, c] = theta.subarray(this.offset);
    const rho = this.model === 'svl' ? b : 0;
    const sd = a * Math.sqrt(1 - rho * rho);
    const [kappa, sigmaUp, sigmaDown] = this.model === 'svt' ? [a, b, c] : [a * rho, sd, sd];
    const nu = this.setup.studentErrors ? 1 / theta[theta.length - 1] : Infinity;
    return { muH, phi, kappa, sigmaUp, sigmaDown, nu, floor: this.setup.floor };
  }

  /** The working vector of this model that comes nearest to a volatility. */
  vector(mean: Float64Array, volatility: Volatility): Float64Array {
    const { muH, phi, kappa, sigmaUp, sigmaDown, nu } = volatility;
    const sigma = Math.sqrt(etaVariance(volatility));
    const shock = { sv: [sigma], svl: [sigma, kappa / sigma], svt: [kappa, sigmaUp, sigmaDown] }[this.model];
    return Float64Array.of(
      ...mean.subarray(0, this.offset),
      muH,
      phi,
      ...shock,
      ...(this.setup.studentErrors ? [1 / nu] : []),
    );
  }

  /** The chain rule, from the score in a volatility's fields to that in the working parameters after the mean's. */
  chain(theta: Float64Array, score: VolatilityScore): number[] {
    const [, , sigma, rho] = theta.subarray(this.offset);
    const bySd = score.sigmaUp + score.sigmaDown;
    const root = Math.sqrt(1 - rho * rho);
    const shock = {
      sv: [bySd],
      svl: [rho * score.kappa + root * bySd, sigma * (score.kappa - (rho / root) * bySd)],
      svt: [score.kappa, score.sigmaUp, score.sigmaDown],
    }[this.model];
    return [
      score.muH,
      score.phi,
      ...shock,
      ...(this.setup.studentErrors ? [-score.nu / theta[theta.length - 1] ** 2] : []),
    ];
  }
}
