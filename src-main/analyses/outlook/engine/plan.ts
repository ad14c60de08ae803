// What an outlook chooses for itself: its last month, its settings, and which markets it sets apart.

import { OUTLOOK_LEVEL, OUTLOOK_MODEL, type OutlookSettings } from '@shared/analyses/outlook';
import { civilDate, isoDate, dayNumber, nextTime, seasonalPeriod, timeLabel, type Calendar } from '@shared/calendar';
import type { Note } from '@shared/notes';
import { Refusal } from '@shared/refusal';
import type { SeriesOutline } from '@shared/series';
import { DEFAULT_FIT_SETTINGS, type FitSettings } from '@shared/settings';
import { typedSpan } from '@shared/typed-dates';
import { groupEnd, trails } from '../../../engine/series/stale';
import { outlookNote } from '../notes';

export interface OutlookPlan {
  model: string;
  calendar: Calendar;
  /** The last period with prices. The outlook is for the `horizon` periods after it. */
  origin: number;
  /** Without `log`, each series is logged if it can be. */
  settings: Omit<FitSettings, 'log'> & { log?: boolean };
  reasons: Note[];
}

const LEAST_HORIZON = 3;

function commonestCalendar(outlines: SeriesOutline[]): Calendar {
  const kinds = [...Map.groupBy(outlines, ({ calendar }) => calendar.frequency).values()];
  return kinds.reduce((most, kind) => (kind.length > most.length ? kind : most))[0].calendar;
}

/** A harvest that is over stands for the same months of the next year, so that one outlook serves year after year. */
function comingWindow(typed: NonNullable<FitSettings['average']>, calendar: Calendar, origin: number): typeof typed {
  const span = typedSpan(typed, calendar);
  const later = (time: number, years: number): number => {
    const { year, month } = civilDate(time);
    return dayNumber(year + years, month, 1);
  };
  let years = 0;
  while (later(span.to, years) < nextTime(calendar, origin)) years += 1;
  return years === 0 ? typed : { from: isoDate(later(span.from, years)), to: isoDate(later(span.to, years)) };
}

/** `outlines` are of the series that can be read, as monthly means where they were finer. */
export function planOutlook(
  outlines: SeriesOutline[],
  asked: OutlookSettings,
  model: string = OUTLOOK_MODEL,
): OutlookPlan {
  const calendar = commonestCalendar(outlines);
  if (calendar.frequency === 'none') {
    throw new Refusal('An outlook needs dates, and these series have none. Choose the column of dates.');
  }
  const lasts = outlines.filter((each) => each.calendar.frequency === calendar.frequency).map(({ last }) => last);
  const end = groupEnd(lasts);
  const origin = lasts.filter((last) => !trails(calendar, end, last)).reduce((a, b) => Math.max(a, b));
  const given = Object.fromEntries(Object.entries(asked).filter(([, value]) => value !== undefined));
  const settings: OutlookPlan['settings'] = {
    holdout: 0,
    seed: DEFAULT_FIT_SETTINGS.seed,
    horizon: Math.max(LEAST_HORIZON, seasonalPeriod(calendar)),
    level: OUTLOOK_LEVEL,
    ...(asked.threshold !== undefined && { direction: 'below' }),
    ...given,
    ...(asked.average && { average: comingWindow(asked.average, calendar, origin) }),
  };
  return {
    model,
    calendar,
    origin,
    settings,
    reasons: settings.average === asked.average ? [] : [outlookNote('outlook-window-moved')],
  };
}

/** Why a series has no place in the outlook, or null if it has one. */
export function reasonSetApart({ calendar, origin }: OutlookPlan, outline: SeriesOutline): Note | null {
  const [last, others] = [timeLabel(outline.calendar, outline.last), timeLabel(calendar, origin)];
  if (outline.calendar.frequency !== calendar.frequency) {
    return outlookNote('outlook-other-frequency', { own: outline.calendar.frequency, others: calendar.frequency });
  }
  if (outline.last > origin) return outlookNote('outlook-runs-ahead', { last, others });
  return trails(calendar, outline.last, origin) ? outlookNote('outlook-stale', { last }) : null;
}

/** The periods by which a series is behind the outlook. Its forecast has that many more steps. */
export function periodsBehind({ calendar, origin }: OutlookPlan, last: number): number {
  let count = 0;
  for (let time = last; time < origin; time = nextTime(calendar, time)) count += 1;
  return count;
}
