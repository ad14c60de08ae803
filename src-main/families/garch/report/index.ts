import type { GarchDetails } from '../engine/details';
import type { GarchState } from '../engine/state';
import type { FamilyReporter } from '../../../report/family-reporter';
import { GAPS_FILLED, meanEquations } from '../../../report/mean';
import { dynamicsSection } from './dynamics';
import { varianceEquations } from './equations';
import type { ReportedGarch } from './fit';
import { garchMethods } from './methods';
import { restrictionSection } from './restrictions';
import { varianceForecastSection } from './variance-forecast';

export const reporter: FamilyReporter<GarchState, GarchDetails> = {
  equations: (spec, logged, parameters) =>
    spec.kind === 'composed'
      ? [...meanEquations(spec, logged, parameters), ...varianceEquations(spec, parameters)]
      : [],
  sections(reported) {
    const fit = reported as ReportedGarch;
    const varies = fit.model.spec.variance.family === 'garch';
    return [
      ...(varies ? [dynamicsSection(fit)] : []),
      ...(varies && fit.details.shockVariances.length > 0 ? [varianceForecastSection(fit)] : []),
      ...(fit.details.restrictions.length > 0 ? [restrictionSection(fit)] : []),
    ];
  },
  methods: (fit) => garchMethods(fit as ReportedGarch),
  meanChosenFirst: true,
  gapSentences: [
    GAPS_FILLED,
    'The variance of the forecast errors after a gap was widened for the shocks that it hid.',
  ],
  json: ({ model, details: { halfLife, longRunVariance, restrictions } }) => ({
    persistence: model.state.persistence.estimate,
    halfLife,
    longRunVariance,
    restrictions,
  }),
};
