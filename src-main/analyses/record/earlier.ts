// An analysis that is rolled or refitted keeps what it forecast before, and shows that against the new prices.

import { paragraph, tableBlock, type Section } from '@shared/report/report';
import type { Member } from '@shared/project';
import type { Results } from '../../store/results';
import { storedType } from '../../store/stored-type';
import type { Run } from '../kind';
import { orUnreadable } from '../members';
import { savedFit } from '../saved-fit';
import {
  continues,
  isKnown,
  keptForecast,
  lastOf,
  outcomesOf,
  valueAt,
  type Observed,
  type PastForecast,
} from './engine/past-forecast';
import { outcomeJson, outcomeTable, scoreSentence } from './report/scores';

interface Earlier {
  forecast: PastForecast;
  /** The prices at its dates, as far as they were known when the analysis was last updated. */
  followed: Observed;
}

const EARLIER = storedType<Earlier[]>('earlier-forecasts', 1);

const MOST_KEPT = 12;
const RECENT_OBSERVATIONS = 12;

/** `members` are those of the analysis being replaced, with the one that it led with first. */
export async function keepEarlierForecasts(run: Run<unknown>, members: Member[], onGroup: boolean): Promise<void> {
  const { earlier, results, sources } = run;
  if (!earlier) return;
  const fitted = members.filter(({ error }) => error === null);
  const latest = (onGroup ? fitted : fitted.slice(0, 1)).flatMap(({ position, label }) => {
    const found = orUnreadable(() => savedFit(earlier, position));
    if ('error' in found || found.fit.settings.horizon === 0) return [];
    return [keptForecast(onGroup ? label : '', found.series, found.fit, RECENT_OBSERVATIONS)];
  });
  const stored = orUnreadable(() => earlier.get(EARLIER) ?? []);
  const added = latest.map((forecast) => ({ forecast, followed: forecast.recent }));
  const byName = Map.groupBy([...('error' in stored ? [] : stored), ...added], ({ forecast }) => forecast.name);

  const kept: Earlier[] = [];
  for (const source of sources) {
    const all = byName.get(onGroup ? source.label : '');
    if (!all) continue;
    // Of several forecasts from one date, such as a roll and then a refit, the last stood when the next price came.
    const standing = [...new Map(all.map((each) => [lastOf(each.forecast.recent).time, each])).values()];
    // A series that cannot be read this time keeps its forecasts as they were.
    const series = await source.read().catch(() => undefined);
    const own = standing.filter(({ forecast }) => !series || continues(forecast, series));
    for (const { forecast, followed } of own.slice(-MOST_KEPT)) {
      const { times } = forecast;
      kept.push({ forecast, followed: { times, values: times.map((time) => valueAt(series ?? followed, time)) } });
    }
  }
  if (kept.length > 0) run.save(() => results.put(EARLIER, kept));
}

/** Of one series of a group, or of all that the analysis has. */
function earlierOf(results: Results, name?: string): Earlier[] {
  return (results.get(EARLIER) ?? []).filter(({ forecast }) => name === undefined || forecast.name === name);
}

export function earlierSections(results: Results, name?: string): Section[] {
  const kept = earlierOf(results, name);
  if (kept.length === 0) return [];
  const { calendar, unit } = kept[0].forecast;
  const all = kept.flatMap(({ forecast, followed }) => outcomesOf(forecast, followed));
  const known = all.filter(isKnown);
  const sharedUnit = kept.every(({ forecast }) => forecast.unit === unit) ? unit : undefined;
  const blocks = [
    paragraph(scoreSentence(all, 'earlier forecast')),
    ...(known.length > 0
      ? [
          tableBlock(
            outcomeTable('earlier', 'Earlier forecasts, and the prices that followed', known, calendar, sharedUnit),
          ),
        ]
      : []),
    tableBlock({ ...outcomeTable('earlier-all', 'Every earlier forecast', all, calendar, sharedUnit), detail: true }),
  ];
  return [{ id: 'earlier', title: 'Earlier forecasts', blocks }];
}

export function earlierJson(results: Results, name?: string): { earlier?: object[] } {
  const earlier = earlierOf(results, name).flatMap(({ forecast, followed }) =>
    outcomesOf(forecast, followed).map((outcome) => outcomeJson(outcome, forecast.calendar)),
  );
  return earlier.length > 0 ? { earlier } : {};
}
