import type { BatchRequest } from '@shared/analyses/batch';
import { Refusal } from '@shared/refusal';
import { modelSettings } from '../../report/settings';
import { storedType } from '../../store/stored-type';
import { withSavedSentences } from '../format-1-notes';
import { learnFromGroup } from '../group-learning';
import type { AnalysisKind } from '../kind';
import { forEachSeries, summaryRows } from '../members';
import { fitMember, rolledFits } from '../saved-fit';
import { batchReport } from './report';
import { staleWarnings } from './stale';
import type { BatchSummary } from './summary';

const SUMMARY = storedType<BatchSummary>('batch-summary', 2, withSavedSentences);

export const batch: AnalysisKind<BatchRequest> = {
  async run(run) {
    const { model, settings } = run.request;
    const previous = rolledFits(run);
    const stale = staleWarnings(run.sources);
    const group = await learnFromGroup(run, model, () => settings);
    return forEachSeries(run, async (series, source) => {
      const input = { series, model, settings, previous: previous(source), group: group(source) };
      const { fit, summary } = await run.compute('batch.fitSeries', input);
      const warnings = [...stale(series), ...fit.warnings];
      return { ...fitMember(series, { ...fit, warnings }), summary: [SUMMARY, { ...summary, warnings }] };
    });
  },

  present({ name, request, results, rolled, finished }) {
    if (results.members().length === 0) return null;
    return {
      report: () => batchReport(name, summaryRows(results, SUMMARY), finished),
      json() {
        throw new Refusal('A batch is read one series at a time. Name one.');
      },
      settings: modelSettings([request.model], request.settings, rolled),
      // Each series may have gained a different number of observations.
      reproducedBy: rolled ? null : request,
    };
  },
};
