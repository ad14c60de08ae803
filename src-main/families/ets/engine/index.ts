// Exponential smoothing as the innovations state space models of Hyndman, Koehler, Ord and Snyder (2008):
//   y(t) = forecast(t) + e(t), where e(t) is σ ε(t) or forecast(t) σ ε(t), and ε is standard normal.
// states.ts gives the forecast of each form and how e(t) updates its level, slope and season.

import { etsText, isSettled, type EtsSpec } from '@shared/models/ets';
import type { Family } from '../../../engine/family';
import { fitForm } from './fit';
import { exactFitRefusal, refuseUnsuited } from './refusals';
import { runSmoothing, type EtsState } from './run';
import { searchForms } from './search';
import { smooth, type StateHistory } from './states';

export type EtsDetails = Pick<StateHistory, 'level' | 'slope' | 'season'>;

export const family: Family<EtsState, EtsDetails, EtsSpec> = {
  estimate(spec, sample, options) {
    if (!isSettled(spec)) return searchForms(spec, sample, options);
    refuseUnsuited(spec, sample, options.fixed);
    const { model, exact } = fitForm(spec, sample, options);
    if (exact) throw exactFitRefusal(etsText(spec), sample);
    return model;
  },
  run: ({ state }, { values }) => runSmoothing(state, values),
  details({ state }, { values }) {
    const { level, slope, season } = smooth(state.smoothing, values);
    return { level, slope, season };
  },
};
