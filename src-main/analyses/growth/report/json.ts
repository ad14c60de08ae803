import { timeToJson, type Calendar } from '@shared/calendar';
import type { JsonObject } from '@shared/commands';
import { withNulls } from '../../../report/json';
import type { Growth, Stretch } from '../engine/analyse';
import { bestCurve } from '../engine/curves';
import type { Line } from '../engine/line';
import { changeOf, rateOf } from './rates';

const NO_TEST = { se: NaN, t: NaN, pValue: NaN, lower: NaN, upper: NaN };
const NO_LINE = { slope: NaN, rSquared: NaN, autocorrelation: NaN, ordinary: NO_TEST, adjusted: NO_TEST } as Line;

function stretchJson({ from, to, n, mean, linear, compound, instability }: Stretch, calendar: Calendar): JsonObject {
  const isDated = calendar.frequency !== 'none';
  const line = compound ?? NO_LINE;
  const [{ percent, ...ordinary }, { se, t, pValue, lower, upper }] = [
    rateOf(line, 'ordinary', calendar),
    rateOf(line, 'adjusted', calendar),
  ];
  const straight = linear ?? NO_LINE;
  return {
    from: timeToJson(calendar, from),
    to: timeToJson(calendar, to),
    n,
    mean,
    compound: {
      percentPerYear: isDated ? percent : null,
      percentPerPeriod: 100 * Math.expm1(line.slope),
      ...ordinary,
      rSquared: line.rSquared,
      adjusted: { se, t, pValue, lower, upper, autocorrelation: line.autocorrelation },
    },
    linear: {
      changePerYear: isDated ? changeOf(straight.slope, calendar) : null,
      changePerPeriod: straight.slope,
      t: straight.ordinary.t,
      pValue: straight.ordinary.pValue,
      rSquared: straight.rSquared,
    },
    instability,
  };
}

export function growthJson(growth: Growth): JsonObject {
  const { calendar, whole, subPeriods, chow, curves, sen, breaks } = growth;
  const dateOf = (time: number): string | number | null => (Number.isNaN(time) ? null : timeToJson(calendar, time));
  const { time, ...pettitt } = growth.pettitt;
  const warnings = [...growth.warnings, ...(breaks?.warnings ?? [])];
  return withNulls({
    ...stretchJson(whole, calendar),
    subPeriods: subPeriods.map((part) => part && stretchJson(part, calendar)),
    chow,
    trends: curves,
    bestTrend: bestCurve(curves)?.form ?? null,
    mannKendall: { ...growth.mannKendall, corrected: growth.corrected },
    senSlope: sen.slope,
    senLimits: { lower: sen.lower, upper: sen.upper },
    pettitt: { ...pettitt, date: dateOf(time) },
    breaks: breaks?.regimes.slice(1).map(({ from }) => ({ date: dateOf(from) })) ?? [],
    breakSearch: breaks && {
      kind: breaks.kind,
      log: breaks.log,
      candidates: breaks.candidates.map(({ times, ...fit }) => ({ dates: times.map(dateOf), ...fit })),
      regimes: breaks.regimes.map((regime) => stretchJson(regime, calendar)),
    },
    warnings,
    warningCodes: warnings.map(({ code }) => code),
  }) as JsonObject;
}
