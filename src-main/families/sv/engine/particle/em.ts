// Monte Carlo EM on smoothed particle paths (Gurung, Prajneshu and Ghosh 2014). Plain EM converges slowly to the
// maximum, so each step also repeats most of the last one.

import type { Progress } from '@shared/progress';
import type { Box } from '../../../../engine/math/derivatives';
import { minimise } from '../../../../engine/math/optimise';
import type { Random } from '../../../../engine/math/random';
import { leastSquares } from '../../../../engine/math/regression';
import { mean, standardDeviation } from '../../../../engine/math/statistics';
import type { Parameterisation } from '../parameters';
import type { Setup } from '../setup';
import { Expectation } from './expectation';
import { ParticleFilter } from './filter';
import { ParticleSmoother } from './smoother';

const MOMENTUM = 0.88;
const ROUND = 20;
const FEWEST_ROUNDS = 3;
const MOST_ROUNDS = 10;

/** Resampling magnifies the last bit, which a change of units alters. Single precision hides that bit. */
const coarse = (values: Float64Array): Float64Array => values.map(Math.fround);

export interface EmRun {
  theta: Float64Array;
  /** The result of each M step, and the log-likelihood of the pass that led to it. */
  iterates: Float64Array[];
  logLiks: number[];
  averaged: number;
}

export class ParticleEm {
  private readonly smoother: ParticleSmoother;
  /** The free parameters of the law of h. */
  private readonly stateIndices: number[];

  constructor(
    private readonly setup: Setup,
    private readonly layout: Parameterisation,
    private readonly free: number[],
    private readonly count: number,
    private readonly random: Random,
  ) {
    this.smoother = new ParticleSmoother(setup.series.at(setup.meanStart).length, count);
    this.stateIndices = free.filter((j) => j >= layout.offset && layout.declared[j].name !== 'nu');
  }

  run(start: Float64Array, progress?: Progress): EmRun {
    const iterates: Float64Array[] = [];
    const logLiks: number[] = [];
    for (let theta = coarse(start); iterates.length < MOST_ROUNDS * ROUND && !this.settled(iterates);) {
      progress?.(1 - 0.975 ** iterates.length, 'Running EM');
      const filter = new ParticleFilter(
        this.layout.volatility(theta),
        coarse(this.setup.series.at(theta, true)),
        this.count,
        this.random.bits(),
      );
      const expectation = new Expectation(filter, this.smoother, this.random);
      const next = coarse(this.maximise(theta, expectation));
      if (!Number.isFinite(expectation.logLik) || !next.every(Number.isFinite)) break;
      const previous = iterates.at(-1) ?? next;
      theta = next.map((value, j) => (j < this.layout.offset ? value : this.extrapolate(j, value, previous[j])));
      iterates.push(next);
      logLiks.push(expectation.logLik);
    }
    const last = iterates.slice(-2 * ROUND);
    const average = (j: number): number => this.clamp(j, mean(last.map((theta) => theta[j])));
    const theta = start.map((value, j) => (last.length > 0 && this.free.includes(j) ? average(j) : value));
    return { theta, iterates, logLiks, averaged: last.length };
  }

  /** No parameter has moved between the last two rounds by more than its noise within one. */
  private settled(iterates: Float64Array[]): boolean {
    if (iterates.length < FEWEST_ROUNDS * ROUND || iterates.length % ROUND !== 0) return false;
    return this.free.every((j) => {
      const values = iterates.slice(-2 * ROUND).map((theta) => theta[j]);
      const [before, after] = [values.slice(0, ROUND), values.slice(ROUND)];
      return Math.abs(mean(after) - mean(before)) <= standardDeviation(before) + standardDeviation(after) + 1e-3;
    });
  }

  private clamp(j: number, value: number): number {
    const { lower = -Infinity, upper = Infinity } = this.layout.declared[j];
    return Math.min(upper, Math.max(lower, value));
  }

  /** Never more than halfway to a bound, where EM would stick. */
  private extrapolate(j: number, value: number, previous: number): number {
    return value + (this.clamp(j, value + 2 * MOMENTUM * (value - previous)) - value) / 2;
  }

  /** The full maximum for the law of h, and one scoring step each for the mean and nu. */
  private maximise(theta: Float64Array, expectation: Expectation): Float64Array {
    const next = this.maximiseState(theta, expectation);
    const { series, freeMean } = this.setup;
    const { shockScores, shockWeights, nuScore, nuInformation } = expectation;
    if (freeMean.length > 0) {
      const targets = shockScores.map((score, t) => score / shockWeights[t]);
      const { coefficients } = leastSquares(
        targets,
        freeMean.map((j) => series.derivatives(j)),
        shockWeights,
      );
      freeMean.forEach((j, k) => (next[j] += coefficients[k] || 0));
    }
    const last = theta.length - 1;
    if (this.setup.studentErrors && this.free.includes(last)) {
      const step = (-nuScore / nuInformation) * theta[last] ** 2;
      next[last] = this.clamp(last, theta[last] + Math.min(0.05, Math.max(-0.05, step)));
    }
    return next;
  }

  private maximiseState(theta: Float64Array, expectation: Expectation): Float64Array {
    const { layout, stateIndices } = this;
    const pick = (of: (j: number) => number): Float64Array => Float64Array.from(stateIndices, of);
    const box: Box = {
      lower: pick((j) => this.clamp(j, -Infinity)),
      upper: pick((j) => this.clamp(j, Infinity)),
      scale: pick(() => 0.1),
    };
    const expand = (x: Float64Array): Float64Array => {
      const whole = theta.slice();
      stateIndices.forEach((j, k) => (whole[j] = x[k]));
      return whole;
    };
    const value = (x: Float64Array): number => -expectation.stateLogLik(layout.volatility(expand(x)));
    const start = pick((j) => theta[j]);
    return expand(minimise({ value }, start, box, { tolerance: 1e-7 }).x);
  }
}
