// Backward simulation of whole paths of h (Godsill, Doucet and West 2004). Each backward draw is one Metropolis step
// away from the particle's own ancestor (Bunch and Godsill 2013), so the time is linear in the number of particles.

import type { Random } from '../../../../engine/math/random';
import { capped, emptyPaths, recordState, weightedMoments, type StatePaths } from '../volatility';
import { particleKernel, type ParticleFilter } from './filter';

/** Where the particles would take more memory than this, they are replayed a block at a time. */
const STORED_BYTES = 96e6;

/** The paths at one step. The arrays are reused by the next step. */
export interface Slice {
  t: number;
  /** h(t) − mu_h. */
  states: Float64Array;
  /** h(t+1) − mu_h. */
  nextStates: Float64Array;
  epsilons: Float64Array;
  /** One over the sd of the shock, in the sample's units. */
  inverseSds: Float64Array;
}

interface SmootherOptions {
  paths: number;
  random: Random;
  /** Called for each step, from the last to the first. */
  backward(slice: Slice): void;
  /** Called once for each step with its particles, while the kernel holds their weights. */
  forward?(t: number, particles: Float32Array): void;
}

class BackwardSampler {
  private readonly slice: Slice;
  /** Each path's particle at the step after the current one. */
  private readonly chosen: Int32Array;

  /** Starts from the particles that the filter has moved past the last shock. */
  constructor(
    private readonly filter: ParticleFilter,
    paths: number,
    private readonly random: Random,
  ) {
    const row = (): Float64Array => new Float64Array(paths);
    this.slice = { t: 0, states: row(), nextStates: row(), epsilons: row(), inverseSds: row() };
    const offset = random.uniform();
    this.chosen = Int32Array.from({ length: paths }, (_, path) => ((path + offset) * filter.count) / paths);
    this.chosen.forEach((k, path) => (this.slice.states[path] = particleKernel().state[k]));
  }

  stepBack(t: number, particles: Float32Array, ancestors: Int32Array): Slice {
    const { filter, slice, chosen, random } = this;
    const { phi, kappa, sigmaUp, sigmaDown, floor } = filter.volatility;
    const { unit, count } = filter;
    const shock = filter.shocks[t] * unit;
    const unseen = Number.isNaN(shock) ? filter.unseenErrors(t) : null;
    const relativeFloor = floor * unit * unit;
    [slice.t, slice.states, slice.nextStates] = [t, slice.nextStates, slice.states];
    const { states, nextStates, epsilons, inverseSds } = slice;
    const epsilonOf = (k: number): number =>
      unseen ? unseen[k] : shock / Math.sqrt(Math.exp(particles[k]) + relativeFloor);
    const logTransition = (k: number, next: number): number => {
      const epsilon = kappa === 0 && !unseen ? shock : epsilonOf(k);
      const sd = epsilon >= 0 ? sigmaUp : sigmaDown;
      const z = (next - phi * particles[k] - kappa * capped(epsilon)) / sd;
      return unseen ? -0.5 * z * z - Math.log(sd) : -0.5 * z * z;
    };
    for (let path = 0; path < chosen.length; path++) {
      const own = ancestors[chosen[path]];
      // The resampled particles have equal weights, so one picked at random is a draw from the filter.
      const other = ancestors[random.index(count)];
      const logRatio = logTransition(other, nextStates[path]) - logTransition(own, nextStates[path]);
      const k = random.uniform() < Math.exp(logRatio) ? other : own;
      const inverseSd = 1 / Math.sqrt(Math.exp(particles[k]) + relativeFloor);
      chosen[path] = k;
      states[path] = particles[k];
      epsilons[path] = unseen ? unseen[k] : shock * inverseSd;
      inverseSds[path] = inverseSd * unit;
    }
    return slice;
  }
}

/** Holds the particles and ancestors of one block of steps, and serves any number of passes over series of one length. */
export class ParticleSmoother {
  private readonly particles: Float32Array;
  private readonly ancestors: Int32Array;

  constructor(
    length: number,
    private readonly count: number,
    private readonly blockLength: number = Math.min(length, Math.floor(STORED_BYTES / (8 * count))),
  ) {
    this.particles = new Float32Array(blockLength * count);
    this.ancestors = new Int32Array(blockLength * count);
  }

  /** Returns the log-likelihood of the forward pass. */
  run(filter: ParticleFilter, { paths, random, forward, backward }: SmootherOptions): number {
    const { state } = particleKernel();
    const checkpoints: Float32Array[] = [];
    let logLik = 0;
    filter.start();
    for (let first = 0; first < filter.shocks.length; first += this.blockLength) {
      checkpoints.push(state.slice(0, this.count));
      logLik += this.record(filter, first, forward);
    }
    const sampler = new BackwardSampler(filter, paths, random);
    for (let block = checkpoints.length - 1; block >= 0; block--) {
      const first = block * this.blockLength;
      if (block < checkpoints.length - 1) {
        state.set(checkpoints[block]);
        this.record(filter, first);
      }
      for (let t = this.blockEnd(filter, first) - 1; t >= first; t--) {
        backward(sampler.stepBack(t, this.row(this.particles, t - first), this.row(this.ancestors, t - first)));
      }
    }
    return logLik;
  }

  private blockEnd(filter: ParticleFilter, first: number): number {
    return Math.min(filter.shocks.length, first + this.blockLength);
  }

  private row<Store extends Float32Array | Int32Array>(store: Store, index: number): Store {
    return store.subarray(index * this.count, (index + 1) * this.count) as Store;
  }

  private record(filter: ParticleFilter, first: number, forward?: SmootherOptions['forward']): number {
    const state = particleKernel().state.subarray(0, this.count);
    const ancestor = particleKernel().ancestor.subarray(0, this.count);
    let logLik = 0;
    for (let t = first; t < this.blockEnd(filter, first); t++) {
      this.particles.set(state, (t - first) * this.count);
      logLik += filter.step(t);
      this.ancestors.set(ancestor, (t - first) * this.count);
      forward?.(t, this.row(this.particles, t - first));
    }
    return logLik;
  }
}

/** More paths than this change a band by less than its line is wide. */
const MOST_PATHS_DRAWN = 1000;

export function particlePaths(filter: ParticleFilter, random: Random, blockLength?: number): StatePaths {
  const paths = emptyPaths(filter.shocks.length);
  const { volatility } = filter;
  new ParticleSmoother(filter.shocks.length, filter.count, blockLength).run(filter, {
    paths: Math.min(filter.count, MOST_PATHS_DRAWN),
    random,
    forward(t, particles) {
      recordState(paths.predicted, t, volatility, weightedMoments(particles));
      recordState(paths.filtered, t, volatility, weightedMoments(particles, particleKernel().weight));
    },
    backward: ({ t, states }) => recordState(paths.smoothed, t, volatility, weightedMoments(states)),
  });
  return paths;
}
