import fc from 'fast-check';
import { Random } from '@main/engine/math/random';
import { family } from '@main/families/mixture/engine';
import { parseModel } from '@shared/model/parse';
import { estimateOptions, readColumn, sampleOf } from '../../support/data';

export const PEPPER = readColumn('pepper.csv', 'black').map(Math.log);

/** The MAR-ARCH(2;0,1;1,1) and the MAR(3;2,2,1) that Ghosh, Iquebal and Prajneshu (2006) print for onion prices. */
export const ONION_ARCH = { w1: 0.75, beta1_0: 0.14, beta1_1: 0.38, phi2_1: -0.84, beta2_0: 1.61, beta2_1: 1.54 };
export const ONION_MAR = {
  ...{ w1: 0.33, phi1_1: 0.56, phi1_2: 0.36, sigma1: 2.08 },
  ...{ w2: 0.64, phi2_1: -0.26, phi2_2: -0.13, sigma2: 0.19 },
  ...{ phi3_1: -5.72, sigma3: 9.44 },
};
export const ONION_COMPONENTS = [
  { weight: 0.75, intercept: 0, ar: [], baseVariance: 0.14, arch: [0.38] },
  { weight: 0.25, intercept: 0, ar: [-0.84], baseVariance: 1.61, arch: [1.54] },
];

export function fitted(text, values, options = {}, sampleOverrides = {}) {
  const sample = sampleOf(values, sampleOverrides);
  const model = family.estimate(parseModel(text), sample, estimateOptions(options));
  const named = Object.fromEntries(model.parameters.map((parameter) => [parameter.name, parameter]));
  return { model, sample, named, run: family.run(model, sample) };
}

export function detailsOf({ model, sample }, overrides = {}) {
  const context = { estimationLength: sample.values.length, horizon: 3, level: 0.95, seed: 1, tuning: {} };
  return family.details(model, sample, { ...context, ...overrides });
}

// The model written out plainly, apart from the product's own recursions.
const meanAt = (one, y, t) => one.ar.reduce((total, phi, i) => total + phi * y[t - 1 - i], one.intercept);
const varianceAt = (one, y, t) =>
  one.arch.reduce((total, beta, j) => total + beta * (y[t - 1 - j] - meanAt(one, y, t - 1 - j)) ** 2, one.baseVariance);

export function plainTerms(components, y, first) {
  const density = (one, t) => {
    const variance = varianceAt(one, y, t);
    return Math.exp(-((y[t] - meanAt(one, y, t)) ** 2) / (2 * variance)) / Math.sqrt(2 * Math.PI * variance);
  };
  return Array.from({ length: y.length - first }, (_, i) =>
    Math.log(components.reduce((total, one) => total + one.weight * density(one, first + i), 0)),
  );
}

export function extended(components, past, count, random) {
  const y = [...past];
  while (y.length < past.length + count) {
    let rest = random.uniform();
    const one = components.find(({ weight }) => (rest -= weight) <= 0) ?? components.at(-1);
    y.push(meanAt(one, y, y.length) + Math.sqrt(varianceAt(one, y, y.length)) * random.normal());
  }
  return y;
}

export const simulated = (components, count, seed) =>
  Float64Array.from(extended(components, new Array(8).fill(0), count + 100, new Random(seed)).slice(-count));

export function cumulated(changes, start = 0) {
  return Float64Array.from(changes, (change) => (start += change));
}

/** A random walk in which this share of the prices repeat the one before. */
export function stickyPrices(count, share, seed) {
  const random = new Random(seed);
  return cumulated(
    Array.from({ length: count }, () => (random.uniform() < share ? 0 : 30 * random.normal())),
    2000,
  );
}

const between = (least, most) => fc.integer({ min: 100 * least, max: 100 * most }).map((value) => value / 100);

/** Mixtures of random orders up to (3,3), tame enough for their fourth moments to exist. */
export const anyComponents = fc
  .array(
    fc.record({
      weight: between(1, 4),
      intercept: between(-1, 1),
      ar: fc.array(between(-0.25, 0.25), { maxLength: 3 }),
      baseVariance: between(0.25, 2),
      arch: fc.array(between(0, 0.12), { maxLength: 3 }),
    }),
    { minLength: 1, maxLength: 3 },
  )
  .map((components) => {
    const total = components.reduce((sum, { weight }) => sum + weight, 0);
    return components.map((one) => ({ ...one, weight: one.weight / total }));
  });

export const textOf = (components) =>
  `mar-arch(${components.length};${components.map(({ ar }) => ar.length)};${components.map(({ arch }) => arch.length)})`;

export const fixedOf = (components) =>
  Object.fromEntries(
    components.flatMap((one, i) => [
      ...(i < components.length - 1 ? [[`w${i + 1}`, one.weight]] : []),
      [`c${i + 1}`, one.intercept],
      ...one.ar.map((phi, j) => [`phi${i + 1}_${j + 1}`, phi]),
      ...[one.baseVariance, ...one.arch].map((beta, j) => [`beta${i + 1}_${j}`, beta]),
    ]),
  );

/** A calm component and a volatile one, for mar-garch(2;1,1). */
export const MAR_GARCH = {
  ...{ w1: 0.7, c1: 0.1, phi1_1: 0.5, beta1_0: 0.05, beta1_1: 0.08, gamma1_1: 0.7 },
  ...{ c2: -0.2, phi2_1: -0.3, beta2_0: 0.6, beta2_1: 0.25, gamma2_1: 0.6 },
};

/** That model written out plainly: a function that is given each t from 2 on, and returns its two normal laws. */
function plainGarch(named, y, presample) {
  const of = (pattern) => [1, 2].map((k) => named[pattern.replace('k', k)]);
  const [c, phi, omega, beta, gamma] = ['ck', 'phik_1', 'betak_0', 'betak_1', 'gammak_1'].map(of);
  const h = [0, 1].map((k) => (omega[k] + beta[k] * presample) / (1 - gamma[k]));
  return (t) =>
    [named.w1, 1 - named.w1].map((weight, k) => {
      h[k] = omega[k] + beta[k] * (y[t - 1] - c[k] - phi[k] * y[t - 2]) ** 2 + gamma[k] * h[k];
      return { weight, mean: c[k] + phi[k] * y[t - 1], variance: h[k] };
    });
}

export function plainGarchTerms(named, y, presample) {
  const lawsAt = plainGarch(named, y, presample);
  const density =
    (value) =>
    (total, { weight, mean, variance }) =>
      total + (weight * Math.exp(-((value - mean) ** 2) / (2 * variance))) / Math.sqrt(2 * Math.PI * variance);
  return Array.from(y.subarray(2), (value, i) => Math.log(lawsAt(i + 2).reduce(density(value), 0)));
}

/** `count` values that follow `past`, or else a burn-in. */
export function simulatedGarch(named, count, seed, { past, presample = 1 } = {}) {
  const [random, y] = [new Random(seed), [...(past ?? [0, 0])]];
  const lawsAt = plainGarch(named, y, presample);
  for (let t = 2; t < (past?.length ?? 200) + count; t++) {
    const laws = lawsAt(t);
    if (t < y.length) continue;
    const { mean, variance } = laws[Number(random.uniform() > named.w1)];
    y.push(mean + Math.sqrt(variance) * random.normal());
  }
  return Float64Array.from(y.slice(-count));
}
