import type { MemberName } from '@shared/models/auto';

/** What each member expects, as a phrase. `span` words a number of months, which stand for steps in some series. */
export function memberPhrases(span: (months: number) => string): Record<MemberName, string> {
  return {
    last: 'the last value, unchanged',
    season: 'the latest move carrying on a little, with no growth',
    drift: 'long-run growth',
    recent: `the growth of the last ${span(12)}`,
    cycle: 'a return to the long-run path, at the pace seen before',
    trend: 'a quick return to the long-run trend line',
    path: `a quick return to the path of the last ${span(36)}`,
    level: `a quick return to the level of the last ${span(36)}`,
    swing: `a slow return to the level of the last ${span(12)}`,
    regression: 'what followed similar conditions, by regression',
  };
}

/** The members that expect a shock to fade. */
export const RETURNING: MemberName[] = ['cycle', 'trend', 'path', 'level', 'swing'];
