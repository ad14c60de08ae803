// A model as data, and what can be asked of one whatever its family.

import { DEFINITIONS } from '../models/registry';
import type { FamilyDefinition, Traits } from './definition';
import type { Composed, ErrorLawName, MeanSpec } from './parts';

export * from './parts';

export type FamilyName = keyof typeof DEFINITIONS;
export const FAMILY_NAMES = Object.keys(DEFINITIONS) as FamilyName[];

type AnySpec = ReturnType<(typeof DEFINITIONS)[FamilyName]['read']>;
export type VarianceSpec = Extract<AnySpec, { kind: 'composed' }>['variance'];
export type ComposedSpec = Composed<VarianceSpec>;
export type ModelSpec = ComposedSpec | Exclude<AnySpec, { kind: 'composed' }>;

export function definitionNamed(name: FamilyName): FamilyDefinition<ModelSpec> {
  return DEFINITIONS[name] as FamilyDefinition<ModelSpec>;
}

function namedFamily(spec: ModelSpec): FamilyName {
  if (spec.kind === 'composed') {
    return spec.variance.family === 'arima' && spec.mean.fractional ? 'arfima' : spec.variance.family;
  }
  const name = FAMILY_NAMES.find((each) => (definitionNamed(each).kinds ?? [each]).includes(spec.kind));
  if (!name) throw new Error(`No family has models of the kind "${spec.kind}".`);
  return name;
}

/** The family that the model's text names. */
export function definitionOf(spec: ModelSpec): FamilyDefinition<ModelSpec> {
  return definitionNamed(namedFamily(spec));
}

/** The family that fits the model. */
export function familyOf(spec: ModelSpec): FamilyName {
  const name = namedFamily(spec);
  // An exact likelihood is Gaussian, so constant variance with other errors is fitted as a GARCH of order 0.
  return varianceNameOf(spec) === 'arima' && errorsOf(spec) !== 'normal' ? 'garch' : name;
}

export function meanOf(spec: ModelSpec): MeanSpec | null {
  return 'mean' in spec ? spec.mean : null;
}

export function errorsOf(spec: ModelSpec): ErrorLawName {
  return 'errors' in spec ? spec.errors : 'normal';
}

/** The error laws that the model can be fitted with. */
export function errorLawsFor(spec: ModelSpec): readonly ErrorLawName[] {
  return definitionOf(spec).errorLaws?.(spec) ?? ['normal'];
}

/** Whether any order of the model is left to a search. */
export function isSearched(spec: ModelSpec): boolean {
  return Boolean(meanOf(spec)?.search.length || definitionOf(spec).isSearched?.(spec));
}

/** The columns that a model reads besides the series. */
export function regressorsOf(spec: ModelSpec): string[] {
  return [...new Set([...(meanOf(spec)?.regressors ?? []), ...(definitionOf(spec).regressors?.(spec) ?? [])])];
}

export function traitsOf(spec: ModelSpec): Traits {
  const mean = meanOf(spec);
  return {
    residualDf: mean
      ? mean.p + mean.q + (mean.seasonal?.p ?? 0) + (mean.seasonal?.q ?? 0) + Number(mean.fractional ?? 0)
      : 0,
    symmetric: false,
    normalResiduals: errorsOf(spec) === 'normal',
    residualsFollowLaw: false,
    kalmanLikelihood: false,
    toleratedZeros: 0.1,
    usesPeriod: mean !== null && mean.harmonics > 0 && !mean.seasonal,
    combination: false,
    learnsFromGroup: false,
    benchmark: false,
    varianceAdvice: 'try a GARCH or SV model',
    asymmetryAdvice: 'try gjr(1,1) or egarch(1,1)',
    ...definitionOf(spec).traits(spec),
  };
}

/** The variance model's name, which is `arima` for constant variance; null for a model that is not composed. */
export function varianceNameOf(spec: ModelSpec): string | null {
  if (spec.kind !== 'composed') return null;
  return 'model' in spec.variance ? spec.variance.model : spec.variance.family;
}
