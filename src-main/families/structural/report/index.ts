import type { StructuralSpec } from '@shared/models/structural';
import type { FamilyReporter } from '../../../report/family-reporter';
import { gapSections } from '../../../report/gaps';
import type { StructuralState } from '../engine/design';
import type { StructuralDetails } from '../engine/details';
import { adjustedSeries, adjustmentSections } from './adjustment';
import { componentSection } from './components';
import { curvesOf } from './curves';
import { structuralEquations } from './equations';
import { structuralMethods } from './methods';

export const reporter: FamilyReporter<StructuralState, StructuralDetails, StructuralSpec> = {
  equations: structuralEquations,
  sections(fit) {
    const curves = curvesOf(fit);
    return [componentSection(fit, curves), ...adjustmentSections(fit, curves.season), ...gapSections(fit)];
  },
  methods: structuralMethods,
  json(fit) {
    const { level, slope, season, cycle, coefficients } = fit.details;
    const drifting = Object.fromEntries(fit.model.spec.drifting.map((column, k) => [column, coefficients[k]]));
    return { components: { level, slope, season, cycle, drifting }, adjusted: adjustedSeries(fit) };
  },
};
