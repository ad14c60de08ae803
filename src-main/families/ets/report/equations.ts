import { isDamped, isGrowthRate, isSettled, type EtsForm, type EtsSpec } from '@shared/models/ets';
import type { Notation } from '@shared/report/report';
import type { Parameter } from '../../../engine/family';
import { equation, joined, lagged, normalShockLaw, notation, sumOf } from '../../../report/equation';

const [LEVEL, SLOPE, SEASON, ERROR] = [notation('\\ell', 'l'), ...['b', 'c', 'e'].map((name) => notation(name, name))];
const TIMES = notation('\\,', ' ');

/** The fullest form that a search can choose stands for it. */
function shownForm({ error, trend, season }: EtsSpec): EtsForm {
  return {
    error: error === 'auto' ? 'A' : error,
    trend: trend === 'auto' ? 'Ad' : trend,
    season: season === 'auto' ? 'A' : season,
  };
}

const SEARCH_NOTE = 'The search may drop a part, or make it multiplicative.';

export function etsEquations(spec: EtsSpec, logged: boolean, parameters?: Parameter[]): Notation[] {
  const { error, trend, season } = shownForm(spec);
  const weight = (name: string): { name: string; tex: string } => ({ name, tex: `\\${name}` });
  const [level, slope, cycle, shock] = [lagged(LEVEL, 1), lagged(SLOPE, 1), lagged(SEASON, 's'), lagged(ERROR, 0)];
  const growthRate = isGrowthRate(trend);
  const phi = sumOf([{ coefficient: weight('phi') }], parameters);
  const power = sumOf(
    [{ coefficient: weight('phi') }],
    parameters?.map((each) => ({ ...each, se: NaN })),
  );
  const damped = growthRate
    ? notation(`${slope.tex}^{${power.tex}}`, `${slope.plain}^${power.plain}`)
    : joined(phi, TIMES, slope);
  const growth = isDamped(trend) ? damped : slope;
  const base = trend === 'N' ? level : joined(level, growthRate ? TIMES : ' + ', growth);
  const grouped = trend === 'N' ? base : joined('(', base, ')');
  const forecast = { N: base, A: joined(base, ' + ', cycle), M: joined(grouped, TIMES, cycle) }[season];
  const over = (...divisors: Notation[]): Notation => joined(shock, ...divisors.flatMap((each) => [' / ', each]));
  const bySeason = season === 'M' ? [cycle] : [];
  const update = (state: Notation, from: Notation, name: string, factor: Notation): Notation =>
    equation(lagged(state, 0), [{ factor: from }, { coefficient: weight(name), factor }], parameters);
  const y = lagged(logged ? notation('\\log y', 'log y') : notation('y', 'y'), 0);
  const mean = lagged(notation('m', 'm'), 0);
  return [
    joined(y, ' = ', mean, ' + ', shock, notation(',\\qquad ', ',   '), mean, ' = ', forecast),
    update(LEVEL, base, 'alpha', over(...bySeason)),
    ...(trend === 'N' ? [] : [update(SLOPE, growth, 'beta', over(...bySeason, ...(growthRate ? [level] : [])))]),
    ...(season === 'N' ? [] : [update(SEASON, cycle, 'gamma', over(...(season === 'M' ? [grouped] : [])))]),
    normalShockLaw(over(...(error === 'M' ? [mean] : [])), parameters),
    ...(isSettled(spec) ? [] : [notation(`\\text{${SEARCH_NOTE}}`, SEARCH_NOTE)]),
  ];
}
