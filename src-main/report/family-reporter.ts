import type { JsonObject } from '@shared/commands';
import type { ModelSpec } from '@shared/model/spec';
import type { Methods, Notation, Section } from '@shared/report/report';
import type { Series } from '@shared/series';
import type { FitSettings } from '@shared/settings';
import type { FittedModel, Parameter } from '../engine/family';

export interface ReportedFit<State = unknown, Details = unknown, Spec extends ModelSpec = ModelSpec> {
  model: FittedModel<State, Spec>;
  details: Details;
  series: Series;
  settings: FitSettings;
}

/** What a family adds to the report that every model gets. */
export interface FamilyReporter<State = unknown, Details = unknown, Spec extends ModelSpec = ModelSpec> {
  /** In symbols without `parameters`, for the wizard; with them, estimates with standard errors beneath. */
  equations(spec: Spec, logged: boolean, parameters?: Parameter[]): Notation[];
  sections(fit: ReportedFit<State, Details, Spec>): Section[];
  methods(fit: ReportedFit<State, Details, Spec>): Methods;
  /** Whether a search of the mean's orders is made first, under constant variance. */
  meanChosenFirst?: boolean;
  /** How it treats missing values, for the methods of a series that has some. */
  gapSentences?: string[];
  /** Figures of its sections that a script may want, added to the JSON of the fit. */
  json?(fit: ReportedFit<State, Details, Spec>): JsonObject;
}
