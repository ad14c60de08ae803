import { countOfPeriods } from '@shared/calendar';
import { traitsOf } from '@shared/model/spec';
import { formatPercent } from '@shared/report/format';
import { counted, listed } from '@shared/report/text';
import { isFromOneOrigin } from '@shared/steps';
import { SET_LEVEL } from '../../../engine/evaluation/confidence-set';
import { rankedAhead } from '../../../report/wording';
import type { StepStanding } from '../engine/standing';
import type { Compared, Ranked } from './compared';
import { contenders } from './passed-over';

/** A smaller gap in BIC is not worth a mention (Kass and Raftery 1995). */
const NEGLIGIBLE_BIC = 2;
const MOST_NAMED = 2;

export const SET_NAME = `${formatPercent(SET_LEVEL, 0)} model confidence set`;

export function inConfidenceSet({ setPValue }: StepStanding): boolean {
  return !(setPValue < 1 - SET_LEVEL - 1e-12);
}

function named(rivals: Ranked[], others: number): string {
  if (rivals.length <= MOST_NAMED) return listed(rivals.map(({ fit }) => fit.model));
  const naive = rivals.some(({ fit }) => traitsOf(fit.fitted.spec).benchmark) ? ', the naive forecast among them' : '';
  return `${rivals.length === others ? 'any' : rivals.length} of the other ${others} models${naive}`;
}

function byCriterion([best, ...others]: Ranked[]): string {
  const close = others.filter(({ criteria }) => criteria.bic - best.criteria.bic < NEGLIGIBLE_BIC);
  const margin = close.length > 0 ? `, though too narrowly to tell it from ${named(close, others.length)}` : '';
  return `The lowest BIC is that of ${best.fit.model}${margin}; set a hold-out to learn which model forecasts best.`;
}

function byHoldout({ series, plan, ranked: [best, ...others] }: Compared): string {
  const held = countOfPeriods(series.calendar, best.fit.settings.holdout);
  const won = `Forecasting ${rankedAhead(series, best.fit)}, the best forecasts of the ${held} held out came from ${best.fit.model}`;
  if (isFromOneOrigin(plan.settings))
    return `${won}, but a single forecast cannot show that it is the best in general.`;
  if (Number.isNaN(best.deciding?.setPValue)) return `${won}, but so short a hold-out cannot tell the models apart.`;
  const rivals = others.filter(({ deciding }) => deciding && inConfidenceSet(deciding));
  if (rivals.length === 0) return `${won}, by more than chance would explain.`;
  return `${won}, but the hold-out cannot tell it apart from ${named(rivals, others.length)}.`;
}

/** Which model to use, and how sure that is. */
export function recommendation(comparison: Compared): string {
  const { ranked, pending, plan } = comparison;
  if (ranked.length === 0)
    return pending > 0 ? 'No model has been ranked yet.' : 'No model could be fitted, so none is recommended.';
  const soFar =
    pending > 0 ? `So far ${plan.models.length - pending} of ${plan.models.length} models have finished. ` : '';
  if (ranked.length === 1)
    return `${soFar}Only ${ranked[0].fit.model} is ranked, so there is nothing to compare it with.`;
  const eligible = contenders(comparison);
  const passedOver = ranked.length - eligible.length;
  const others = `${counted(passedOver, 'other model')} ${passedOver === 1 ? 'is' : 'are'} passed over, for the reason given below.`;
  if (eligible.length === 1) {
    const use = ranked[0].deciding ? ` for forecasts ${rankedAhead(comparison.series, ranked[0].fit)}` : '';
    return `${soFar}${ranked[0].fit.model} is recommended${use}. ${others}`;
  }
  const verdict = ranked[0].deciding ? byHoldout({ ...comparison, ranked: eligible }) : byCriterion(eligible);
  return soFar + verdict + (passedOver > 0 ? ` ${others}` : '');
}
