import type { OutlookRequest } from '@shared/analyses/outlook';
import { timeLabel } from '@shared/calendar';
import { Refusal } from '@shared/refusal';
import { objectionTo } from '../../engine/evaluation/plausibility';
import { storedType } from '../../store/stored-type';
import type { AnalysisKind, Saved } from '../kind';
import { forEachSeries, orUnreadable } from '../members';
import { lastOf } from '../record/engine/past-forecast';
import { fitMember, presentFit } from '../saved-fit';
import { periodsBehind } from './engine/plan';
import { digestOf, ISSUED, ISSUED_DATA, lastIssueOf } from './issues';
import { PLAN, planned, settingRows, settingsFor } from './planned-run';
import { outlookNote } from './notes';
import { marketOf, type Market, type Outlook } from './engine/outlook';
import { bulletinReport, outlookReport } from './report';

/** An unsound forecast keeps its fit, which says what is wrong, but has no place in the tables. */
const MARKET = storedType<Market & { sound: boolean }>('outlook-market', 1);

function assemble({
  project,
  request,
  results,
}: Saved<OutlookRequest>): { outlook: Outlook; positions: number[]; seriesIds: number[] } | null {
  const stored = results.get(PLAN);
  if (!stored) return null;
  const { setApart: planned, ...plan } = stored;
  const reasons = new Map(planned.map(({ name, reason }) => [name, reason]));
  const groupId = request.groupId ?? 0;
  const outlook: Outlook = {
    group: project.groups.nameOf(groupId),
    plan,
    markets: [],
    setApart: [],
    bulletin: project.groups.bulletin(groupId),
  };
  const positions: number[] = [];
  for (const { position, label: name, error } of results.members()) {
    const found = error === null ? orUnreadable(() => results.summary(MARKET, position)) : { error };
    if ('error' in found) outlook.setApart.push({ name, reason: reasons.get(name) ?? found.error });
    else if (!found.sound)
      outlook.setApart.push({ name, reason: outlookNote('outlook-unsound', { model: found.model }) });
    else {
      outlook.markets.push(found);
      positions.push(position);
    }
  }
  const seriesIds = positions.map((position) => results.member(position).origin?.seriesId ?? 0);
  return {
    outlook: { ...outlook, lastIssue: lastIssueOf(project, groupId, outlook, seriesIds) },
    positions,
    seriesIds,
  };
}

export const outlook: AnalysisKind<OutlookRequest> = {
  async run(whole) {
    const { plan, run, group } = await planned(whole);
    await forEachSeries(run, async (series, { label }) => {
      const behind = periodsBehind(plan, lastOf(series).time);
      const settings = { ...settingsFor(plan, series), horizon: plan.settings.horizon + behind };
      const fit = await run.compute('fit', { series, model: plan.model, settings, group: group({ label }) });
      const sound = fit.fitted.status !== 'failed' && !fit.fitted.degenerate && objectionTo(fit) !== 'implausible';
      return { ...fitMember(series, fit), summary: [MARKET, { ...marketOf(label, series, fit, behind), sound }] };
    });
  },

  members({ results }) {
    const stale = new Set(
      results.get(PLAN)?.setApart.flatMap(({ name, reason }) => (reason.code === 'outlook-stale' ? [name] : [])),
    );
    return results
      .members()
      .map((member) => (stale.has(member.label) ? { ...member, warningCodes: ['stale-series'] } : member));
  },

  present(saved) {
    const assembled = saved.results.members().length > 0 && assemble(saved);
    if (!assembled) return null;
    const { outlook, positions, seriesIds } = assembled;
    const { plan } = outlook;
    const [groupId, digest] = [saved.request.groupId ?? 0, digestOf(outlook)];
    const issuedAs = saved.project.issues.standing(groupId, digest);
    return {
      report: () => outlookReport(outlook, saved.finished),
      document: () => bulletinReport(outlook, issuedAs),
      json() {
        throw new Refusal('An outlook is read one series at a time. Name one.');
      },
      issue(productVersion) {
        if (positions.length === 0) throw new Refusal('No market has a forecast, so there is nothing to issue.');
        const data = positions
          .map((position) => saved.results.series(position))
          .map(({ times, values }) => ({ times, values }));
        return {
          groupId,
          digest,
          period: timeLabel(plan.calendar, plan.origin),
          origin: plan.origin,
          issued: [ISSUED, { ...outlook, seriesIds, productVersion }],
          data: [ISSUED_DATA, data],
        };
      },
      issuedAs,
      settings: settingRows(plan),
    };
  },

  // The fit may have been of monthly means, and may have learnt from the other markets.
  presentMember: (saved, position) => ({ ...presentFit(saved, position), reproducedBy: null }),
};
