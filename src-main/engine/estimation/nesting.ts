// What families share in deciding whether one fitted model is a special case of another: the mean and the error law.

import { errorsOf, meanOf, type ErrorLawName, type MeanSpec } from '@shared/model/spec';
import type { FittedModel, Nesting, Parameter } from '../family';

/** How the family's own parameters in the larger model relate to those of the smaller. */
export interface Correspondence {
  /** Parameters of the smaller model that the larger has under other names. */
  renamed?: string[];
  /** A name that both have means something else in each, so a value held in one says nothing of the other. */
  reparameterised?: boolean;
  /** The smaller model's derived parameters are free in the larger. */
  freesDerived?: boolean;
  /** The value that a parameter takes, in effect, in a model that lacks it, where that is not 0. NaN for none. */
  absent?: Record<string, number>;
}

export interface Restriction extends Nesting {
  /** Whether the smaller model lacks a parameter, or holds it at 0. */
  vanishes(name: string): boolean;
  /** Whether some estimated parameter of the larger model with such a name vanishes. */
  removes(pattern: RegExp): boolean;
}

const WIDER_ERRORS: Record<ErrorLawName, ErrorLawName[]> = {
  normal: ['t', 'ged', 'skewt'],
  t: ['skewt'],
  ged: [],
  skewt: [],
};

/** The names that `mean` and `errors` give to their parameters. */
const SHARED_PARAMETER = /^(mu$|trend$|sin\d|cos\d|x_|step_|pulse_|lambda$|s?ar\d|s?ma\d|nu$|skew$)/;

const named = (model: FittedModel, name: string): Parameter | undefined =>
  model.parameters.find((each) => each.name === name);

function sameDifferencing(a: MeanSpec, b: MeanSpec): boolean {
  const samePeriod = !a.seasonal || !b.seasonal || a.seasonal.period === b.seasonal.period;
  return a.d === b.d && (a.seasonal?.d ?? 0) === (b.seasonal?.d ?? 0) && samePeriod;
}

/** Every parameter of the smaller model is in the larger, and the larger holds none that the smaller estimates. */
function parametersNest(smaller: FittedModel, larger: FittedModel, own: Correspondence): boolean {
  const absent: Record<string, number> = { nu: errorsOf(larger.spec) === 'ged' ? 2 : Infinity, ...own.absent };
  const contained = smaller.parameters
    .filter(({ role }) => role !== 'derived' || own.freesDerived)
    .every(
      ({ name, role, estimate }) =>
        named(larger, name) || own.renamed?.includes(name) || (role === 'fixed' && estimate === 0),
    );
  return (
    contained &&
    larger.parameters.every(({ name, role, estimate }) => {
      if (role !== 'fixed') return true;
      if (own.reparameterised && !SHARED_PARAMETER.test(name)) return false;
      const inner = named(smaller, name);
      return inner ? inner.role === 'fixed' && inner.estimate === estimate : estimate === (absent[name] ?? 0);
    })
  );
}

/** Null unless the mean, error law and parameters of `smaller` are those of `larger` under restrictions. */
export function restrictionOf(smaller: FittedModel, larger: FittedModel, own: Correspondence = {}): Restriction | null {
  const [innerMean, outerMean] = [meanOf(smaller.spec), meanOf(larger.spec)];
  const [innerLaw, outerLaw] = [errorsOf(smaller.spec), errorsOf(larger.spec)];
  if (innerLaw !== outerLaw && !WIDER_ERRORS[innerLaw].includes(outerLaw)) return null;
  if (!innerMean || !outerMean || !sameDifferencing(innerMean, outerMean)) return null;
  // FIGARCH has a d of its own, which is not the mean's.
  if (innerMean.fractional && !outerMean.fractional) return null;
  if (!parametersNest(smaller, larger, own)) return null;

  const vanishes = (name: string): boolean => {
    const inner = named(smaller, name);
    return !inner || (inner.role === 'fixed' && inner.estimate === 0);
  };
  const removes = (pattern: RegExp): boolean =>
    larger.parameters.some(({ name, role }) => role === 'estimated' && pattern.test(name) && vanishes(name));
  return {
    vanishes,
    removes,
    onBoundary: outerLaw !== 'ged' && removes(/^nu$/),
    unidentified: (removes(/^ar\d/) && removes(/^ma\d/)) || (removes(/^sar\d/) && removes(/^sma\d/)),
  };
}
