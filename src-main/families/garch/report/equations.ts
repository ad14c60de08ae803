import type { ComposedSpec, ErrorLawName } from '@shared/model/spec';
import { memoryName, type GarchSpec } from '@shared/models/garch';
import { formatNumber } from '@shared/report/format';
import type { Notation } from '@shared/report/report';
import type { Parameter } from '../../../engine/family';
import {
  DOTS,
  equation,
  joined,
  lagged,
  literal,
  notation,
  regressorAtDate,
  sumOf,
  type Summand,
} from '../../../report/equation';

/** A lag, or the letter of an order that is still to be searched. */
type Lag = number | 'q' | 'p';

const Z = notation('z', 'z');

const at = (tex: string, plain: string, lag: Lag): Notation => lagged(notation(tex, plain), lag);

const coefficient = (name: string, lag: Lag): Summand['coefficient'] => ({
  name: `${name}${lag}`,
  tex: `\\${name}_{${lag}}`,
});

/** The estimate of a parameter that is not a coefficient, or its symbol before a fit. */
function valueOf(name: string, tex: string, parameters?: Parameter[]): Notation {
  const fitted = parameters?.find((each) => each.name === name);
  return fitted ? joined(formatNumber(fitted.estimate)) : notation(tex, name);
}

function stateAt({ model }: GarchSpec, lag: Lag, parameters?: Parameter[]): Notation {
  if (model === 'egarch') return at('\\log\\sigma^2', 'log sigma²', lag);
  if (model !== 'aparch') return at('\\sigma^2', 'sigma²', lag);
  const delta = valueOf('delta', '\\delta', parameters);
  return joined(at('\\sigma', 'sigma', lag), notation(`^{${delta.tex}}`, `^${delta.plain}`));
}

function newsAt({ model }: GarchSpec, lag: Lag, parameters?: Parameter[]): Summand[] {
  const [alpha, gamma] = [coefficient('alpha', lag), coefficient('gamma', lag)];
  const [shock, square, z] = [at('e', 'e', lag), at('e^2', 'e²', lag), at('z', 'z', lag)];
  switch (model) {
    case 'gjr':
      return [
        { coefficient: alpha, factor: square },
        { coefficient: gamma, factor: joined('[', shock, ' < 0]', notation('\\,', ' '), square) },
      ];
    case 'egarch':
      return [
        { coefficient: alpha, factor: joined('(|', z, '| - ', notation('\\mathrm{E}|z|', 'E|z|'), ')') },
        { coefficient: gamma, factor: z },
      ];
    case 'aparch': {
      const delta = valueOf('delta', '\\delta', parameters);
      const inner = sumOf(
        [{ factor: joined('|', shock, '|') }, { coefficient: gamma, factor: shock, subtract: true }],
        parameters,
      );
      return [{ coefficient: alpha, factor: joined('(', inner, ')', notation(`^{${delta.tex}}`, `^${delta.plain}`)) }];
    }
    default:
      return [{ coefficient: alpha, factor: square }];
  }
}

/** The polynomial in B that a FIGARCH applies to e². Orders that are to be searched are written at their largest. */
function fractionalNews({ q, p }: { q: number; p: number }, memory: string, parameters?: Parameter[]): Summand {
  const lessOneLag = (name: string, order: number): Notation =>
    sumOf(
      [{ factor: joined('1') }, { coefficient: coefficient(name, 1), factor: joined('B'), subtract: true }].slice(
        0,
        order + 1,
      ),
      parameters,
    );
  const d = valueOf(memory, memory === 'd' ? 'd' : 'd_v', parameters);
  const difference = joined(
    q > 0 ? joined('(', lessOneLag('phi', q), ')') : '',
    '(1 - B)',
    notation(`^{${d.tex}}`, `^${d.plain}`),
  );
  return {
    factor: joined('[', lessOneLag('beta', p), ' - ', difference, ']', notation('\\,', ' '), at('e^2', 'e²', 0)),
  };
}

function varianceEquation(variance: GarchSpec, memory: string, parameters?: Parameter[]): Notation {
  const { model, regressors } = variance;
  const orders = model === 'figarch' && variance.orders === 'auto' ? { q: 1, p: 1 } : variance.orders;
  const over = (letter: 'q' | 'p', terms: (lag: Lag) => Summand[]): Summand[] => {
    if (orders !== 'auto') return Array.from({ length: orders[letter] }, (_, i) => terms(i + 1)).flat();
    return model === 'arch' && letter === 'p' ? [] : [...terms(1), DOTS, ...terms(letter)];
  };
  const past = over('p', (lag) => [
    { coefficient: coefficient('beta', lag), factor: stateAt(variance, lag, parameters) },
  ]);
  const summands = [
    { coefficient: { name: 'omega', tex: '\\omega' } },
    ...(model === 'figarch' && orders !== 'auto'
      ? [...past, fractionalNews(orders, memory, parameters)]
      : [...over('q', (lag) => newsAt(variance, lag, parameters)), ...past]),
    ...regressors.map((column, k) => ({
      coefficient: { name: `vx_${column}`, tex: `w_{${k + 1}}` },
      factor: regressorAtDate(column),
    })),
  ];
  return equation(stateAt(variance, 0, parameters), summands, parameters);
}

function lawOfZ(errors: ErrorLawName, parameters?: Parameter[]): Notation {
  if (errors === 'normal') return joined('N(0, 1)');
  const name = { t: 't', ged: 'GED', skewt: 'skewed t' }[errors];
  const skew = errors === 'skewt' ? [', ', valueOf('skew', '\\text{skew}', parameters)] : [];
  return joined(literal(name), '(', valueOf('nu', '\\nu', parameters), ...skew, ')', literal(' with unit variance'));
}

/** The law of the shock e(t), then its variance. */
export function varianceEquations({ mean, variance, errors }: ComposedSpec, parameters?: Parameter[]): Notation[] {
  const varies = variance.family === 'garch';
  const sigma = notation('\\sigma', 'sigma');
  const shock = joined(
    at('e', 'e', 0),
    ' = ',
    varies ? lagged(sigma, 0) : sigma,
    notation('\\,', ' '),
    lagged(Z, 0),
    notation(',\\quad ', ',  '),
    lagged(Z, 0),
    notation(' \\sim ', ' ~ '),
    lawOfZ(errors, parameters),
  );
  if (!varies) {
    const level = equation(
      notation('\\sigma^2', 'sigma²'),
      [{ coefficient: { name: 'sigma2', tex: '\\sigma^2' } }],
      parameters,
    );
    return parameters ? [shock, level] : [shock];
  }
  const integrated = notation('\\textstyle\\sum\\alpha_i + \\sum\\beta_j = 1', 'Σ alpha + Σ beta = 1');
  return [
    shock,
    varianceEquation(variance, memoryName(mean), parameters),
    ...(variance.model === 'igarch' ? [integrated] : []),
  ];
}
