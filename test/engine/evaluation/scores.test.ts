import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { intervalScore, pitHistogram, pointScores } from '@main/engine/evaluation/accuracy';
import { confidenceSet } from '@main/engine/evaluation/confidence-set';
import { crps } from '@main/engine/evaluation/crps';
import { dieboldMariano } from '@main/engine/evaluation/diebold-mariano';
import { simulatedLaw } from '@main/engine/evaluation/simulated-law';
import { mixtureDistribution, normalDistribution, scaledDistribution } from '@main/engine/math/distribution';
import { Random } from '@main/engine/math/random';
import { normalCdf, normalPdf, studentCdf, studentLogPdf } from '@main/engine/math/special';
import { errorLaw } from '@main/engine/errors';

// Table 3 of Gurung, Prajneshu and Ghosh (2014): basmati rice exports and two models' one-step forecasts.
// prettier-ignore
const [ACTUAL, EGARCH, SV] = [
  [1291.68, 1661.6, 1240.95, 1566.36, 1818.17, 1644.5, 1711.1, 1326.78, 1060.29, 1160.88, 1718.17, 1875.72, 2075.62, 2530.55, 2590.12, 2417.03, 2749.79],
  [1630.94, 1384.57, 1468.77, 1394.81, 1396.14, 1667.67, 1678.31, 1642.18, 1461.84, 1157.88, 1101.59, 1445.04, 1761.9, 1935.58, 2264.89, 2486.19, 2417.25],
  [1604.7, 1319.89, 1697.25, 1268.14, 1600.09, 1856.97, 1679.8, 1747.74, 1355.69, 1083.84, 1486.45, 1754.96, 1915.68, 2119.6, 2583.68, 2644.45, 2467.88],
].map((values) => Float64Array.from(values));

const between = (min, max) => fc.double({ min, max, noNaN: true });
const noise = (random, length, shift = 0) => Float64Array.from({ length }, () => 5 + shift + random.normal());
/** E|X| for a normal X. */
const meanAbsolute = (mean, sd) => mean * (2 * normalCdf(mean / sd) - 1) + 2 * sd * normalPdf(mean / sd);

describe('point and interval scores', () => {
  it('reproduces the published MSPE, MAPE and RMAPE', () => {
    const { mse, mae, mape, rmse } = pointScores(ACTUAL, SV);
    expect([mse, mae, mape].map((score) => score.toFixed(2))).toEqual(['74702.96', '241.39', '15.14']);
    expect(rmse).toBeCloseTo(Math.sqrt(74702.96), 4);
    expect(pointScores(ACTUAL, EGARCH).mae).toBeCloseTo(288.03, 2);
  });

  it('has no percentage error of an actual value of zero', () => {
    expect(pointScores(Float64Array.of(0, 2), Float64Array.of(1, 1))).toEqual({ mse: 1, rmse: 1, mae: 1, mape: NaN });
  });

  it('charges the width, and 40 times a miss of the 95% limits', () => {
    const scores = [15, 8, 23].map((actual) => intervalScore(actual, 10, 20, 0.95));
    [10, 90, 130].forEach((expected, i) => expect(scores[i]).toBeCloseTo(expected, 10));
  });

  it('bins the transforms that exist, a 1 included', () => {
    expect([...pitHistogram(Float64Array.of(0, 0.19, NaN, 0.5, 1))]).toEqual([0.5, 0, 0.25, 0, 0.25]);
  });
});

describe('CRPS against closed forms', () => {
  it('normal', () => {
    const property = fc.property(between(-1e3, 1e3), between(0.01, 100), between(-60, 60), (mean, sd, z) => {
      const exact = meanAbsolute(z * sd, sd) - sd / Math.sqrt(Math.PI);
      expect(crps(normalDistribution(mean, sd * sd), mean + z * sd, false) / exact).toBeCloseTo(1, 4);
    });
    fc.assert(property, { seed: 1 });
  });

  it('lognormal (Baran and Lerch 2015)', () => {
    const property = fc.property(between(-3, 9), between(0.005, 0.8), between(-6, 6), (mean, sd, z) => {
      const y = Math.exp(mean + z * sd);
      const exact =
        y * (2 * normalCdf(z) - 1) -
        2 * Math.exp(mean + (sd * sd) / 2) * (normalCdf(z - sd) + normalCdf(sd / Math.SQRT2) - 1);
      expect(crps(normalDistribution(mean, sd * sd), Math.log(y), true) / exact).toBeCloseTo(1, 4);
    });
    fc.assert(property, { seed: 2 });
  });

  it.each([0, 0.7, -9])('t with 4 degrees of freedom at %s (Jordan, Krüger and Lerch 2019)', (y) => {
    // For 4 degrees of freedom the constant 2√ν B(½, ν − ½) / ((ν − 1) B(½, ν/2)²) is 15π/64.
    const exact =
      y * (2 * studentCdf(y, 4) - 1) + (2 * Math.exp(studentLogPdf(y, 4)) * (4 + y * y)) / 3 - (15 * Math.PI) / 64;
    expect(crps(scaledDistribution(errorLaw('t').at([4]), 0, Math.SQRT2), y, false) / exact).toBeCloseTo(1, 4);
  });

  it.each([
    { weights: [0.33, 0.64, 0.03], means: [0.8, -0.3, -5], sds: [2.08, 0.19, 9.44] },
    { weights: [0.5, 0.5], means: [-3, 3], sds: [0.5, 0.5] },
    { weights: [0.25, 0.75], means: [0, 1], sds: [0.02, 2] },
  ])('a mixture with means $means (Grimit and others 2006)', ({ weights, means, sds }) => {
    const law = mixtureDistribution(
      weights,
      means.map((mean, k) => normalDistribution(mean, sds[k] ** 2)),
    );
    const average = (of) => weights.reduce((total, weight, k) => total + weight * of(k), 0);
    const spread = average((i) => average((j) => meanAbsolute(means[i] - means[j], Math.hypot(sds[i], sds[j]))));
    for (const y of [-4, -0.2, 0.4, 7]) {
      expect(crps(law, y, false) / (average((k) => meanAbsolute(y - means[k], sds[k])) - spread / 2)).toBeCloseTo(1, 3);
    }
  });

  it('stays of the size of the error for t errors on logs', () => {
    const score = crps(scaledDistribution(errorLaw('t').at([2.5]), Math.log(1000), 0.4), Math.log(1100), true);
    expect(score).toBeGreaterThan(50);
    expect(score).toBeLessThan(150);
  });
});

describe('a simulated law', () => {
  const exact = normalDistribution(1, 0.04);
  const random = new Random(3);
  const draws = Float64Array.from({ length: 20_000 }, () => 1 + 0.2 * random.normal());
  const law = simulatedLaw(draws, 1, 0.04, exact);

  it('agrees with the law that was drawn from', () => {
    expect(law.quantile(0.975)).toBeCloseTo(exact.quantile(0.975), 1.8);
    expect(law.logPdf(1.2)).toBeCloseTo(exact.logPdf(1.2), 1);
    expect(law.expMoment(1) / exact.expMoment(1)).toBeCloseTo(1, 2);
    expect(crps(law, 1.3, true) / crps(exact, 1.3, true)).toBeCloseTo(1, 1.5);
  });

  it('has a finite log density far beyond every draw', () => {
    expect([-50, 50].map(law.logPdf).every(Number.isFinite)).toBe(true);
  });

  it('has no mean after logs if the first step has none', () => {
    expect(simulatedLaw(draws, 1, 0.04, errorLaw('t').at([5])).expMoment(1)).toBe(Infinity);
  });
});

describe('Diebold–Mariano', () => {
  const [first, second] = [EGARCH, SV].map((forecast) => forecast.map((value, t) => (value - ACTUAL[t]) ** 2));

  it.each([
    [1, 1.403733219842, 0.179509512835],
    [3, 0.90507611122, 0.378852292393],
  ])('agrees with dm.test of the R package forecast at %s steps', (step, statistic, pValue) => {
    expect(dieboldMariano(first, second, step)).toEqual({
      kind: 'standard',
      statistic: expect.closeTo(statistic, 9),
      pValue: expect.closeTo(pValue, 9),
    });
  });

  it('falls back to Bartlett weights when the long-run variance is negative', () => {
    const alternating = Float64Array.of(3, 1, 3.2, 0.9, 3.1, 1.2, 2.8, 1, 3, 1.1, 3.3, 0.8);
    const test = dieboldMariano(
      alternating,
      alternating.map(() => 1.5),
      2,
    );
    expect(test).toMatchObject({ kind: 'bartlett', statistic: expect.closeTo(4.786746008243702, 9) });
  });

  it('never divides by zero', () => {
    expect(dieboldMariano(first, first.slice(), 1).kind).toBe('identical');
    expect(dieboldMariano(Float64Array.of(2, 3, 4, 5), Float64Array.of(1, 2, 3, 4), 1).kind).toBe('untestable');
    expect(dieboldMariano(first.slice(0, 3), second.slice(0, 3), 3).kind).toBe('untestable');
  });
});

describe('the model confidence set', () => {
  it('drops a model that is plainly worse, and keeps the best and its twin', () => {
    const random = new Random(4);
    const best = noise(random, 100);
    const pValues = confidenceSet([best, noise(random, 100, 2), best.slice()], 1, 1);
    expect(pValues).toEqual([1, 0, 1]);
  });

  it('keeps six equally good models about nine times in ten on 24 dates', () => {
    const random = new Random(5);
    const trials = Array.from({ length: 150 }, (_, seed) =>
      confidenceSet(
        Array.from({ length: 6 }, () => noise(random, 24)),
        1,
        seed,
      ),
    );
    const kept = trials.filter((pValues) => pValues.every((pValue) => pValue >= 0.1)).length / trials.length;
    expect(kept).toBeGreaterThan(0.84);
    expect(kept).toBeLessThan(0.98);
  });

  it('is not attempted on too few dates for the step', () => {
    const random = new Random(6);
    expect(confidenceSet([noise(random, 7), noise(random, 7)], 1, 1)).toBeNull();
    expect(confidenceSet([noise(random, 13), noise(random, 13)], 12, 1)).toBeNull();
  });
});
