// Mixtures of autoregressions. With probability w_k, the residual e(t) of the mean comes from component k:
//   e(t) ~ N(m_k(t), h_k(t)),  m_k(t) = c_k + Σ phi_kj e(t−j),  h_k(t) = beta_k0 + Σ beta_kj (e(t−j) − m_k(t−j))².
// In MAR-GARCH, h_k(t) also has gamma_k1 h_k(t−1), as in Haas, Mittnik and Paolella (2004).
// GMTD is by Le, Martin and Raftery (1996), MAR and MAR-ARCH by Wong and Li (2000, 2001), and their use on the
// residuals of a seasonal model by Ghosh, Iquebal and Prajneshu (2006).

import type { Family, FittedModel, Sample } from '../../../engine/family';
import { mixtureDetails, type MixtureDetails } from './details';
import { estimateMixture } from './estimate';
import { firstStageMean, meanStage } from '../../arima/engine/mean-stage';
import { mixtureNesting } from './nesting';
import { MixtureRun } from './run';
import { mixtureSpecOf } from './spec';
import type { MixtureState } from './state';

function run({ spec, parameters, state }: FittedModel<MixtureState>, sample: Sample): MixtureRun {
  const mean = meanStage(firstStageMean(mixtureSpecOf(spec).mean), parameters, sample);
  return new MixtureRun(state.components, mean, sample);
}

export const family: Family<MixtureState, MixtureDetails> = {
  estimate: estimateMixture,
  run,
  details: (model, sample, context) => mixtureDetails(run(model, sample), sample, context),
  nests: mixtureNesting,
};
