import type { ModelSpec } from '@shared/model/spec';
import type { Notation } from '@shared/report/report';
import type { Parameter } from '../../../engine/family';
import { equation, joined, lagged, notation, sumOf, type Summand } from '../../../report/equation';
import { meanEquations } from '../../../report/mean';
import { svSpecOf } from './common';

const H = notation('h', 'h');
const E = lagged(notation('e', 'e'), 0);
const EPSILON = lagged(notation('\\varepsilon', 'ε'), 0);
const ETA = lagged(notation('\\eta', 'η'), 0);
const XI = lagged(notation('\\xi', 'ξ'), 0);
const Z = lagged(notation('z', 'z'), 0);
const S = lagged(notation('s', 's'), 0);
const AND = notation(',\\quad ', ',  ');
const FOLLOWS = notation(' \\sim ', ' ~ ');

const SYMBOLS = {
  mu_h: '\\mu_h',
  // The mean's autoregression has \phi.
  phi: '\\varphi',
  sigma_eta: '\\sigma_\\eta',
  rho: '\\rho',
  kappa: '\\kappa',
  sigma_up: '\\sigma_{+}',
  sigma_down: '\\sigma_{-}',
  nu: '\\nu',
  omega: '\\omega',
  sigma2_xi: '\\sigma_\\xi^2',
};

const term = (name: keyof typeof SYMBOLS, factor?: Notation): Summand => ({
  coefficient: { name, tex: SYMBOLS[name] },
  factor,
});

export function svEquations(spec: ModelSpec, logged: boolean, parameters?: Parameter[]): Notation[] {
  const { model, method, studentErrors } = svSpecOf(spec);
  const value = (name: keyof typeof SYMBOLS): Notation => sumOf([term(name)], parameters);
  const deviation = joined(
    '(',
    sumOf([{ factor: lagged(H, 0) }, { ...term('mu_h'), subtract: true }], parameters),
    ')',
  );
  const errorLaw = studentErrors
    ? joined('t(', value('nu'), ')', notation('\\text{ with unit variance}', ' with unit variance'))
    : 'N(0, 1)';
  const normalEta = joined(equation(ETA, [term('sigma_eta', Z)], parameters), AND, Z, FOLLOWS, 'N(0, 1)');
  const when = (relation: Notation): Notation => joined(notation('\\text{ if }', ' if '), E, relation, '0');
  const eta = {
    sv: [normalEta],
    svl: [
      joined(
        notation('\\operatorname{sd}', 'sd '),
        ETA,
        ' = ',
        value('sigma_eta'),
        AND,
        notation('\\operatorname{corr}', 'corr'),
        '(',
        EPSILON,
        ', ',
        ETA,
        ') = ',
        value('rho'),
      ),
    ],
    svt: [
      joined(
        equation(ETA, [term('kappa', EPSILON), { factor: joined(S, ' ', Z) }], parameters),
        AND,
        Z,
        FOLLOWS,
        'N(0, 1)',
      ),
      joined(
        S,
        ' = ',
        value('sigma_up'),
        when(notation(' \\ge ', ' ≥ ')),
        AND,
        value('sigma_down'),
        when(joined(' < ')),
      ),
    ],
  }[model];
  const measurement = joined(
    equation(notation('\\log e_t^2', 'log e(t)²'), [term('omega'), { factor: deviation }, { factor: XI }], parameters),
    AND,
    notation('\\operatorname{Var}', 'Var '),
    XI,
    ' = ',
    value('sigma2_xi'),
  );
  return [
    ...meanEquations(spec, logged, parameters),
    joined(E, ' = ', notation('\\exp(h_t / 2)\\,', 'exp(h(t)/2) '), EPSILON, AND, EPSILON, FOLLOWS, errorLaw),
    equation(lagged(H, -1), [term('mu_h'), term('phi', deviation), { factor: ETA }], parameters),
    ...eta,
    ...(method === 'qml' ? [measurement] : []),
  ];
}
