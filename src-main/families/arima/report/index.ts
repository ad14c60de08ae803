import type { ArimaDetails } from '../engine/details';
import { equation, joined, lagged, notation } from '../../../report/equation';
import type { FamilyReporter } from '../../../report/family-reporter';
import { meanEquations } from '../../../report/mean';
import { gapSections } from '../../../report/gaps';
import { gridSections } from './grid';
import { arimaMethods } from './methods';
import { returnSections } from './returns';
import { rootSections } from './roots';

export const reporter: FamilyReporter<null, ArimaDetails> = {
  equations(spec, logged, parameters) {
    const variance = notation('\\sigma^2', 'sigma2');
    const law = joined(lagged(notation('e', 'e'), 0), notation(' \\sim ', ' ~ '), 'N(0, ', variance, ')');
    const estimate = equation(variance, [{ coefficient: { name: 'sigma2', tex: variance.tex } }], parameters);
    return [
      ...meanEquations(spec, logged, parameters),
      parameters ? joined(law, notation(',\\quad ', ', '), estimate) : law,
    ];
  },
  sections: (fit) => [...gridSections(fit.model), ...rootSections(fit), ...gapSections(fit), ...returnSections(fit)],
  methods: arimaMethods,
};
