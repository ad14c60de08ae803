// Likelihood-ratio tests of a fit against the simpler models inside it, each refitted on the same observations.

import type { ComposedSpec } from '@shared/model/spec';
import { memoryName } from '@shared/models/garch';
import { Refusal } from '@shared/refusal';
import { likelihoodRatio, type LikelihoodRatio } from '../../../engine/estimation/likelihood-ratio';
import type { DetailsContext, Sample } from '../../../engine/family';
import { fitGarch } from './fit';
import { garchNesting } from './nesting';
import type { GarchFit } from './state';

export type RestrictionName =
  | 'constantVariance'
  | 'symmetry'
  | 'squarePower'
  | 'integrated'
  | 'shortVarianceMemory'
  | 'shortMeanMemory'
  | 'noRegressors'
  | 'regressorsOnly'
  | 'noInMean'
  | 'normalErrors'
  | 'noSkew';

export interface RestrictionTest extends LikelihoodRatio {
  name: RestrictionName;
  restrictedLogLik: number;
}

/** A simpler model, as parameters to hold or as another spec. */
interface Restriction {
  name: RestrictionName;
  held?: Record<string, number>;
  spec?: Partial<ComposedSpec>;
  /** The parameters that the other spec lacks. */
  drops?: RegExp;
}

function restrictionsOf({ spec, parameters }: GarchFit): Restriction[] {
  const holding = (name: RestrictionName, pattern: RegExp, value: number = 0): Restriction[] => {
    const names = parameters
      .filter((each) => each.role === 'estimated' && pattern.test(each.name))
      .map((each) => each.name);
    return names.length > 0 ? [{ name, held: Object.fromEntries(names.map((each) => [each, value])) }] : [];
  };
  const { variance, mean, errors } = spec;
  const restrictions: Restriction[] = [];
  if (variance.family === 'garch') {
    restrictions.push(
      {
        name: 'constantVariance',
        spec: { variance: { family: 'arima' }, mean: { ...mean, inMean: false } },
        drops: new RegExp(`^(omega|alpha|gamma|beta|delta|phi|vx_|lambda|${memoryName(mean)}$)`),
      },
      ...holding('symmetry', /^gamma\d/),
      ...holding('squarePower', /^delta$/, 2),
      ...holding('noRegressors', /^vx_/),
      ...holding('noInMean', /^lambda$/),
    );
    const { model, orders, regressors } = variance;
    if (model === 'garch' && orders !== 'auto' && orders.p > 0) {
      restrictions.push({
        name: 'integrated',
        spec: { variance: { ...variance, model: 'igarch' } },
        drops: new RegExp(`^beta${orders.p}$`),
      });
    }
    // Without phi1, no GARCH is left at d = 0.
    if (model === 'figarch' && orders !== 'auto' && orders.q > 0)
      restrictions.push(...holding('shortVarianceMemory', new RegExp(`^${memoryName(mean)}$`)));
    if (regressors.length > 0 && model !== 'igarch' && model !== 'figarch')
      restrictions.push(...holding('regressorsOnly', /^(alpha|gamma|beta)\d/));
  }
  if (mean.fractional) restrictions.push(...holding('shortMeanMemory', /^d$/));
  if (errors !== 'normal')
    restrictions.push({ name: 'normalErrors', spec: { errors: 'normal' }, drops: /^(nu|skew)$/ });
  return [...restrictions, ...holding('noSkew', /^skew$/)];
}

function refit(
  model: GarchFit,
  { held, spec, drops }: Restriction,
  sample: Sample,
  { seed, tuning }: DetailsContext,
): GarchFit | null {
  const kept = model.parameters.filter(({ role, name }) => role === 'fixed' && !drops?.test(name));
  const fixed = { ...Object.fromEntries(kept.map(({ name, estimate }) => [name, estimate])), ...held };
  try {
    return fitGarch({ ...model.spec, ...spec }, sample, { seed, tuning, fixed, skipStandardErrors: true });
  } catch (error) {
    // The user's own fixed values can rule a restriction out.
    if (error instanceof Refusal) return null;
    throw error;
  }
}

/** Empty for a fit whose own likelihood is not a maximum that can be trusted. */
export function testRestrictions(model: GarchFit, sample: Sample, context: DetailsContext): RestrictionTest[] {
  if (model.status === 'failed' || model.degenerate || model.parameterCount === 0) return [];
  return restrictionsOf(model).flatMap((restriction) => {
    const restricted = refit(model, restriction, sample, context);
    const test = restricted && likelihoodRatio(restricted, model, { nests: garchNesting });
    return restricted && test ? [{ ...test, name: restriction.name, restrictedLogLik: restricted.logLik }] : [];
  });
}
