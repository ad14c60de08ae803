// The outlook as it would have been issued in each of the past periods. It is labelled as a replay everywhere.

import type { ReplayRequest } from '@shared/analyses/replay';
import { countOfPeriods, seasonalPeriod, timeLabel } from '@shared/calendar';
import { Refusal } from '@shared/refusal';
import { note, tableBlock, type Report } from '@shared/report/report';
import type { Series } from '@shared/series';
import type { FitResult } from '../../engine/evaluation/result';
import { textColumn } from '../../report/wording';
import { storedType } from '../../store/stored-type';
import type { AnalysisKind } from '../kind';
import { forEachSeries, orUnreadable } from '../members';
import { periodsBehind, type OutlookPlan } from '../outlook/engine/plan';
import { PLAN, planned, settingRows, settingsFor } from '../outlook/planned-run';
import { sharedUnit } from '../outlook/report/figures';
import { isKnown, lastOf, type Outcome } from '../record/engine/past-forecast';
import { outcomeJson, outcomeTable, scoreSections, scoresJson } from '../record/report/scores';
import { fitMember, presentFit } from '../saved-fit';

const REPLAYED = storedType<{ unit?: string; outcomes: Outcome[] }>('replayed', 1);

const STEPS = [1, 2, 3, 4, 6, 9, 12, 18];
const LEAST_PERIODS = 6;

const replayedPeriods = ({ calendar }: OutlookPlan): number => Math.max(LEAST_PERIODS, 2 * seasonalPeriod(calendar));

function outcomesOf(name: string, { times, values }: Series, { holdout, settings }: FitResult): Outcome[] {
  return holdout
    .flatMap(({ step, start, median, lower, upper }) =>
      Array.from(median, (_, at): Outcome => {
        const [target, origin] = [start + at, start + at - step];
        const limits = { level: settings.level, median: median[at], lower: lower[at], upper: upper[at] };
        return {
          name,
          origin: times[origin],
          naive: values[origin],
          time: times[target],
          step,
          ...limits,
          actual: values[target],
        };
      }).filter((outcome) => isKnown(outcome) && !Number.isNaN(outcome.median + outcome.naive)),
    )
    .sort((a, b) => a.origin - b.origin || a.step - b.step);
}

function replayReport(group: string, plan: OutlookPlan, outcomes: Outcome[], left: string[][], unit?: string): Report {
  const { calendar, model, origin } = plan;
  const span = `${countOfPeriods(calendar, replayedPeriods(plan))} to ${timeLabel(calendar, origin)}`;
  const [first, ...rest] = scoreSections(outcomes, 'replayed forecast', calendar, unit);
  const label = note(
    `This is a replay, and none of these forecasts was issued. The model, ${model}, was estimated before the ${span}, ` +
      'and each forecast used only the prices before it, though as they have since been revised.',
  );
  const leftOut = { id: 'not-replayed', title: 'Not replayed', columns: ['Market', 'Why'].map(textColumn), rows: left };
  return {
    title: `Replay of the outlook for ${group}`,
    subtitle: `A replay of the ${span}, not a record of issued forecasts`,
    sections: [
      { ...first, title: 'Replay', blocks: first.blocks.toSpliced(1, 0, label) },
      ...rest,
      {
        id: 'forecasts',
        title: 'Replayed forecasts',
        blocks: [tableBlock(outcomeTable('replayed', 'Every replayed forecast', outcomes, calendar, unit))],
      },
      ...(left.length > 0 ? [{ id: leftOut.id, title: leftOut.title, blocks: [tableBlock(leftOut)] }] : []),
    ],
  };
}

export const replay: AnalysisKind<ReplayRequest> = {
  async run(whole) {
    const { plan, run, group } = await planned(whole);
    await forEachSeries(run, async (series, { label }) => {
      const holdout = replayedPeriods(plan) - periodsBehind(plan, lastOf(series).time);
      if (series.values.length < 2 * holdout) {
        throw new Refusal(
          `A replay needs ${countOfPeriods(plan.calendar, 2 * holdout)} of prices, and it has ${series.values.length}.`,
        );
      }
      const steps = STEPS.filter((step) => step <= Math.min(plan.settings.horizon, holdout));
      const settings = {
        ...settingsFor(plan, series),
        holdout,
        horizon: 0,
        backtest: { window: 'fixed' as const, refitEvery: 1, steps },
      };
      const fit = await run.compute('fit', { series, model: plan.model, settings, group: group({ label }) });
      return {
        ...fitMember(series, fit),
        summary: [REPLAYED, { unit: series.unit, outcomes: outcomesOf(label, series, fit) }],
      };
    });
  },

  present({ project, request, results }) {
    const plan = results.get(PLAN);
    const members = results.members().map(({ position, label, error }) => ({
      label,
      ...(error === null ? orUnreadable(() => results.summary(REPLAYED, position)) : { error }),
    }));
    if (!plan || members.length === 0) return null;
    const replayed = members.filter((member) => 'outcomes' in member);
    const outcomes = replayed.flatMap((member) => member.outcomes);
    const left = members.flatMap((member) => ('error' in member ? [[member.label, member.error]] : []));
    const groupId = request.groupId ?? 0;
    const unit = sharedUnit({ markets: replayed, bulletin: project.groups.bulletin(groupId) });
    return {
      report: () => replayReport(project.groups.nameOf(groupId), plan, outcomes, left, unit),
      json: () => ({
        replay: true,
        ...scoresJson(outcomes),
        forecasts: outcomes.map((each) => outcomeJson(each, plan.calendar)),
      }),
      settings: settingRows(plan),
    };
  },

  presentMember: (saved, position) => ({ ...presentFit(saved, position), reproducedBy: null }),
};
