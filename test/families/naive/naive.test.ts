import { describe, expect, it } from 'vitest';
import { Random } from '@main/engine/math/random';
import { mean, variance } from '@main/engine/math/statistics';
import { family } from '@main/families/naive/engine';
import { estimateOptions, readColumn, sampleOf } from '../../support/data';

const airline = sampleOf(readColumn('airline.csv'), { period: 12 });
const estimate = (kind, sample, fixed = {}) => family.estimate({ kind }, sample, estimateOptions({ fixed }));
const run = (kind, sample) => family.run(estimate(kind, sample), sample);

describe('naive forecasts', () => {
  it('have the limits of naive and snaive in the R package forecast', () => {
    const seasonal = run('snaive', airline).exactLaws(144, 14);
    expect(run('naive', airline).exactLaws(144, 3)[2].quantile(0.975)).toBeCloseTo(546.438650392, 6);
    expect(seasonal[0].quantile(0.975)).toBeCloseTo(488.177552229, 6);
    expect(seasonal[13].quantile(0.975)).toBeCloseTo(491.660259699, 6);
  });

  it('simulate paths with the exact moments', () => {
    const seasonal = run('snaive', airline);
    const draws = seasonal.simulate(140, 26, 20_000, new Random(1))[25];
    const moments = seasonal.moments(140, 26);
    expect(mean(draws) / moments.mean[25]).toBeCloseTo(1, 2);
    expect(variance(draws) / moments.variance[25]).toBeCloseTo(1, 1);
  });

  it('bridge a gap with the variance of the steps that it spans', () => {
    const sample = sampleOf([10, 12, NaN, NaN, 18, 16]);
    const model = estimate('naive', sample);
    const walk = family.run(model, sample);
    expect(model.state.sigma2).toBeCloseTo((4 + 36 / 3 + 4) / 3, 12);
    expect(walk.oneStep(4)).toMatchObject({ mean: 12, variance: 3 * model.state.sigma2 });
    expect(model.logLik).toBeCloseTo(
      [1, 4, 5].reduce((total, t) => total + walk.oneStep(t).logPdf(sample.values[t]), 0),
      12,
    );
  });

  it('refuse what they cannot use', () => {
    expect(() => estimate('snaive', sampleOf([1, 2, 4, 3]))).toThrow(/seasonal period/);
    expect(() => estimate('snaive', sampleOf([1, 2, 4, 3], { period: 12 }))).toThrow(/at least 14/);
    expect(() => estimate('naive', sampleOf([5, 5, 5, 5]))).toThrow(/constant/);
    expect(() => estimate('naive', airline, { mu: 1 })).toThrow(/sigma2/);
    expect(() => estimate('naive', airline, { sigma2: 0 })).toThrow(/positive/);
  });
});
