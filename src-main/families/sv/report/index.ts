import type { SvDetails } from '../engine/details';
import type { SvState } from '../engine/state';
import type { FamilyReporter } from '../../../report/family-reporter';
import { asymmetrySections } from './asymmetry';
import { checkSection } from './checks';
import { svEquations } from './equations';
import { svMethods } from './methods';
import { particleSections } from './particles';
import { quasiSections } from './quasi';
import { volatilityForecastSections, volatilitySection } from './volatility';

export const reporter: FamilyReporter<SvState, SvDetails> = {
  equations: svEquations,
  sections: (fit) => [
    volatilitySection(fit),
    ...volatilityForecastSections(fit),
    ...asymmetrySections(fit),
    ...quasiSections(fit),
    ...particleSections(fit),
    checkSection(fit),
  ],
  methods: svMethods,
  meanChosenFirst: true,
};
