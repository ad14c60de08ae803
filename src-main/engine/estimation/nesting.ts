// Whether one fitted model is a special case of another, and what kind of special case.

import type { ComposedSpec, ErrorLawName, MeanSpec, VarianceSpec } from '@shared/model/spec';
import type { MarSpec } from '@shared/models/mixture';
import type { FittedModel, Parameter } from '../family';

export interface Nesting {
  /** Some restriction puts a parameter on the edge of its range. */
  onBoundary: boolean;
  /** Some parameter of the larger model has no effect under the restriction. */
  unidentified: boolean;
}

type Composed = FittedModel & { spec: ComposedSpec };

const WIDER_ERRORS: Record<ErrorLawName, ErrorLawName[]> = {
  normal: ['t', 'ged', 'skewt'],
  t: ['skewt'],
  ged: [],
  skewt: [],
};

/** The variance models that hold each one as a special case, at orders that are no lower. */
const WIDER_VARIANCES: Record<string, string[]> = {
  constant: ['arch', 'garch', 'gjr', 'egarch', 'aparch', 'sv', 'svl', 'svt'],
  arch: ['garch', 'gjr', 'aparch'],
  igarch: ['garch', 'gjr', 'aparch'],
  garch: ['arch', 'gjr', 'aparch'],
  gjr: ['aparch'],
  sv: ['svl', 'svt'],
  svl: ['svt'],
};

/** Names that one model gives to what a wider one calls otherwise. */
const RENAMED = /^(sigma2|sigma_eta|rho)$/;
const MEAN_PARAMETER = /^(mu$|trend$|sin\d|cos\d|x_|lambda$|s?ar\d|s?ma\d)/;

const varianceName = (variance: VarianceSpec): string => ('model' in variance ? variance.model : 'constant');
const isOwn = ({ role }: Parameter): boolean => role !== 'derived';
const named = (model: FittedModel, name: string): Parameter | undefined =>
  model.parameters.find((each) => each.name === name);

function sameDifferencing(a: MeanSpec, b: MeanSpec): boolean {
  const samePeriod = !a.seasonal || !b.seasonal || a.seasonal.period === b.seasonal.period;
  return a.d === b.d && (a.seasonal?.d ?? 0) === (b.seasonal?.d ?? 0) && samePeriod;
}

/** The value that a parameter takes, in effect, in a model that lacks it. A level of variance has none. */
function absentValue(name: string, errors: ErrorLawName): number {
  if (name === 'omega' || name === 'mu_h') return NaN;
  if (name === 'nu') return errors === 'ged' ? 2 : Infinity;
  return name === 'delta' ? 2 : 0;
}

/** Every parameter of the smaller model is in the larger, and the larger holds nothing that the smaller lets go. */
function parametersNest(smaller: Composed, larger: Composed): boolean {
  const [inner, outer] = [smaller, larger].map(({ spec }) => varianceName(spec.variance));
  const comparable = (name: string): boolean =>
    inner === outer ||
    MEAN_PARAMETER.test(name) ||
    /^(nu|skew)$/.test(name) ||
    !(inner === 'gjr' || inner.startsWith('sv'));
  const contained = smaller.parameters
    .filter((each) => isOwn(each) || inner === 'igarch')
    .every(
      ({ name, role, estimate }) =>
        named(larger, name) || (inner !== outer && RENAMED.test(name)) || (role === 'fixed' && estimate === 0),
    );
  return (
    contained &&
    larger.parameters.every(({ name, role, estimate }) => {
      const own = named(smaller, name);
      if (role !== 'fixed') return true;
      if (!comparable(name)) return false;
      return own
        ? own.role === 'fixed' && own.estimate === estimate
        : estimate === absentValue(name, larger.spec.errors);
    })
  );
}

/** Each component of the smaller mixture can be given one of the larger whose orders are no lower. */
function componentsNest(inner: MarSpec['orders'], outer: MarSpec['orders']): boolean {
  if (inner === 'auto' || outer === 'auto' || inner.ar.length !== outer.ar.length) return false;
  const match = (k: number, left: number[]): boolean =>
    k === inner.ar.length ||
    left.some(
      (j) =>
        outer.ar[j] >= inner.ar[k] &&
        outer.arch[j] >= inner.arch[k] &&
        match(
          k + 1,
          left.filter((other) => other !== j),
        ),
    );
  return match(0, [...outer.ar.keys()]);
}

/** A test of the number of components has no chi-squared law at all, so only orders are compared. */
function mixtureNesting(smaller: Composed, larger: Composed): Nesting | null {
  const [inner, outer] = [smaller.spec.variance, larger.spec.variance];
  if (inner.family !== 'mixture' || outer.family !== 'mixture' || inner.model === 'gmtd' || outer.model === 'gmtd')
    return null;
  const sameMean = JSON.stringify(smaller.spec.mean) === JSON.stringify(larger.spec.mean);
  if (
    !sameMean ||
    larger.parameters.some(({ role }) => role === 'fixed') ||
    !componentsNest(inner.orders, outer.orders)
  )
    return null;
  const archTerms = ({ parameters }: FittedModel): number =>
    parameters.filter(
      ({ name, role, estimate }) => /^beta\d+_[1-9]/.test(name) && (role === 'estimated' || estimate > 0),
    ).length;
  return { onBoundary: archTerms(larger) > archTerms(smaller), unidentified: false };
}

/** Null unless `smaller` is `larger` under restrictions. */
export function nestingOf(smaller: FittedModel, larger: FittedModel): Nesting | null {
  if (smaller.spec.kind !== 'composed' || larger.spec.kind !== 'composed') return null;
  const [inner, outer] = [smaller, larger] as Composed[];
  if (inner.family === 'mixture' || outer.family === 'mixture') return mixtureNesting(inner, outer);
  const [from, to] = [inner, outer].map(({ spec }) => varianceName(spec.variance));
  const { errors } = outer.spec;
  if (from !== to && !WIDER_VARIANCES[from]?.includes(to)) return null;
  if (inner.spec.errors !== errors && !WIDER_ERRORS[inner.spec.errors].includes(errors)) return null;
  if (!sameDifferencing(inner.spec.mean, outer.spec.mean) || !parametersNest(inner, outer)) return null;

  const vanishes = (name: string): boolean => {
    const own = named(inner, name);
    return !own || (own.role === 'fixed' && own.estimate === 0);
  };
  const removed = outer.parameters
    .filter(({ name, role }) => role === 'estimated' && vanishes(name))
    .map(({ name }) => name);
  const removes = (pattern: RegExp): boolean => removed.some((name) => pattern.test(name));
  const noShocks =
    outer.family === 'garch' && outer.parameters.every(({ name }) => !/^(alpha|gamma)\d/.test(name) || vanishes(name));
  const constantSv = from === 'constant' && outer.family === 'sv';
  return {
    onBoundary:
      constantSv ||
      ((to !== 'egarch' || noShocks) && removes(/^(alpha|beta)\d/)) ||
      (errors !== 'ged' && removes(/^nu$/)) ||
      (from === 'igarch' &&
        to === from &&
        outer.parameters.some(({ name }) => /^beta\d/.test(name) && !named(inner, name))),
    unidentified:
      constantSv ||
      (noShocks && removes(/^(beta\d|delta$|lambda$)/)) ||
      (to === 'aparch' && removes(/^alpha\d/)) ||
      (removes(/^ar\d/) && removes(/^ma\d/)) ||
      (removes(/^sar\d/) && removes(/^sma\d/)),
  };
}
