import type { Distribution } from '../math/distribution';
import type { Random } from '../math/random';
import type { DeclaredParameter } from '../estimation/problem';

/** The law of a standardised shock z, with mean 0 and variance 1, at given shape parameters. */
export interface UnitLaw extends Distribution {
  draw(random: Random): number;
  /** E|z|. */
  meanAbsolute: number;
  /** E|z|^k exists for k below this. */
  tailIndex: number;
  /** Whether E exp(a|z|) exists for every a. */
  lightTailed: boolean;
  /** Where the density peaks, and may have a kink. */
  mode: number;
  /** Σ log f(z). It also fills d log f / dz for each z, and the derivatives of the sum by the shape parameters. */
  logLik(z: Float64Array, slopes: Float64Array, shapeGradient: Float64Array): number;
}

/** A family of unit-variance laws. Its shape parameters do not depend on the units of the data. */
export interface ErrorLaw {
  parameters: DeclaredParameter[];
  /** The usual start first. */
  starts: number[][];
  at(shape: ArrayLike<number>): UnitLaw;
}
