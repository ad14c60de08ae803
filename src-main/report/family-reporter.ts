import type { JsonObject } from '@shared/commands';
import type { ModelSpec } from '@shared/model/spec';
import type { Methods, Notation, Section } from '@shared/report/report';
import type { Series } from '@shared/series';
import type { FitSettings } from '@shared/settings';
import type { FittedModel, Parameter } from '../engine/family';

export interface ReportedFit<State = unknown, Details = unknown> {
  model: FittedModel<State>;
  details: Details;
  series: Series;
  settings: FitSettings;
}

/** What a family adds to the report that every model gets. */
export interface FamilyReporter<State = unknown, Details = unknown> {
  /** In symbols without `parameters`, for the wizard; with them, estimates with standard errors beneath. */
  equations(spec: ModelSpec, logged: boolean, parameters?: Parameter[]): Notation[];
  sections(fit: ReportedFit<State, Details>): Section[];
  methods(fit: ReportedFit<State, Details>): Methods;
  /** Figures of its sections that a script may want, added to the JSON of the fit. */
  json?(fit: ReportedFit<State, Details>): JsonObject;
}
