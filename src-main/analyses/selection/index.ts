// A comparison for each series of a group, and the final forecast of each winner.

import type { SelectionRequest } from '@shared/analyses/selection';
import { parseModel } from '@shared/model/parse';
import { traitsOf } from '@shared/model/spec';
import { orRefusal, Refusal, toFailure } from '@shared/refusal';
import type { Series } from '@shared/series';
import { DEFAULT_FIT_SETTINGS, type FitSettings } from '@shared/settings';
import type { FitOutcome, FitResult } from '../../engine/evaluation/result';
import { modelSettings } from '../../report/settings';
import { storedType } from '../../store/stored-type';
import { staleWarnings } from '../batch/stale';
import { chooseSettings, type ComparisonPlan } from '../comparison/engine/plan';
import type { Ranking } from '../comparison/engine/rank';
import { comparisonReport } from '../comparison/report';
import { compared } from '../comparison/report/compared';
import { comparisonJson } from '../comparison/report/json';
import { fitJson } from '../fit/report/json';
import { learnFromGroup } from '../group-learning';
import type { AnalysisKind, Run, Source } from '../kind';
import { forEachSeries, summaryRows } from '../members';
import { finalFit, finalRequest, seriesIdOf, upgraded, versioned, type VersionedFit } from '../saved-fit';
import { selectionReport } from './report';
import { summariseSelection, type SelectionSummary } from './summary';

interface Selection {
  plan: ComparisonPlan;
  outcomes: ({ model: string; fit: VersionedFit } | { model: string; error: string })[];
  ranking: Ranking;
  final: VersionedFit;
}

const SELECTION = storedType<Selection>('selection', 1);
const SUMMARY = storedType<SelectionSummary>('selection-summary', 1);

/** Joins the standard field, where there are other series to learn from. */
const OF_THE_GROUP = 'auto(together)';

const learns = (model: string): boolean => traitsOf(parseModel(model)).learnsFromGroup;

type Fitter = (source: Source, series: Series, model: string, settings: FitSettings) => Promise<FitResult>;

async function fitterFor(run: Run<SelectionRequest>, models: string[]): Promise<Fitter> {
  const scaleOf = (series: Series): FitSettings => {
    const chosen = orRefusal(() => chooseSettings(series, run.request.settings));
    return chosen instanceof Refusal ? DEFAULT_FIT_SETTINGS : chosen.value;
  };
  const learner = models.find(learns);
  const group = learner === undefined ? undefined : await learnFromGroup(run, learner, scaleOf);
  return (source, series, model, settings) =>
    run.compute('fit', { series, model, settings, group: learns(model) ? group?.(source) : undefined });
}

export const selection: AnalysisKind<SelectionRequest> = {
  async run(run) {
    const { settings, models } = run.request;
    const added = !models && run.sources.length > 1 ? [OF_THE_GROUP] : [];
    const fit = await fitterFor(run, models ?? added);
    const stale = staleWarnings(run.sources);
    return forEachSeries(run, async (series, source) => {
      const own = await run.compute('comparison.plan', { series, settings, models });
      const plan = { ...own, models: [...added, ...own.models] };
      const outcomeOf = (model: string): Promise<FitOutcome> =>
        fit(source, series, model, plan.settings).then(
          (fitted) => ({ model, fit: fitted }),
          (error: unknown) => {
            if (toFailure(error).kind === 'cancelled') throw error;
            run.logError(`the fit of ${model} to ${source.label}`, error);
            return { model, error: toFailure(error).message };
          },
        );
      const outcomes = await Promise.all(plan.models.map(outcomeOf));
      const ranking = await run.compute('comparison.rank', { series, plan, outcomes }, { urgent: true });
      const comparison = compared(series, plan, outcomes, ranking);
      const [best] = comparison.ranked;
      if (!best) throw new Refusal(`No model could be ranked. ${comparison.unranked.at(-1)?.reason}`);
      const again = finalFit(best.fit);
      const refitted = plan.settings.holdout > 0 ? await fit(source, series, again.model, again.settings) : best.fit;
      const final = { ...refitted, warnings: [...stale(series), ...refitted.warnings] };
      const kept = outcomes.map((each) => ('fit' in each ? { ...each, fit: versioned(each.fit) } : each));
      return {
        model: best.fit.model,
        result: [SELECTION, { plan, outcomes: kept, ranking, final: versioned(final) }],
        summary: [SUMMARY, summariseSelection(series, comparison, final)],
      };
    });
  },

  present({ name, request, results, finished }) {
    if (results.members().length === 0) return null;
    return {
      report: () => selectionReport(name, summaryRows(results, SUMMARY), finished),
      json() {
        throw new Refusal('These comparisons are read one series at a time. Name one.');
      },
      settings: modelSettings(request.models ?? ['The standard field'], request.settings, false),
    };
  },

  presentMember(saved, position) {
    const series = saved.results.series(position);
    const { plan, ranking, final, ...stored } = saved.results.result(SELECTION, position);
    const outcomes = stored.outcomes.map((each) => ('fit' in each ? { ...each, fit: upgraded(each.fit) } : each));
    const seriesId = seriesIdOf(saved, position);
    const { models, settings } = plan;
    return {
      report: () => comparisonReport(series, plan, outcomes, ranking),
      json: () => ({ ...comparisonJson(series, plan, outcomes, ranking), final: fitJson(series, upgraded(final)) }),
      settings: modelSettings(models, settings, false),
      series,
      reproducedBy: models.some(learns) ? null : { kind: 'comparison', seriesId, models, settings },
      final: finalRequest(seriesId, compared(series, plan, outcomes, ranking).ranked[0].fit),
    };
  },
};
