import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Random } from '@main/engine/math/random';
import { sum } from '@main/engine/math/statistics';
import { localMaximum } from '@main/families/mixture/engine/local-maximum';
import { expectation, maximisation } from '@main/families/mixture/engine/em';
import { observationsOf, repeatedPrices } from '@main/families/mixture/engine/observations';
import { problemOf } from '@main/families/mixture/engine/problem';
import { structureOfSpec } from '@main/families/mixture/engine/spec';
import { pooledFit, randomStart } from '@main/families/mixture/engine/starts';
import { componentsOf } from '@main/families/mixture/engine/structure';
import { difference } from '@main/engine/series/difference';
import { parseModel } from '@shared/model/parse';
import { anyComponents, PEPPER, plainTerms, simulated, stickyPrices, textOf } from './support';

function setUp(text, series, seed, held = {}) {
  const structure = structureOfSpec(parseModel(text));
  const observations = observationsOf(series, { repeated: repeatedPrices(series), varianceFloor: 0, centred: false });
  const problem = problemOf(
    structure,
    observations,
    Float64Array.from(structure.names, (name) => held[name] ?? NaN),
  );
  return { problem, start: randomStart(problem, pooledFit(problem), seed, new Random(seed)) };
}

function emPath({ problem, start }, steps) {
  let theta = start;
  const path = [expectation(problem, theta)];
  while (path.length <= steps) path.push(expectation(problem, (theta = maximisation(problem, theta))));
  return path;
}

function expectNoFall(path) {
  expect(path.every(Number.isFinite)).toBe(true);
  expect(Math.min(...path.slice(1).map((logLik, i) => logLik - path[i]))).toBeGreaterThan(-1e-8);
  expect(path.at(-1)).toBeGreaterThan(path[0]);
}

const CHANGES = difference(PEPPER, 1);
const MODELS = ['mar(3;2,0,1)', 'mar-arch(2;1,2;2,1)', 'gmtd(3)'];

describe('the E-step', () => {
  it('gives the likelihood of the model written out plainly, for random orders', () => {
    const agrees = (components, seed) => {
      const { problem, start } = setUp(textOf(components), simulated(components, 80, seed), seed);
      const { structure, observations } = problem;
      const plain = sum(plainTerms(componentsOf(structure, start), observations.values, structure.memory));
      expect(expectation(problem, start)).toBeCloseTo(plain, 8);
    };
    fc.assert(fc.property(anyComponents, fc.nat(1000), agrees), { seed: 1, numRuns: 40 });
  });

  it('survives an observation that no component can explain', () => {
    const { problem, start } = setUp('mar(2;1,1)', CHANGES, 1);
    problem.observations.values[100] = 1e4;
    expect(expectation(problem, start)).toBeGreaterThan(-Infinity);
    expect(problem.parts[0].posterior[100] + problem.parts[1].posterior[100]).toBeCloseTo(1, 12);
  });
});

describe('the likelihood never falls', () => {
  it('during EM, for random orders and starts', () => {
    const neverFalls = (components, seed) =>
      expectNoFall(emPath(setUp(textOf(components), simulated(components, 150, seed), seed), 40));
    fc.assert(fc.property(anyComponents, fc.nat(1000), neverFalls), { seed: 2, numRuns: 40 });
  });

  it.each(MODELS)('during EM while a component of %s collapses', (text) => {
    for (let seed = 0; seed < 6; seed++) {
      expectNoFall(emPath(setUp(text, difference(stickyPrices(200, 0.4, seed), 1), seed), 80));
    }
  });

  it('during EM with parameters held', () => {
    const held = { w1: 0.2, phi2_1: 0.3, beta3_0: 0.5, beta1_1: 0.1 };
    for (let seed = 0; seed < 6; seed++)
      expectNoFall(emPath(setUp('mar-arch(3;1,2,1;1,0,1)', CHANGES, seed, held), 40));
  });

  it.each(MODELS)('during the Newton steps of %s', (text) => {
    for (let seed = 0; seed < 3; seed++) {
      const { problem, start } = setUp(text, CHANGES, seed);
      expectNoFall(Array.from({ length: 15 }, (_, steps) => localMaximum(problem, start, steps).logLik));
    }
  });
});

it.each(['mar(2;1,1)', 'mar-arch(2;1,1;1,1)'])('Newton steps end where plain EM ends for %s', (text) => {
  const setting = setUp(text, CHANGES, 0);
  const maximum = localMaximum(setting.problem, setting.start);
  expect(maximum.converged).toBe(true);
  expect(maximum.logLik).toBeCloseTo(emPath(setting, 1500).at(-1), 6);
});
