// The series of a group as an outlook, or its replay, takes them.

import type { OutlookSettings } from '@shared/analyses/outlook';
import type { Note } from '@shared/notes';
import { Refusal } from '@shared/refusal';
import { outlineOf, type Series, type SeriesOutline } from '@shared/series';
import type { FitSettings } from '@shared/settings';
import { noteText } from '../../report/note-wording';
import { modelSettings, type Setting } from '../../report/settings';
import { storedType } from '../../store/stored-type';
import { learnFromGroup } from '../group-learning';
import type { Run, Source } from '../kind';
import { isFinerThanMonthly, monthlyMeans } from './engine/monthly';
import { planOutlook, reasonSetApart, type OutlookPlan } from './engine/plan';
import { outlookNote } from './notes';

/** With the markets that are set apart before any is fitted. */
export const PLAN = storedType<OutlookPlan & { setApart: { name: string; reason: Note }[] }>('outlook-plan', 1);

export interface PlannedRun<Request> {
  plan: OutlookPlan;
  /** Over the same group, but daily and weekly series are monthly, and those set apart are refused. */
  run: Run<Request>;
  group: Awaited<ReturnType<typeof learnFromGroup>>;
}

export const settingsFor = ({ settings }: OutlookPlan, { values }: Series): FitSettings => ({
  ...settings,
  log: settings.log ?? !values.some((value) => value <= 0),
});

export function settingRows({ model, settings }: OutlookPlan): Setting[] {
  const logs = settings.log === undefined ? 'where every price is positive' : settings.log ? 'yes' : 'no';
  return modelSettings([model], { ...settings, log: false }, false).map(([name, value]) => [
    name,
    name === 'Logs' ? logs : value,
  ]);
}

export async function planned<Request extends { model?: string; settings: OutlookSettings }>(
  run: Run<Request>,
): Promise<PlannedRun<Request>> {
  const outlines = new Map<string, SeriesOutline>();
  let firstRefusal: Refusal | undefined;
  let resampled = false;
  for (const { label, read } of run.sources) {
    try {
      const series = await read();
      resampled ||= isFinerThanMonthly(series.calendar);
      outlines.set(label, outlineOf(monthlyMeans(series)));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      firstRefusal ??= new Refusal(`No series could be read. ${label}: ${error.message}`, error.hints);
    }
  }
  if (outlines.size === 0) throw firstRefusal;
  const plan = planOutlook([...outlines.values()], run.request.settings, run.request.model);
  if (resampled) plan.reasons.push(outlookNote('outlook-monthly-means'));
  const reasons = new Map([...outlines].map(([name, outline]) => [name, reasonSetApart(plan, outline)]));
  const setApart = [...reasons].flatMap(([name, reason]) => (reason ? [{ name, reason }] : []));
  run.save(() => run.results.put(PLAN, { ...plan, setApart }));
  const sources = run.sources.map((source): Source => {
    const reason = reasons.get(source.label);
    const read = async (): Promise<Series> => {
      if (reason) throw new Refusal(`Set apart. ${noteText(reason)}`);
      return monthlyMeans(await source.read());
    };
    return { ...source, read };
  });
  const group = await learnFromGroup({ ...run, sources }, plan.model, (series) => settingsFor(plan, series));
  return { plan, run: { ...run, sources }, group };
}
