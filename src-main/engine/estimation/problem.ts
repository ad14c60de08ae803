// What a family tells the maximum-likelihood driver. `theta` is always the whole vector of working parameters:
// those of the standardised data, in the order declared, held ones included.

export interface DeclaredParameter {
  name: string;
  /** Bounds on the working parameter. An estimate that ends on one makes the fit `boundary`. */
  lower?: number;
  upper?: number;
  /** The working size below which finite-difference steps stop shrinking; 0.1 by default. */
  scale?: number;
  /** The reported value is `offset + unit × working value`, before any `transform`. */
  unit?: number;
  offset?: number;
  /** A step for the Hessian, about one standard error wide, where the likelihood has kinks or jumps. */
  hessianStep?: number;
  /** The likelihood has kinks along this parameter, but is smooth in the unmarked ones once it is held. */
  kinked?: boolean;
}

/**
 * For reported values that are not linear in their own working parameter alone: a variance searched as its log, say.
 * Both act in place, after the units have been applied. Entry i must still stand for parameter i.
 */
export interface Transform {
  toReported(values: Float64Array): void;
  fromReported(values: Float64Array): void;
}

/** A function of the reported parameters, which gets its standard errors by the delta method. */
export interface DerivedParameter {
  name: string;
  value(reported: Float64Array): number;
}

export interface LikelihoodProblem {
  parameters: DeclaredParameter[];
  transform?: Transform;
  derived?: DerivedParameter[];
  /** Working vectors. They are tried in order of their likelihood. */
  starts: Float64Array[];
  /** How many of the starts to search from; all by default. */
  searches?: number;
  /** Added to the log-likelihood to return it to the sample's units: −n log(scale). */
  logJacobian?: number;
  /** NaN or −Infinity where the parameters are not admissible. */
  logLik(theta: Float64Array): number;
  /** Overwrites `gradient` and returns the log-likelihood. */
  gradient?(theta: Float64Array, gradient: Float64Array): number;
  /** Each observation's log-likelihood, 0 where there is none. This or `scoreProducts` gives robust errors. */
  contributions?(theta: Float64Array): Float64Array;
  /** The sum over observations of score × score′, row-major. It also gives each search its first curvature. */
  scoreProducts?(theta: Float64Array): Float64Array;
  /** False at a maximum that is to be reported only if no search finds a sound one. */
  isSound?(theta: Float64Array): boolean;
  /** While the Hessian is taken, makes the likelihood keep to the smooth piece that holds `theta`. Null undoes it. */
  keepToPiece?(theta: Float64Array | null): void;
}

/** The parameters in the units of the sample. */
export function reportedValues({ parameters, transform }: LikelihoodProblem, theta: Float64Array): Float64Array {
  const values = theta.map((value, i) => (parameters[i].offset ?? 0) + (parameters[i].unit ?? 1) * value);
  transform?.toReported(values);
  return values;
}

export function workingValues({ parameters, transform }: LikelihoodProblem, reported: Float64Array): Float64Array {
  const values = reported.slice();
  transform?.fromReported(values);
  return values.map((value, i) => (value - (parameters[i].offset ?? 0)) / (parameters[i].unit ?? 1));
}
