import type { MixtureDetails } from '../engine/details';
import type { MixtureState } from '../engine/state';
import type { FamilyReporter } from '../../../report/family-reporter';
import { GAPS_FILLED } from '../../../report/mean';
import { checkSection } from './checks';
import { componentSection } from './components';
import { densitySections } from './densities';
import { mixtureEquations } from './equations';
import { mixtureMethods } from './methods';

export const reporter: FamilyReporter<MixtureState, MixtureDetails> = {
  equations: mixtureEquations,
  sections: (fit) => [componentSection(fit), ...densitySections(fit), checkSection(fit.model.state)],
  methods: mixtureMethods,
  meanChosenFirst: true,
  gapSentences: [GAPS_FILLED],
  json: ({ model }) => ({ spectralRadii: model.state.stationarity }),
};
