import type { ComparisonRequest } from '@shared/analyses/comparison';
import { modelSettings } from '../../report/settings';
import type { AnalysisKind } from '../kind';
import { finishedPositions } from '../members';
import { finalRequest, isRepeatable } from '../saved-fit';
import { rankModels } from './engine/rank';
import { comparisonReport } from './report';
import { comparisonJson } from './report/json';
import { runComparison } from './run';
import { outcomesAt, PLAN, RANKING } from './stored';

export const comparison: AnalysisKind<ComparisonRequest> = {
  run: runComparison,

  // Best first. A model is listed once it has been ranked.
  members({ results }) {
    const stored = results.get(RANKING);
    const ranked = results.members().filter(({ position }) => stored?.positions.includes(position));
    const { order = [], recommended = null } = stored?.ranking ?? {};
    const indices = new Set([...(recommended === null ? [] : [recommended]), ...order, ...ranked.keys()]);
    return [...indices].map((index) => ranked[index]);
  },

  present({ request, results, rolled, finished }) {
    const [plan, stored] = [results.get(PLAN), results.get(RANKING)];
    const [fitted] = finishedPositions(results);
    if (!plan || !stored || fitted === undefined) return null;
    const series = results.series(fitted);
    const outcomes = outcomesAt(results, stored.positions);
    // A ranked fit that can no longer be read leaves the others to be ranked without it.
    const isWhole = stored.ranking.standings.every(({ outcome }) => 'fit' in outcomes[outcome]);
    const ranking = isWhole ? stored.ranking : rankModels(series, plan, outcomes);
    const asPlanned = rolled
      ? { ...request, models: plan.models, settings: { ...plan.settings, paper: plan.paper } }
      : request;
    const winner = ranking.recommended === null ? undefined : outcomes[ranking.recommended];
    return {
      report: () => comparisonReport(series, plan, outcomes, ranking),
      json: () => comparisonJson(series, plan, outcomes, ranking),
      settings: modelSettings(plan.models, plan.settings, rolled),
      series,
      final: finished && winner && 'fit' in winner ? finalRequest(request.seriesId, winner.fit) : undefined,
      reproducedBy: outcomes.every((each) => 'error' in each || isRepeatable(each.fit)) ? asPlanned : null,
    };
  },
};
