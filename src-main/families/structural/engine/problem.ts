// The parameters of a structural model as the maximum-likelihood driver sees them, and where its searches start.

import type { DeclaredParameter, LikelihoodProblem } from '../../../engine/estimation/problem';
import { Random } from '../../../engine/math/random';
import type { MeanParameter } from '../../../engine/mean/prepare';
import type { StructuralDesign } from './design';
import { StructuralLikelihood } from './likelihood';

const LARGEST_DAMPING = 0.999;
/** Searches from the most likely starts of each kind. */
const PERIODS_SEARCHED = 3;
/** Longer samples seldom have several maxima, so fewer starts are searched. */
const LONG_SAMPLE = 1500;

/** A parameter, with the maps between its working and its reported value. */
interface Coordinate extends DeclaredParameter {
  reported(working: number): number;
  working(reported: number): number;
  /** The derivative of the reported value by the working one. */
  slope(working: number): number;
}

/** A log scale above `small`, where a variance begins to matter, and linear below, so that it can reach 0. */
function varianceCoordinate(name: string, small: number): Coordinate {
  return {
    name,
    lower: 0,
    scale: 1,
    reported: (working) => small * Math.expm1(working),
    working: (variance) => Math.log1p(variance / small),
    slope: (working) => small * Math.exp(working),
  };
}

function cycleCoordinates(span: number): Coordinate[] {
  return [
    {
      name: 'cycle_damping',
      lower: 0,
      upper: -Math.log(1 - LARGEST_DAMPING),
      scale: 1,
      reported: (working) => -Math.expm1(-working),
      working: (damping) => -Math.log1p(-damping),
      slope: (working) => Math.exp(-working),
    },
    {
      name: 'cycle_period',
      lower: Math.log(2),
      upper: Math.log(2 * span),
      scale: 1,
      reported: Math.exp,
      working: Math.log,
      slope: Math.exp,
    },
  ];
}

function linearCoordinate({ name, unit }: MeanParameter): Coordinate {
  return { name, reported: (working) => unit * working, working: (value) => value / unit, slope: () => unit };
}

/** The variances at which each disturbance alone would account for the changes of the series. */
function fullVariances({ variances, season, drifting, state }: StructuralDesign, changes: number): number[] {
  return variances.map(({ name, from }) => {
    if (name === 'sigma2_season') return changes / (season.to - season.from);
    const regressor = from >= drifting.from ? state.regressors[from - drifting.from] : null;
    return regressor ? changes / (regressor.mean ** 2 + regressor.sd ** 2) : changes;
  });
}

/** Shares of the full variances. Any variance that is not named gets `rest`. */
type Shares = Record<string, number> & { rest: number };

/** A random walk, noise about a steady level, a changing season or coefficient, and a smooth trend. */
const WITHOUT_CYCLE: Shares[] = [
  { sigma2: 0.05, sigma2_level: 0.8, sigma2_slope: 1e-5, rest: 1e-3 },
  { sigma2: 0.4, sigma2_level: 0.02, sigma2_slope: 1e-5, rest: 1e-3 },
  { sigma2: 0.1, sigma2_level: 0.1, sigma2_slope: 1e-3, rest: 0.2 },
  { sigma2: 0.2, sigma2_level: 0.02, sigma2_slope: 0.1, rest: 1e-3 },
];

/** A cycle that carries most of the movement, and a steady wave beside a random walk. */
const WITH_CYCLE: { shares: Shares; damping: number }[] = [
  { shares: { sigma2: 0.03, sigma2_level: 0.02, sigma2_slope: 1e-6, sigma2_cycle: 0.6, rest: 1e-3 }, damping: 0.85 },
  { shares: { sigma2: 0.05, sigma2_level: 0.5, sigma2_slope: 1e-6, sigma2_cycle: 0.15, rest: 1e-3 }, damping: 0.85 },
  { shares: { sigma2: 0.05, sigma2_level: 0.7, sigma2_slope: 1e-6, sigma2_cycle: 0.01, rest: 1e-3 }, damping: 0.98 },
];

export interface Effort {
  seed: number;
  /** The number of random starts to add to the usual ones. */
  starts?: number;
}

/** `changes` is the mean square change of the series, and `fixed` describes the coefficients that do not drift. */
export function structuralProblem(
  design: StructuralDesign,
  changes: number,
  fixed: MeanParameter[],
  effort: Effort,
): LikelihoodProblem {
  const span = design.values.length - design.start;
  const hasCycle = design.cycle.to > design.cycle.from;
  const full = fullVariances(design, changes);
  const coordinates = [
    ...design.variances.map(({ name }, k) =>
      varianceCoordinate(name, full[k] / (name === 'sigma2_slope' ? span ** 2 : name === 'sigma2' ? 10 : span)),
    ),
    ...(hasCycle ? cycleCoordinates(span) : []),
    ...fixed.map(linearCoordinate),
  ];
  const reported = (theta: Float64Array): Float64Array => theta.map((value, i) => coordinates[i].reported(value));
  const likelihood = new StructuralLikelihood(design);
  const logLik = (theta: Float64Array): number => likelihood.logLik(reported(theta));
  const startAt = (shares: Shares, ...cycle: number[]): Float64Array =>
    Float64Array.from(
      [
        ...design.variances.map(({ name }, k) => full[k] * (shares[name] ?? shares.rest)),
        ...(hasCycle ? cycle : []),
        ...fixed.map(({ start, unit }) => start * unit),
      ],
      (value, i) => coordinates[i].working(value),
    );

  const periods: number[] = [];
  for (let period = 2.2; period < 2 * span; period *= 1.15) periods.push(period);
  // The best peaks of the likelihood along the period, since neighbouring periods lead to one maximum.
  const peaks = ({ shares, damping }: (typeof WITH_CYCLE)[number]): Float64Array[] => {
    const grid = periods.map((period) => startAt(shares, damping, period));
    const heights = grid.map(logLik);
    return [...grid.keys()]
      .filter((k) => !(heights[k] < heights[k - 1] || heights[k] < heights[k + 1]))
      .sort((a, b) => heights[b] - heights[a])
      .slice(0, span > LONG_SAMPLE ? 1 : PERIODS_SEARCHED)
      .map((k) => grid[k]);
  };
  const random = new Random(effort.seed);
  const drawn = Array.from({ length: effort.starts ?? 0 }, () => {
    const shares = Object.fromEntries(design.variances.map(({ name }) => [name, 1e-4 ** random.uniform()]));
    return startAt({ ...shares, rest: 0 }, 1 - 0.5 * 0.02 ** random.uniform(), 2 * span ** random.uniform());
  });
  const usual = WITHOUT_CYCLE.map((shares) => startAt(shares, 0.85, span / 4));

  return {
    parameters: coordinates,
    transform: {
      toReported: (values) => values.set(reported(values)),
      fromReported: (values) => values.set(values.map((value, i) => coordinates[i].working(value))),
    },
    starts: [...(hasCycle ? WITH_CYCLE.flatMap(peaks) : []), ...usual, ...drawn],
    searches: span > LONG_SAMPLE && drawn.length === 0 ? 3 : undefined,
    logLik,
    gradient(theta, gradient) {
      const value = likelihood.gradient(reported(theta), gradient);
      coordinates.forEach(({ slope }, i) => (gradient[i] *= slope(theta[i])));
      return value;
    },
    contributions: (theta) => likelihood.contributions(reported(theta)),
  };
}
