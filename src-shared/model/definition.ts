// What a family tells the parser, the wizard and the code that serves every family. Each is in `../models`.

import type { Tuning } from '../settings';
import type { Field } from './fields';
import type { ErrorLawName, MeanPart } from './parts';
import type { Draft, KnownTerm } from './rule';

/** What shared code may assume of a model. `traitsOf` fills in whatever a family leaves out. */
export interface Traits {
  /** The fitted terms that the Ljung–Box test of the residuals loses degrees of freedom for. */
  residualDf: number;
  /** Every forecast is symmetric about its mean, on the modelling scale. */
  symmetric: boolean;
  /** The standardised residuals are normal if the model is right. */
  normalResiduals: boolean;
  /** The standardised residuals follow the error law, so another law is the remedy for their tails. */
  residualsFollowLaw: boolean;
  /** Where its likelihood is exact, it starts an ARMA from the stationary law and skips gaps, as other families do not. */
  kalmanLikelihood: boolean;
  /** The share of changes that can be exactly zero before the limits suffer. */
  toleratedZeros: number;
  /** Its equations use the seasonal period s without giving its value. */
  usesPeriod: boolean;
  /** Its forecast pools those of other models. */
  combination: boolean;
  /** In a group it also learns from the other series, through its family's `group`. */
  learnsFromGroup: boolean;
  /** The forecast that any other should beat. */
  benchmark: boolean;
  /** What to try when the residuals show clustered volatility, as a clause. */
  varianceAdvice: string;
  /** What to try when they show sign or size bias, as a clause. */
  asymmetryAdvice: string;
}

/** The Models tab groups the families by the question that they answer. */
export const QUESTIONS = {
  price: 'What will the price be?',
  benchmark: 'What do the usual benchmarks say?',
  pattern: 'What are its trend, season and memory?',
  volatility: 'How volatile is it, and when?',
};

/** An entry in the wizard's list of variance models. */
export interface VarianceChoice<Spec> {
  /** The `model` of its variance, or for a family of one model the name of the family. */
  name: string;
  label: string;
  help: string;
  /** `previous` is the model being edited, if it is of this family, whose orders should be kept. */
  choose(shared: Pick<Draft, 'mean' | 'errors'>, previous?: Spec): Spec;
}

/** A parameter that the wizard offers to hold at a known value. */
export interface OfferedHold {
  label: string;
  help: string;
  name: string;
  value: number;
}

/**
 * `Spec` is plain data, stored with every fit. It is a `Composed`, or has a `kind` of its own, which is then the name
 * of the family. A spec that takes mean terms keeps them in `mean`, and one that takes an error law in `errors`.
 */
export interface FamilyDefinition<Spec> {
  title: string;
  /** Shown beside the equation in the wizard. */
  help: string;
  manualPage: string;
  /** Its card on the Models tab: one sentence, the model that the wizard opens with, and its question if not `price`. */
  card?: { title?: string; text: string; model: string; answers?: keyof typeof QUESTIONS };

  /** The terms that name the family, each with an example. A model has at most one. */
  terms: Record<string, string>;
  /** Its own regressor terms, such as `vx`, each with an example. Their columns reach `read` in `draft.columns`. */
  regressorTerms?: Record<string, string>;
  /** The term that is understood where the text has one of those regressor terms and names no family. */
  impliedTerm?: string;
  /** The mean terms that may stand beside it. Any other is refused, and the wizard leaves it out. */
  meanParts: readonly MeanPart[];
  /** The kinds of its specs, where they are not just the name of the family. */
  kinds?: readonly string[];
  read(term: KnownTerm, draft: Draft): Spec;
  /** Its own terms. Those of the mean and the error law are added for it. */
  format(spec: Spec): string[];

  /** Only normal errors, unless given. */
  errorLaws?(spec: Spec): readonly ErrorLawName[];
  /** Whether one of its own orders is left to a search. */
  isSearched?(spec: Spec): boolean;
  /** The columns of its own regressor terms. */
  regressors?(spec: Spec): string[];
  traits(spec: Spec): Partial<Traits>;

  /** Its entries in the wizard's Variance step, where its fields then appear. */
  variances?: VarianceChoice<Spec>[];
  /** The name of its step in the wizard, if that is not Variance. */
  step?: string;
  /** Rows of controls. */
  fields?(spec: Spec): Field<Spec>[][];
  /** The settings that its estimator reads. The wizard shows these, and sends no others. */
  settings(spec: Spec): (keyof Tuning | 'fixed')[];
  offeredHolds?(spec: Spec): OfferedHold[];
}
