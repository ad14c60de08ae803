// Integrals over an ε that has not been seen: at a missing observation, and in forecasts.

import {
  EPSILON_CAP,
  errorConstant,
  errorConstantSlope,
  errorKernelSlope,
  errorLogKernel,
  stationaryVariance,
  type Volatility,
} from './volatility';

interface ErrorNode {
  /** The size of the capped ε. Each node stands for both signs. */
  size: number;
  /** The probability of one sign. */
  weight: number;
  /** The derivative of the log of the weight in nu. */
  nuSlope: number;
}

const ORDER = 18;

/** Gauss–Legendre nodes and weights on (0, 1), by Newton's method on the polynomial. */
function legendreRule(): [node: number, weight: number][] {
  return Array.from({ length: ORDER }, (_, k) => {
    let x = -Math.cos((Math.PI * (k + 0.75)) / (ORDER + 0.5));
    let slope = 0;
    for (let iteration = 0; iteration < 6; iteration++) {
      let [before, value] = [1, x];
      for (let j = 2; j <= ORDER; j++) [before, value] = [value, ((2 * j - 1) * x * value - (j - 1) * before) / j];
      slope = (ORDER * (x * value - before)) / (x * x - 1);
      x -= value / slope;
    }
    return [(x + 1) / 2, 1 / ((1 - x * x) * slope * slope)];
  });
}

/** A quadrature rule for the capped ε. */
export function errorNodes(nu: number): ErrorNode[] {
  const normal = nu === Infinity;
  const reach = normal ? 7 : EPSILON_CAP;
  const nodes = legendreRule().map(([node, weight]) => ({
    size: reach * node,
    weight: reach * weight * Math.exp(errorConstant(nu) + errorLogKernel(reach * node, nu)),
    nuSlope: normal ? 0 : errorConstantSlope(nu) + errorKernelSlope(reach * node, nu),
  }));
  const tail = nodes.reduce((rest, { weight }) => rest - weight, 0.5);
  if (normal || tail < 1e-9) return nodes;
  const tailSlope = nodes.reduce((total, { weight, nuSlope }) => total - weight * nuSlope, 0);
  return [...nodes, { size: EPSILON_CAP, weight: tail, nuSlope: tailSlope / tail }];
}

/** The function c ↦ log E[g(ε) exp(c η)] − log E[g(ε)], where g is 1 or ε². */
export function etaCumulant(volatility: Volatility, tilt: 'none' | 'square' = 'none'): (c: number) => number {
  const { kappa, sigmaUp, sigmaDown, nu } = volatility;
  const nodes = errorNodes(nu).map(({ size, weight }) => ({
    size,
    weight: tilt === 'none' ? weight : weight * size ** 2,
  }));
  const mass = nodes.reduce((total, { weight }) => total + 2 * weight, 0);
  return (c) => {
    let [rising, falling] = [0, 0];
    for (const { size, weight } of nodes) {
      const factor = Math.exp(c * kappa * size);
      rising += weight * factor;
      falling += weight / factor;
    }
    return Math.log((rising * Math.exp((c * sigmaUp) ** 2 / 2) + falling * Math.exp((c * sigmaDown) ** 2 / 2)) / mass);
  };
}

/** log E exp(c x) in the stationary law, where x = Σ phi^j η. */
export function stationaryCumulant(volatility: Volatility): (c: number) => number {
  const cumulant = etaCumulant(volatility);
  const variance = stationaryVariance(volatility);
  return (c) => {
    let total = 0;
    for (; Math.abs(c) > 1e-3; c *= volatility.phi) total += cumulant(c);
    return total + (c * c * variance) / 2;
  };
}
