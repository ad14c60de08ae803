import type { StructuralSpec } from '@shared/models/structural';
import type { Notation } from '@shared/report/report';
import type { Parameter } from '../../../engine/family';
import { equation, joined, lagged, notation, regressorAtDate, sumOf, type Summand } from '../../../report/equation';
import { regressionSummands } from '../../../report/mean';
import { driftName } from '../engine/design';

const LEVEL = notation('\\mu', 'level');
const SLOPE = notation('\\beta', 'slope');
const SEASON = notation('\\gamma', 'season');
const CYCLE = notation('\\psi', 'cycle');
const IRREGULAR = notation('\\varepsilon', 'e');
const AND = notation(',\\quad ', ', ');

const now = (symbol: Notation): Summand => ({ factor: lagged(symbol, 0) });

function law(shock: Notation, name: string, parameters?: Parameter[]): Notation {
  const variance = sumOf([{ coefficient: { name, tex: `\\sigma^2_{${shock.tex}}` } }], parameters);
  return joined(lagged(shock, 0), notation(' \\sim ', ' ~ '), 'N(0, ', variance, ')');
}

function randomWalk(
  state: Notation,
  shock: Notation,
  name: string,
  parameters?: Parameter[],
  drift?: Notation,
): Notation {
  const terms = [state, ...(drift ? [drift] : []), shock].map(now);
  return joined(equation(lagged(state, -1), terms), AND, law(shock, name, parameters));
}

function seasonEquation(parameters?: Parameter[]): Notation {
  const waves = notation(
    '\\Sigma_j (a_{j,t} \\sin\\tfrac{2\\pi j t}{s} + b_{j,t} \\cos\\tfrac{2\\pi j t}{s})',
    'Σ aj(t) sin(2πjt/s) + bj(t) cos(2πjt/s)',
  );
  const variance = sumOf([{ coefficient: { name: 'sigma2_season', tex: '\\sigma^2_{\\omega}' } }], parameters);
  const steps = notation('\\Delta a_{j,t},\\, \\Delta b_{j,t} \\sim ', 'Δaj(t), Δbj(t) ~ ');
  return joined(lagged(SEASON, 0), ' = ', waves, AND, steps, 'N(0, ', variance, ')');
}

function cycleEquations(parameters?: Parameter[]): Notation[] {
  const value = (symbol: Notation, name: string): Notation[] =>
    parameters ? [AND, equation(symbol, [{ coefficient: { name, tex: symbol.tex } }], parameters)] : [];
  const turn = (own: string, sign: string, other: string): Notation =>
    notation(
      `\\psi${own}_{t+1} = \\rho\\,(\\psi${own}_{t} \\cos\\tfrac{2\\pi}{P} ${sign} \\psi${other}_{t} \\sin\\tfrac{2\\pi}{P}) + \\kappa${own}_{t}`,
      `cycle${own}(t+1) = ρ (cycle${own}(t) cos(2π/P) ${sign} cycle${other}(t) sin(2π/P)) + kappa${own}(t)`.replaceAll(
        '^{*}',
        '*',
      ),
    );
  return [
    turn('', '+', '^{*}'),
    turn('^{*}', '-', ''),
    joined(
      notation('\\kappa^{*}_{t},\\, ', 'kappa*(t), '),
      law(notation('\\kappa', 'kappa'), 'sigma2_cycle', parameters),
      ...value(notation('\\rho', 'ρ'), 'cycle_damping'),
      ...value(notation('P', 'P'), 'cycle_period'),
    ),
  ];
}

export function structuralEquations(
  { components, drifting, mean }: StructuralSpec,
  logged: boolean,
  parameters?: Parameter[],
): Notation[] {
  const [slope, season, cycle] = (['slope', 'season', 'cycle'] as const).map((name) => components.includes(name));
  const numbered = (letter: string, k: number): Notation => notation(`\\${letter}^{(${k + 1})}`, `${letter}${k + 1}`);
  const fixed = { ...mean, noConstant: true, ...(season && { harmonics: 0, search: [] }) };
  const terms = [
    ...[LEVEL, ...(season ? [SEASON] : []), ...(cycle ? [CYCLE] : [])].map(now),
    ...drifting.map((column, k) => ({
      factor: joined(lagged(numbered('delta', k), 0), notation('\\,', ' '), regressorAtDate(column)),
    })),
    ...regressionSummands(fixed, parameters),
    now(IRREGULAR),
  ];
  const series = joined(logged ? notation('\\log ', 'log ') : '', lagged(notation('y', 'y'), 0));
  return [
    joined(equation(series, terms, parameters), AND, law(IRREGULAR, 'sigma2', parameters)),
    randomWalk(LEVEL, notation('\\eta', 'eta'), 'sigma2_level', parameters, slope ? SLOPE : undefined),
    ...(slope ? [randomWalk(SLOPE, notation('\\zeta', 'zeta'), 'sigma2_slope', parameters)] : []),
    ...(season ? [seasonEquation(parameters)] : []),
    ...(cycle ? cycleEquations(parameters) : []),
    ...drifting.map((column, k) => randomWalk(numbered('delta', k), numbered('nu', k), driftName(column), parameters)),
  ];
}
