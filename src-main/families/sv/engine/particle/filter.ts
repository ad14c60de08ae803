// The bootstrap particle filter (Gordon, Salmond and Smith 1993) with systematic resampling at every step.
// The work on the particles is done by engine/kernels/particle.ts.

import code from '../../../../engine/kernels/particle.ts?wasm';
import { Random } from '../../../../engine/math/random';
import { mean, standardDeviation } from '../../../../engine/math/statistics';
import { lazyKernel, type Kernel } from '../../../../engine/math/kernel';
import {
  drawError,
  drawNextState,
  EPSILON_CAP,
  errorConstant,
  stationaryVariance,
  type Volatility,
} from '../volatility';

interface ParticleSteps {
  configure(count: number, phi: number, kappa: number, cap: number, nu: number, floor: number): void;
  drawNoise(): void;
  weigh(shock: number): number;
  move(offset: number, sd: number): void;
}

export const particleKernel = lazyKernel(code, ({ steps, constant, buffer }: Kernel<ParticleSteps>) => {
  const capacity = constant('CAPACITY');
  return {
    ...steps,
    state: new Float32Array(buffer, constant('STATE'), capacity),
    noise: new Float32Array(buffer, constant('NOISE'), capacity),
    weight: new Float32Array(buffer, constant('WEIGHT'), capacity),
    ancestor: new Int32Array(buffer, constant('ANCESTOR'), capacity),
    seed: new Uint32Array(buffer, constant('SEED'), 16),
    results: new Float64Array(buffer, constant('RESULTS'), 1),
  };
});

/** One pass. Each step has its own stream of random numbers, so any stretch can be replayed from its first particles. */
export class ParticleFilter {
  /** The effective sample size of each step; NaN where the shock is missing. */
  readonly effectiveSizes: Float64Array;
  /** Takes a shock to the kernel's units. */
  readonly unit: number;
  private readonly constant: number;

  constructor(
    readonly volatility: Volatility,
    readonly shocks: Float64Array,
    readonly count: number,
    private readonly seed: number,
  ) {
    this.effectiveSizes = new Float64Array(shocks.length).fill(NaN);
    this.unit = Math.exp(-volatility.muH / 2);
    this.constant = errorConstant(volatility.nu) + Math.log(this.unit);
  }

  /** Draws the first particles from the stationary law. */
  start(): void {
    const { configure, state, noise } = particleKernel();
    const { phi, kappa, nu, floor } = this.volatility;
    configure(this.count, phi, kappa, EPSILON_CAP, nu, floor * this.unit ** 2);
    this.drawNoise(0);
    const sd = Math.sqrt(stationaryVariance(this.volatility));
    for (let k = 0; k < this.count; k++) state[k] = sd * noise[k];
  }

  /** Weighs, resamples and moves the particles of step t. Returns the log density of its shock. */
  step(t: number): number {
    const { weigh, move, results } = particleKernel();
    const shock = this.shocks[t];
    if (Number.isNaN(shock)) return this.skip(t);
    const logKernel = weigh(shock * this.unit);
    this.effectiveSizes[t] = results[0];
    move(this.drawNoise(t + 1).uniform(), shock >= 0 ? this.volatility.sigmaUp : this.volatility.sigmaDown);
    return this.constant + logKernel;
  }

  logLik(): number {
    this.start();
    let total = 0;
    for (let t = 0; t < this.shocks.length; t++) total += this.step(t);
    return total;
  }

  /** The ε that each particle draws at a missing observation. */
  unseenErrors(t: number): Float64Array {
    const random = new Random(this.seed, -1 - t);
    return new Float64Array(this.count).map(() => drawError(this.volatility.nu, random));
  }

  private skip(t: number): number {
    const { state, weight, ancestor } = particleKernel();
    const errors = this.unseenErrors(t);
    const random = new Random(this.seed, t + 1);
    for (let k = 0; k < this.count; k++) {
      state[k] = drawNextState(this.volatility, state[k], errors[k], random);
      weight[k] = 1;
      ancestor[k] = k;
    }
    return 0;
  }

  private drawNoise(stream: number): Random {
    const { seed, drawNoise } = particleKernel();
    const random = new Random(this.seed, stream);
    for (let i = 0; i < seed.length; i++) seed[i] = random.bits();
    drawNoise();
    return random;
  }
}

interface SimulatedLikelihood {
  logLik: number;
  monteCarloError: number;
}

export const LIKELIHOOD_PASSES = 12;

/** A pass estimates the likelihood without bias, but not its log, so passes are averaged before the log is taken. */
export function particleLikelihood(
  volatility: Volatility,
  shocks: Float64Array,
  count: number,
  random: Random,
): SimulatedLikelihood {
  const passes = Float64Array.from({ length: LIKELIHOOD_PASSES }, () =>
    new ParticleFilter(volatility, shocks, count, random.bits()).logLik(),
  );
  const logMean = (logs: Float64Array): number => {
    const largest = Math.max(...logs);
    return largest + Math.log(mean(logs.map((value) => Math.exp(value - largest))));
  };
  // When one pass outweighs the rest, the jackknife sees it and the spread of the logs does not.
  const withoutOne = passes.map((_, left) => logMean(passes.filter((_, pass) => pass !== left)));
  const jackknife = standardDeviation(withoutOne) * (LIKELIHOOD_PASSES - 1);
  return {
    logLik: logMean(passes),
    monteCarloError: Math.max(jackknife, standardDeviation(passes)) / Math.sqrt(LIKELIHOOD_PASSES),
  };
}
