import { expect, test } from 'vitest';
import { histogram, kernelDensity } from '@main/engine/diagnostics/density';
import { cuddyDellaValle } from '@main/engine/diagnostics/instability';
import { jarqueBera, rollingDeviation, summarise } from '@main/engine/diagnostics/summary';
import { sum } from '@main/engine/math/statistics';
import { noteText } from '../../support/notes';
import { closeTo, pick } from './matchers';
import { pepper, returns } from './series';

const positions = (values) => values.map((_, t) => t);

test('summary statistics agree with R', () => {
  // quantile(p); mean(p); sd(p)
  const keys = ['min', 'lowerQuartile', 'median', 'upperQuartile', 'max', 'mean', 'sd'];
  expect(pick(summarise(pepper), keys)).toEqual(
    closeTo([884.05, 1291.91, 1768, 2381.5, 4962.99, 2077.021804, 1052.440318], 5),
  );
});

test('a constant has no spread, skewness or kurtosis', () => {
  expect(summarise(new Float64Array(30).fill(0.1))).toMatchObject({ mean: 0.1, sd: 0, skewness: NaN, kurtosis: NaN });
});

test('Jarque–Bera agrees with tseries', () => {
  // jarque.bera.test(r)
  const { statistic, pValue } = jarqueBera(returns);
  expect(statistic).toBeCloseTo(47.74160776, 7);
  expect(pValue / 4.295774847e-11).toBeCloseTo(1, 4);
});

test('the kernel density agrees with R, and a histogram has area 1', () => {
  // mean(dnorm(x, r, bw.nrd0(r)))
  const { x, density } = kernelDensity(returns);
  expect(pick(x, [49, 99])).toEqual(closeTo([-0.12827854052, 0.02292845343], 9));
  expect(pick(density, [49, 99])).toEqual(closeTo([0.75585608409, 5.94763522651], 6));
  const bars = histogram(returns);
  expect(sum(bars.density) * (bars.x[1] - bars.x[0])).toBeCloseTo(1, 10);
});

test('the Cuddy–Della Valle index agrees with R', () => {
  // sd(p) / mean(p) * sqrt(1 - summary(lm(p ~ t))$adj.r.squared), and with log(p) on the left
  expect(cuddyDellaValle(pepper, positions(pepper))).toMatchObject({
    coefficientOfVariation: expect.closeTo(0.5067064368, 9),
    trends: [
      { trend: 'linear', index: expect.closeTo(0.4976025347, 9) },
      { trend: 'log-linear', index: expect.closeTo(0.4962441355, 9) },
    ],
  });
});

test('the index is 0 on a straight line, and blank with negative values', () => {
  const line = Float64Array.of(10, 20, NaN, 40, 50);
  expect(cuddyDellaValle(line, positions(line)).trends[0].index).toBeCloseTo(0, 7);
  expect(noteText(cuddyDellaValle(returns, positions(returns)).reason)).toMatch(/positive/);
});

test('rolling volatility looks only backwards and skips gaps', () => {
  const rolling = rollingDeviation(Float64Array.of(1, 2, 3, NaN, 7, NaN, NaN), 3);
  expect([...rolling]).toEqual([NaN, NaN, 1, Math.sqrt(0.5), Math.sqrt(8), NaN, NaN]);
});
