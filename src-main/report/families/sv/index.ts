import type { SvDetails } from '../../../engine/models/sv/details';
import type { SvState } from '../../../engine/models/sv/state';
import type { FamilyReporter } from '../../family-reporter';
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
};
