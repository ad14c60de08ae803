// The nodes of the grid filter, and the kernel in engine/kernels/grid.ts that works on them.

import code from '../../../../engine/kernels/grid.ts?wasm';
import { lazyKernel, type Kernel } from '../../../../engine/math/kernel';
import { errorNodes } from '../unseen-shock';
import { EPSILON_CAP, etaVariance, stationaryVariance, type Volatility } from '../volatility';

interface GridSteps {
  configure(nodes: number, origin: number, spacing: number, phi: number, kappa: number, cap: number, nu: number): void;
  fixBands(sd: number): void;
  clearPredicted(from: number, to: number): void;
  observe(from: number, to: number, shock: number): number;
  spread(from: number, to: number, weight: number, sd: number): void;
  gather(from: number, to: number, weight: number, sd: number): number;
  absorb(from: number, to: number): void;
}

export const gridKernel = lazyKernel(code, ({ steps, constant, buffer }: Kernel<GridSteps>) => {
  const capacity = constant('CAPACITY');
  const row = (name: string, length: number = capacity): Float64Array =>
    new Float64Array(buffer, constant(name), length);
  return {
    ...steps,
    capacity,
    inverseSd: row('INVERSE_SD'),
    predicted: row('PREDICTED'),
    filtered: row('FILTERED'),
    smoothed: row('SMOOTHED'),
    epsilon: row('EPSILON'),
    gain: row('GAIN'),
    backward: row('BACKWARD'),
    results: row('RESULTS', 5),
  };
});

/** Node i is at h − mu_h = origin + i · spacing. */
export interface Grid {
  nodes: number;
  origin: number;
  spacing: number;
  /** The transition sds as the grid resolves them. */
  sdUp: number;
  sdDown: number;
}

/** The reach of the grid in stationary sds. It is longer upwards, where outliers pull. */
const BELOW = 8;
const ABOVE = 10;
const FARTHEST = 60;
/** A regime with less than this share of the sd of η would cost many nodes and change next to nothing. */
const NARROWEST_REGIME = 0.05;

/** The trapezoid rule on a normal integrand errs by exp(−2π² sd² / spacing²), and the spacing keeps that near 1e-8. */
export function gridFor(volatility: Volatility): Grid {
  const eta = etaVariance(volatility);
  const sd = Math.sqrt(stationaryVariance(volatility));
  const [below, above] = [Math.min(BELOW * sd, FARTHEST), Math.min(ABOVE * sd, FARTHEST)];
  const finest = (below + above) / (gridKernel().capacity - 4);
  const least = Math.max(NARROWEST_REGIME * Math.sqrt(eta), finest);
  const [sdUp, sdDown] = [Math.max(volatility.sigmaUp, least), Math.max(volatility.sigmaDown, least)];
  const spacing = Math.max(finest, 1 / Math.sqrt(1 / Math.min(sdUp, sdDown) ** 2 + 0.5 / eta + 2));
  const lower = Math.ceil(below / spacing);
  return { nodes: (lower + Math.ceil(above / spacing) + 1) & ~1, origin: -lower * spacing, spacing, sdUp, sdDown };
}

export function loadGrid(
  { nodes, origin, spacing, sdUp, sdDown }: Grid,
  { muH, phi, kappa, nu, floor }: Volatility,
): void {
  const kernel = gridKernel();
  kernel.configure(nodes, origin, spacing, phi, kappa, EPSILON_CAP, nu);
  if (kappa === 0 && sdUp === sdDown) kernel.fixBands(sdUp);
  const relativeFloor = floor * Math.exp(-muH);
  for (let i = 0; i < nodes; i++) kernel.inverseSd[i] = 1 / Math.sqrt(Math.exp(origin + i * spacing) + relativeFloor);
}

/** One value that ε may have had at a missing observation. */
export interface Branch {
  epsilon: number;
  weight: number;
  nuSlope: number;
}

/** Without feedback only the sign matters, and ±E|ε| keeps the derivative in kappa right. */
export function unseenBranches({ kappa, nu }: Volatility): Branch[] {
  const nodes = errorNodes(nu);
  const meanSize = nodes.reduce((total, { size, weight }) => total + 2 * weight * size, 0);
  return (kappa === 0 ? [{ size: meanSize, weight: 0.5, nuSlope: 0 }] : nodes).flatMap(({ size, ...rest }) => [
    { epsilon: size, ...rest },
    { epsilon: -size, ...rest },
  ]);
}
