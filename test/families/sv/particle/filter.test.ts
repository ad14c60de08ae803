import { describe, expect, it } from 'vitest';
import { LIMITS } from '@shared/limits';
import { Random } from '@main/engine/math/random';
import { normalCdf } from '@main/engine/math/special';
import { mean, sum } from '@main/engine/math/statistics';
import { GridFilter } from '@main/families/sv/engine/exact/filter';
import { gridPaths } from '@main/families/sv/engine/exact/smoother';
import { ParticleFilter, particleKernel, particleLikelihood } from '@main/families/sv/engine/particle/filter';
import { particlePaths } from '@main/families/sv/engine/particle/smoother';
import { simulateSv, volatilityOf } from '../../../support/sv';
import { cap, errorPdf } from '../support';

const ASYMMETRIC = { muH: -3, kappa: -0.2, sigmaUp: 0.5, sigmaDown: 0.25, floor: 1e-3 };
const MODELS = [volatilityOf(), volatilityOf(ASYMMETRIC), volatilityOf({ ...ASYMMETRIC, nu: 6 })];
const shocksOf = (volatility, length) => simulateSv(volatility, length, 1).values.with(20, NaN).with(21, NaN);

describe('the particle kernel', () => {
  it.each(MODELS)('weighs, resamples and moves as plain arithmetic does (%#)', (volatility) => {
    const { muH, phi, kappa, sigmaDown, nu, floor } = volatility;
    const [count, shock] = [203, -1.7 * Math.exp(muH / 2)];
    const { state, noise, ancestor } = particleKernel();
    const filter = new ParticleFilter(volatility, Float64Array.of(shock), count, 1);
    filter.start();
    const before = Float64Array.from(state.subarray(0, count));
    const sds = before.map((x) => Math.sqrt(Math.exp(muH + x) + floor));
    const weights = sds.map((sd) => errorPdf(shock / sd, nu) / sd);
    expect(filter.step(0)).toBeCloseTo(Math.log(mean(weights)), 5);
    expect(filter.effectiveSizes[0]).toBeCloseTo(sum(weights) ** 2 / sum(weights.map((weight) => weight ** 2)), 2);
    const offspring = new Float64Array(count);
    ancestor.subarray(0, count).forEach((k, child) => {
      offspring[k]++;
      expect(state[child]).toBeCloseTo(phi * before[k] + kappa * cap(shock / sds[k]) + sigmaDown * noise[child], 5);
    });
    // Systematic resampling gives each particle its expected number of offspring, rounded one way or the other.
    offspring.forEach((children, k) => expect(Math.abs(children - weights[k] / mean(weights))).toBeLessThan(1));
  });

  it('draws standard normal noise for the most particles allowed', () => {
    new ParticleFilter(volatilityOf(), new Float64Array(), LIMITS.particles, 3).start();
    const draws = particleKernel().noise.slice(0, LIMITS.particles);
    expect(draws).toHaveLength(LIMITS.particles);
    expect(Math.abs(mean(draws.subarray(4).map((z, k) => z * draws[k])))).toBeLessThan(0.025);
    const distance = Math.max(...draws.sort().map((z, k) => Math.abs(normalCdf(z) - (k + 0.5) / draws.length)));
    expect(distance * Math.sqrt(draws.length)).toBeLessThan(1.63);
  });
});

describe('the particle filter', () => {
  it.each(MODELS)('agrees with the grid within its Monte Carlo error (%#)', (volatility) => {
    const shocks = shocksOf(volatility, 400);
    const { logLik, monteCarloError } = particleLikelihood(volatility, shocks, 1000, new Random(1));
    expect(monteCarloError).toBeLessThan(0.25);
    expect(Math.abs(logLik - sum(new GridFilter(volatility, shocks).logDensities()))).toBeLessThan(3 * monteCarloError);
  });

  it('states a Monte Carlo error of the size that repeated runs show', () => {
    const shocks = shocksOf(MODELS[1], 100);
    const exact = sum(new GridFilter(MODELS[1], shocks).logDensities());
    const ratios = Array.from({ length: 60 }, (_, seed) => {
      const { logLik, monteCarloError } = particleLikelihood(MODELS[1], shocks, 200, new Random(seed));
      return ((logLik - exact) / monteCarloError) ** 2;
    });
    expect(mean(ratios)).toBeGreaterThan(0.5);
    expect(mean(ratios)).toBeLessThan(2);
  });
});

describe('the particle smoother', () => {
  it.each(MODELS)('agrees with the grid (%#)', (volatility) => {
    const shocks = shocksOf(volatility, 150);
    const paths = particlePaths(new ParticleFilter(volatility, shocks, 4000, 1), new Random(2));
    const exact = gridPaths(new GridFilter(volatility, shocks));
    for (const name of ['predicted', 'filtered', 'smoothed']) {
      expect(mean(paths[name].mean.map((h, t) => Math.abs(h - exact[name].mean[t])))).toBeLessThan(0.03);
      expect(mean(paths[name].variance.map((p, t) => Math.abs(p / exact[name].variance[t] - 1)))).toBeLessThan(0.06);
    }
  });

  it('gives the same digits when it replays blocks to save memory', () => {
    const run = (blockLength) =>
      particlePaths(new ParticleFilter(MODELS[1], shocksOf(MODELS[1], 50), 101, 1), new Random(2), blockLength);
    expect(run(7)).toEqual(run(undefined));
  });
});
