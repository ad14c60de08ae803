// Against ets in R's forecast 8.20, with the constants of the likelihood added.
import { describe, expect, it } from 'vitest';
import { relativeGap } from '../../engine/evaluation/support';
import { airline, estimated, heldSeasons, nile } from './support';

/** R's estimates on the airline series, and its forecasts at steps 1, 12 and 30. */
const FITS = [
  {
    model: 'ets(A,Ad,A)',
    held: {
      alpha: 0.9998974211,
      beta: 0.002174805088,
      gamma: 0.0001010257429,
      phi: 0.9799696121,
      level0: 120.5939315,
      slope0: 1.738117931,
    },
    seasons: [
      -26.46769417, -35.88646755, -2.357733897, -7.969806071, -4.40379742, 35.24012207, 65.37576722, 62.68347241,
      16.5117839, -20.66754667, -53.74857299,
    ],
    forecastVariance: 336.0092022,
    logLik: -614.116037,
    mean: [434.1265978, 435.0297465, 501.9405124],
    se: [18.33055379, 64.19111455, 102.994506],
  },
  {
    model: 'ets(M,A,A)',
    held: {
      alpha: 0.9689597078,
      beta: 0.0005504256441,
      gamma: 0.01275693642,
      level0: 120.5776161,
      slope0: 4.092822327,
    },
    seasons: [
      -31.42802552, -35.2010973, -4.787108307, -5.406574603, 0.5442678443, 36.16347645, 62.39008509, 58.22758011,
      18.34383719, -20.30831962, -48.0824028,
    ],
    forecastVariance: 0.00509685108,
    logLik: -614.734001,
    mean: [434.4422341, 479.1746983, 616.001618],
    se: [31.01580165, 119.1297831, 206.8016164],
  },
  {
    model: 'ets(M,A,M)',
    held: { alpha: 0.3949968505, beta: 0.0107004419, gamma: 0.3995392024, level0: 122.375426, slope0: 1.107366582 },
    seasons: [
      0.9027453014, 0.9522478842, 1.08075691, 1.033161643, 0.9786588988, 1.083995121, 1.183031402, 1.153706799,
      1.04761777, 0.9013680439, 0.7826691071,
    ],
    forecastVariance: 0.001582148135,
    logLik: -528.90421,
    mean: [448.9737672, 466.3177557, 683.7768885],
    se: [17.85848192, 32.97153052, 84.84349737],
  },
  {
    model: 'ets(M,Md,M)',
    held: {
      alpha: 0.7307137372,
      beta: 0.0123420518,
      gamma: 0.0001020909592,
      phi: 0.979999224,
      level0: 120.9624603,
      slope0: 1.016003055,
    },
    seasons: [
      0.9062656977, 0.8882085363, 1.013280063, 0.9811892852, 0.9806970017, 1.111243996, 1.231236841, 1.218862146,
      1.058052035, 0.9202068981, 0.7967909725,
    ],
    forecastVariance: 0.001509837569,
    logLik: -525.119186,
    mean: [442.2668234, 452.7827616, 589.0475492],
    se: [17.28432659, 51.09678385, 125.3753939],
  },
  {
    model: 'ets(A,N,M)',
    held: { alpha: 0.4585870251, gamma: 0.5414019995, level0: 145.5724685 },
    seasons: [
      0.9333852647, 1.041502179, 1.143554084, 1.065836779, 0.9797019944, 1.017840691, 1.172381684, 1.022892632,
      1.106245667, 0.8423662906, 0.7627900386,
    ],
    forecastVariance: 176.8712031,
    logLik: -569.593441,
    mean: [441.2426095, 432.016993, 562.5263039],
    se: [13.11784848, 22.38402875, 43.95110991],
  },
];
const atSteps = (values) => [0, 11, 29].map((at) => values[at]);

describe.each(FITS)('$model', ({ model, held, seasons, forecastVariance, logLik, mean, se }) => {
  const fixed = { ...held, ...heldSeasons(seasons) };

  it("has R's likelihood at R's estimates", () => {
    expect(estimated(model, airline, { fixed }).model.logLik).toBeCloseTo(logLik, 4);
  });

  it("has R's forecasts at R's estimates", () => {
    const { run } = estimated(model, airline, { fixed: { ...fixed, sigma2: forecastVariance } });
    const moments = run.moments(airline.length, 30);
    // R simulates the limits of these forms too, and its forecast is the path without errors.
    const simulated = ['ets(M,Md,M)', 'ets(A,N,M)'].includes(model);
    expect(relativeGap(atSteps(moments.mean), mean)).toBeLessThan(simulated ? 0.01 : 1e-6);
    expect(relativeGap(atSteps(moments.variance).map(Math.sqrt), se)).toBeLessThan(simulated ? 0.12 : 1e-6);
  });

  it('reaches a likelihood at least as high', () => {
    const fit = estimated(model, airline).model;
    expect(fit.status).not.toBe('failed');
    expect(fit.logLik).toBeGreaterThan(logLik);
  });
});

it('smooths the Nile as R does, and spends the same degrees of freedom on its limits', () => {
  const { model, parameter, run } = estimated('ets(A,N,N)', nile, { period: 1 });
  expect([model.status, model.parameterCount]).toEqual(['converged', 3]);
  expect(parameter.alpha.estimate).toBeCloseTo(0.2455, 3);
  expect(model.logLik).toBeCloseTo(-638.02586, 3);
  expect(run.exactLaws(100, 5)[4].quantile(0.975)).toBeCloseTo(1120.316, 0);
});

it("damps the first step of a multiplicative season, as R's simulate does and its forecast does not", () => {
  const held = {
    alpha: 0.7095519162,
    beta: 0.02040891933,
    gamma: 0.0001004683097,
    phi: 0.9799999267,
    level0: 120.9939355,
    slope0: 1.770540197,
  };
  const seasons = [
    0.9058523729, 0.8868922872, 1.011030088, 0.9803820735, 0.9786127608, 1.110500181, 1.231798507, 1.220300697,
    1.05920193, 0.9216595984, 0.7993220283,
  ];
  const { run } = estimated('ets(M,Ad,M)', airline, { fixed: { ...held, ...heldSeasons(seasons) } });
  expect(run.moments(144, 1).mean[0]).toBeCloseTo(441.769214, 4);
});
