import type { EtsSpec } from '@shared/models/ets';
import type { FamilyReporter } from '../../../report/family-reporter';
import type { EtsDetails } from '../engine';
import type { EtsState } from '../engine/run';
import { componentSection } from './components';
import { etsEquations } from './equations';
import { etsMethods, GAP_SENTENCES } from './methods';

export const reporter: FamilyReporter<EtsState, EtsDetails, EtsSpec> = {
  equations: etsEquations,
  sections: (fit) => [componentSection(fit)],
  methods: etsMethods,
  gapSentences: GAP_SENTENCES,
};
