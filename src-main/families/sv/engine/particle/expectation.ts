// The E step: what the complete-data likelihood needs from the smoothed paths.

import type { Random } from '../../../../engine/math/random';
import {
  capped,
  EPSILON_CAP,
  errorConstantSlope,
  errorKernelSlope,
  stationaryVariance,
  type Volatility,
} from '../volatility';
import type { ParticleFilter } from './filter';
import type { ParticleSmoother, Slice } from './smoother';

/** Few paths will do, since the estimates average many iterations. */
const PATHS = 32;

/** Expected sums over the transitions of one regime, of x = h − mu_h, the capped ε, and the next x, here y. */
class TransitionSums {
  count = 0;
  private x = 0;
  private e = 0;
  private y = 0;
  private xx = 0;
  private xe = 0;
  private xy = 0;
  private ee = 0;
  private ey = 0;
  private yy = 0;

  add(x: number, e: number, y: number): void {
    this.count += 1;
    this.x += x;
    this.e += e;
    this.y += y;
    this.xx += x * x;
    this.xe += x * e;
    this.xy += x * y;
    this.ee += e * e;
    this.ey += e * y;
    this.yy += y * y;
  }

  /** The log density of y − intercept − phi x − kappa e, without its constant. */
  logLik(intercept: number, phi: number, kappa: number, sd: number): number {
    const { count, x, e, y, xx, xe, xy, ee, ey, yy } = this;
    const centred = yy + phi * phi * xx + kappa * kappa * ee + 2 * (phi * kappa * xe - phi * xy - kappa * ey);
    const squares = centred - 2 * intercept * (y - phi * x - kappa * e) + count * intercept * intercept;
    const variance = sd * sd;
    return -0.5 * (count * Math.log(variance) + squares / variance);
  }
}

export class Expectation {
  readonly logLik: number;
  /** For each shock, the expected slope and curvature of the complete-data log-likelihood in it; 0 where missing. */
  readonly shockScores: Float64Array;
  readonly shockWeights: Float64Array;
  nuScore = 0;
  nuInformation = 0;
  private readonly up = new TransitionSums();
  private readonly down = new TransitionSums();
  private first: Float64Array = new Float64Array();

  constructor(
    private readonly filter: ParticleFilter,
    smoother: ParticleSmoother,
    random: Random,
  ) {
    this.shockScores = new Float64Array(filter.shocks.length);
    this.shockWeights = new Float64Array(filter.shocks.length);
    const constantSlope = errorConstantSlope(filter.volatility.nu);
    this.logLik = smoother.run(filter, { paths: PATHS, random, backward: (slice) => this.add(slice, constantSlope) });
  }

  /** The expected log density of the path of h under other parameters. */
  stateLogLik(volatility: Volatility): number {
    const { phi, kappa, sigmaUp, sigmaDown } = volatility;
    const shift = volatility.muH - this.filter.volatility.muH;
    const variance = stationaryVariance(volatility);
    const start = this.first.reduce(
      (total, state) => total - 0.5 * (Math.log(variance) + (state - shift) ** 2 / variance),
      0,
    );
    const intercept = (1 - phi) * shift;
    return (
      (start + this.up.logLik(intercept, phi, kappa, sigmaUp) + this.down.logLik(intercept, phi, kappa, sigmaDown)) /
      PATHS
    );
  }

  private add({ t, states, nextStates, epsilons, inverseSds }: Slice, constantSlope: number): void {
    const { phi, kappa, sigmaUp, sigmaDown, nu } = this.filter.volatility;
    const last = t === this.shockScores.length - 1;
    let score = 0;
    let weight = 0;
    for (let path = 0; path < PATHS; path++) {
      const epsilon = epsilons[path];
      const damping = nu === Infinity ? 1 : (nu + 1) / (nu - 2 + epsilon * epsilon);
      const sd = epsilon >= 0 ? sigmaUp : sigmaDown;
      const feedback = last || Math.abs(epsilon) > EPSILON_CAP ? 0 : kappa / (sd * sd);
      const innovation = nextStates[path] - phi * states[path] - kappa * epsilon;
      score += inverseSds[path] * (feedback * innovation - damping * epsilon);
      weight += inverseSds[path] * inverseSds[path] * (damping + feedback * kappa);
      if (!last) (epsilon >= 0 ? this.up : this.down).add(states[path], capped(epsilon), nextStates[path]);
      if (nu === Infinity) continue;
      const slope = constantSlope + errorKernelSlope(epsilon, nu);
      this.nuScore += slope / PATHS;
      this.nuInformation += (slope * slope) / PATHS;
    }
    if (t === 0) this.first = states.slice();
    if (Number.isNaN(this.filter.shocks[t])) return;
    this.shockScores[t] = score / PATHS;
    this.shockWeights[t] = weight / PATHS;
  }
}
