// What a structural model takes from a sample. The state holds the level, any slope and cycle, and then the
// coefficients that follow random walks: those of the harmonics and of the drifting regressors. Harmonics with such
// coefficients are Harvey's trigonometric season, whose rotation leaves the law of its disturbances unchanged.

import type { StructuralSpec } from '@shared/models/structural';
import type { Sample } from '../../../engine/family';
import { addScaled, zeroMatrix, type Matrix } from '../../../engine/math/matrix';
import { isHarmonic, meanDesign, type MeanDesign } from '../../../engine/mean/design';
import { firstObserved } from '../../../engine/series/gaps';
import type { StateSpace } from './kalman';

/** What the estimation sample decided, besides the parameters. */
export interface StructuralState {
  /** The number of harmonics of the season component; 0 without one. */
  harmonics: number;
  /** The variance of the starting seasonal pattern, or null where it is diffuse. */
  seasonPrior: number | null;
  /** Of each drifting regressor. They keep the diffuse start well conditioned, and change no result. */
  regressors: { mean: number; sd: number }[];
}

/** Positions in the state, from `from` up to `to`. */
export interface Block {
  from: number;
  to: number;
}

/** One row of loadings and one value of each fixed column for each time. */
export interface Stretch {
  loadings: Matrix;
  fixed: Float64Array[];
}

export const driftName = (column: string): string => `sigma2_tvx_${column}`;

export class StructuralDesign {
  readonly mean: MeanDesign;
  readonly values: Float64Array;
  /** The index of the first value, where the state starts. */
  readonly start: number;
  readonly hasSlope: boolean;
  readonly cycle: Block;
  readonly season: Block;
  readonly drifting: Block;
  /** The variances, each with the elements of the state that it disturbs; the irregular, first, has none. */
  readonly variances: ({ name: string } & Block)[];
  /** Of the parameters: the variances, the cycle's damping and period, and the fixed coefficients. */
  readonly names: string[];
  readonly fixedAt: number;
  readonly sample: Stretch;
  private readonly walkingColumns: number[];
  private readonly fixedColumns: number[];

  constructor(
    spec: StructuralSpec,
    sample: Sample,
    readonly state: StructuralState,
  ) {
    const regressors = [...spec.mean.regressors, ...spec.drifting];
    const harmonics = state.harmonics || spec.mean.harmonics;
    const mean = (this.mean = meanDesign({ ...spec.mean, noConstant: true, harmonics, regressors }, sample));
    const firstDrifting = mean.names.length - spec.drifting.length;
    const walks = (j: number): boolean => j >= firstDrifting || (state.harmonics > 0 && isHarmonic(mean.names[j]));
    this.walkingColumns = [...mean.names.keys()].filter(walks);
    this.fixedColumns = [...mean.names.keys()].filter((j) => !walks(j));
    this.values = mean.values;
    this.start = Math.max(
      0,
      firstObserved(mean.values),
    );

    const hasCycle = spec.components.includes('cycle');
    const after = ({ to }: Pick<Block, 'to'>, count: number): Block => ({ from: to, to: to + count });
    this.hasSlope = spec.components.includes('slope');
    const slope = after({ to: 1 }, Number(this.hasSlope));
    this.cycle = after(slope, hasCycle ? 2 : 0);
    this.season = after(this.cycle, this.walkingColumns.length - spec.drifting.length);
    this.drifting = after(this.season, spec.drifting.length);
    this.variances = [
      { name: 'sigma2', from: 0, to: 0 },
      ...[
        { name: 'sigma2_level', from: 0, to: 1 },
        { name: 'sigma2_slope', ...slope },
        { name: 'sigma2_season', ...this.season },
        ...spec.drifting.map((column, k) => ({ name: driftName(column), ...after({ to: this.season.to + k }, 1) })),
        { name: 'sigma2_cycle', ...this.cycle },
      ].filter(({ from, to }) => to > from),
    ];
    const own = [...this.variances.map(({ name }) => name), ...(hasCycle ? ['cycle_damping', 'cycle_period'] : [])];
    this.names = [...own, ...this.fixedColumns.map((j) => mean.names[j])];
    this.fixedAt = own.length;
    this.sample = this.between(0, mean.values.length);
  }

  get size(): number {
    return this.drifting.to;
  }

  /** Refuses a future date that lacks a regressor. */
  between(from: number, to: number): Stretch {
    const columns = this.mean.columnsBetween(from, to);
    const loadings = zeroMatrix(to - from, this.size);
    loadings.forEach((row, t) => {
      row[0] = 1;
      if (this.cycle.to > this.cycle.from) row[this.cycle.from] = 1;
      this.walkingColumns.forEach((j, k) => (row[this.season.from + k] = columns[j][t]));
    });
    return { loadings, fixed: this.fixedColumns.map((j) => columns[j]) };
  }

  /** The sum of the terms with fixed coefficients, or of those that `include` picks by name. */
  explained(
    { loadings, fixed }: Stretch,
    parameters: Float64Array,
    include: (name: string) => boolean = () => true,
  ): Float64Array {
    const total = new Float64Array(loadings.length);
    fixed.forEach((column, j) => {
      if (include(this.names[this.fixedAt + j])) addScaled(total, parameters[this.fixedAt + j], column);
    });
    return total;
  }

  /** At parameters in the order of `names`. */
  stateSpace(parameters: Float64Array): StateSpace {
    const { cycle, season, variances } = this;
    const [disturbances, initial] = zeroMatrix(2, this.size);
    variances.forEach(({ from, to }, k) => disturbances.fill(parameters[k], from, to));
    if (this.state.seasonPrior !== null) initial.set(this.priorVariances(this.state.seasonPrior), season.from);
    const model = { hasSlope: this.hasSlope, irregular: parameters[0], disturbances, initial, diffuse: this.diffuse() };
    if (cycle.to === cycle.from) return { ...model, cycle: null };
    const [damping, period] = parameters.subarray(variances.length);
    const angle = (2 * Math.PI) / period;
    initial.fill(disturbances[cycle.from] / (1 - damping ** 2), cycle.from, cycle.to);
    return { ...model, cycle: { at: cycle.from, cos: damping * Math.cos(angle), sin: damping * Math.sin(angle) } };
  }

  /** The directions in which the start is unknown. Each uses up one observation. */
  diffuse(): Matrix {
    const { season, drifting, state } = this;
    const unit = (i: number): Float64Array => new Float64Array(this.size).with(i, 1);
    const seasons = state.seasonPrior === null ? season.to - season.from : 0;
    return [
      unit(0),
      ...(this.hasSlope ? [unit(1)] : []),
      ...Array.from({ length: seasons }, (_, k) => unit(season.from + k)),
      ...state.regressors.map(({ mean, sd }, k) => unit(drifting.from + k).map((x, i) => (i === 0 ? -mean : x) / sd)),
    ];
  }

  /** Harmonic j gets a share in proportion to 1/j², so that the seasons never seen join smoothly with the others. */
  private priorVariances(total: number): number[] {
    let shares = 0;
    for (let j = 1; j <= this.state.harmonics; j++) shares += 1 / j ** 2;
    return Array.from({ length: this.season.to - this.season.from }, (_, k) => total / shares / (1 + (k >> 1)) ** 2);
  }
}

