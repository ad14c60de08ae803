// The problem as the optimiser sees it once some parameters are held at values in the sample's units.

import { Refusal } from '@shared/refusal';
import { formatNumber } from '@shared/report/format';
import { closestSpelling } from '@shared/spelling';
import type { Parameter } from '../family';
import { partialDerivative, type Box } from '../math/derivatives';
import type { Objective } from '../math/optimise';
import { timesVector, weighted } from './covariance';
import { estimationNote } from './notes';
import { reportedValues, workingValues, type LikelihoodProblem } from './problem';

export function refuseUnknownParameters(fixed: Record<string, number>, names: string[], derived: string[] = []): void {
  for (const [name, value] of Object.entries(fixed)) {
    if (derived.includes(name)) {
      throw new Refusal(
        `"${name}" follows from the other parameters and cannot be fixed. Fix some of ${names.join(', ')}.`,
      );
    }
    if (!names.includes(name)) {
      const meant = closestSpelling(name, names);
      const hint = meant ? `Did you mean ${meant}? ` : '';
      throw new Refusal(`This model has no parameter "${name}" to fix. ${hint}Its parameters are ${names.join(', ')}.`);
    }
    if (!Number.isFinite(value)) throw new Refusal(`"${name}" is not fixed at a number. Write it like ${name}=0.5.`);
  }
}

export function refuseNonPositiveHeld(fixed: Record<string, number>, ...names: string[]): void {
  const name = names.find((each) => fixed[each] <= 0);
  if (name) throw new Refusal(`${name} cannot be fixed at ${fixed[name]}. Use a positive value.`);
}

export function heldParameter(name: string, estimate: number): Parameter {
  return { name, estimate, se: NaN, robustSe: NaN, role: 'fixed', note: estimationNote('parameter-held') };
}

export class FreeParameters {
  /** The positions in `theta` of the parameters that are estimated. */
  readonly indices: number[];
  readonly box: Box;
  private readonly held: { index: number; value: number }[];
  private readonly template: Float64Array;
  /** Whether a held working value moves with the free ones, as it can under a transform. */
  private readonly coupled: boolean;

  constructor(
    private readonly problem: LikelihoodProblem,
    fixed: Record<string, number>,
  ) {
    const { parameters, derived = [] } = problem;
    const names = parameters.map(({ name }) => name);
    refuseUnknownParameters(
      fixed,
      names,
      derived.map(({ name }) => name),
    );
    this.indices = names.flatMap((name, i) => (Object.hasOwn(fixed, name) ? [] : [i]));
    this.held = names.flatMap((name, index) => (Object.hasOwn(fixed, name) ? [{ index, value: fixed[name] }] : []));
    this.box = {
      lower: Float64Array.from(this.indices, (i) => parameters[i].lower ?? -Infinity),
      upper: Float64Array.from(this.indices, (i) => parameters[i].upper ?? Infinity),
      scale: Float64Array.from(this.indices, (i) => parameters[i].scale ?? 0.1),
    };
    this.coupled = this.held.length > 0 && problem.transform !== undefined;
    this.template = problem.starts[0].slice();
    if (!this.coupled) this.impose(this.template);
  }

  select(theta: Float64Array): Float64Array {
    return Float64Array.from(this.indices, (i) => theta[i]);
  }

  /** The whole working vector. */
  expand(x: Float64Array): Float64Array {
    if (this.held.length === 0) return x;
    const theta = this.template.slice();
    this.indices.forEach((index, i) => (theta[index] = x[i]));
    if (this.coupled) this.impose(theta);
    return theta;
  }

  /** The values in the sample's units, with held ones exactly as given. */
  reported(x: Float64Array): Float64Array {
    const values = reportedValues(this.problem, this.expand(x));
    for (const { index, value } of this.held) values[index] = value;
    return values;
  }

  /** Minus the log-likelihood, over the free parameters. */
  objective(): Objective {
    const { problem } = this;
    const whole = new Float64Array(problem.parameters.length);
    const objective: Objective = {
      value: (x) => {
        const theta = this.expand(x);
        return this.heldOutOfBounds(theta) ? NaN : -problem.logLik(theta);
      },
    };
    const { gradient: gradientOf, scoreProducts } = problem;
    if (gradientOf) {
      objective.gradient = (x, gradient) => {
        const theta = this.expand(x);
        const logLik = this.heldOutOfBounds(theta) ? NaN : gradientOf.call(problem, theta, whole);
        const columns = this.coupled ? this.jacobian(x) : null;
        for (let i = 0; i < x.length; i++)
          gradient[i] = columns ? -weighted(columns[i], whole) : -whole[this.indices[i]];
        return -logLik;
      };
    }
    if (scoreProducts) objective.curvature = (x) => this.restrict(scoreProducts.call(problem, this.expand(x)), x);
    return objective;
  }

  /** J′MJ: a matrix over all the working parameters, as one over the free ones. */
  restrict(matrix: Float64Array, x: Float64Array): Float64Array {
    if (this.held.length === 0) return matrix;
    const columns = this.jacobian(x);
    const products = columns.map((column) => timesVector(matrix, column));
    return Float64Array.from(columns.flatMap((column) => products.map((product) => weighted(column, product))));
  }

  /** Explains why the likelihood does not exist at the held values. */
  refuseHeld(x: Float64Array): void {
    if (this.held.length === 0) return;
    const { parameters } = this.problem;
    const theta = this.expand(x);
    const outside = this.heldOutOfBounds(theta);
    if (!outside) {
      const values = this.held.map(({ index, value }) => `${parameters[index].name}=${value}`).join(', ');
      throw new Refusal(
        `The likelihood does not exist at ${values}: the model is explosive there, or a variance or weight is not positive. Fix other values, or fewer.`,
      );
    }
    const { name, lower = -Infinity, upper = Infinity } = parameters[outside.index];
    const base = theta.map((value, i) => (Number.isFinite(value) ? value : this.template[i]));
    const [least, most] = [lower, upper]
      .map((bound) => reportedValues(this.problem, base.with(outside.index, bound))[outside.index])
      .sort((a, b) => a - b);
    const limits = [
      Number.isFinite(least) ? `at least ${formatNumber(least)}` : '',
      Number.isFinite(most) ? `at most ${formatNumber(most)}` : '',
    ];
    const known = limits.filter(Boolean).join(' and ');
    const range = known ? `of ${known}` : 'that the model allows';
    throw new Refusal(`${name} cannot be fixed at ${outside.value}. Use a value ${range}.`);
  }

  private heldOutOfBounds(theta: Float64Array): { index: number; value: number } | undefined {
    const outside = this.held.filter(({ index }) => {
      const { lower = -Infinity, upper = Infinity } = this.problem.parameters[index];
      return !(theta[index] >= lower - 1e-12 * Math.abs(lower) && theta[index] <= upper + 1e-12 * Math.abs(upper));
    });
    // One impossible value can spoil the working values of those declared before it.
    return outside.find(({ index }) => !Number.isNaN(theta[index])) ?? outside.at(-1);
  }

  /** The derivative of `theta` with respect to each free parameter. */
  private jacobian(x: Float64Array): Float64Array[] {
    return this.indices.map((index, i) =>
      this.coupled
        ? partialDerivative((point) => this.expand(point), x, i, this.box)
        : new Float64Array(this.template.length).with(index, 1),
    );
  }

  /** Sets the held entries so that their reported values are the given ones. One may depend on another, hence the rounds. */
  private impose(theta: Float64Array): void {
    for (let round = 0, moved = this.held.length > 0; moved && round < 100; round++) {
      const reported = reportedValues(this.problem, theta);
      for (const { index, value } of this.held) reported[index] = value;
      const working = workingValues(this.problem, reported);
      moved = this.held.some(({ index }) => Math.abs(working[index] - theta[index]) > 1e-15 * Math.abs(theta[index]));
      for (const { index } of this.held) theta[index] = working[index];
    }
  }
}
