import { hasConstant, type ModelSpec } from '@shared/model/spec';
import type { Notation } from '@shared/report/report';
import type { Parameter } from '../../../engine/family';
import { firstStageMean } from '../../arima/engine/mean-stage';
import { mixtureSpecOf, structureOfSpec } from '../engine/spec';
import { hasArchTerms, type Block, type Orders } from '../engine/structure';
import { equation, joined, lagged, notation, sumOf, type Summand } from '../../../report/equation';
import { meanEquations } from '../../../report/mean';

const E = notation('e', 'e');
const FOLLOWS = notation(' \\sim ', ' ~ ');

/** `m2(t-1)`: a quantity of one component, some periods ago. */
function own(symbol: string, label: number | string, lag: number | string): Notation {
  const time = lag === 0 ? 't' : `t-${lag}`;
  return notation(`${symbol}_{${label},${time}}`, `${symbol}${label}(${time})`);
}

const deviation = (label: number | string): Notation => notation(`s_{${label}}`, `s${label}`);

function normal(label: number | string, arch: boolean): Notation {
  const variance = arch ? own('h', label, 0) : joined(deviation(label), notation('^2', '²'));
  return joined('N(', own('m', label, 0), ', ', variance, ')');
}

function squaredError(label: number | string, lag: number | string): Notation {
  return joined('(', notation(`e_{t-${lag}}`, `e(t-${lag})`), ' - ', own('m', label, lag), ')', notation('^2', '²'));
}

function componentEquation(model: Orders['model'], block: Block, names: string[], parameters?: Parameter[]): Notation {
  const { label, intercept, lags, meanAt, varianceAt, arch, garch, end } = block;
  const mean: Summand[] = [
    ...(intercept ? [{ coefficient: { name: names[meanAt], tex: `c_{${label}}` } }] : []),
    ...lags.map((lag, j) => ({
      coefficient: {
        name: names[meanAt + Number(intercept) + j],
        tex: model === 'gmtd' && label > 0 ? `\\phi_{${label}}` : `\\phi_{${label},${lag}}`,
      },
      factor: lagged(E, lag),
    })),
  ];
  const variance = names.slice(varianceAt, varianceAt + 1 + arch).map((name, lag): Summand => {
    const tex = hasArchTerms(model) ? `\\beta_{${label},${lag}}` : `\\sigma_{${label}}`;
    return { coefficient: { name, tex }, factor: lag > 0 ? squaredError(label, lag) : undefined };
  });
  if (garch)
    variance.push({ coefficient: { name: names[end - 1], tex: `\\gamma_{${label},1}` }, factor: own('h', label, 1) });
  const left = hasArchTerms(model) ? own('h', label, 0) : deviation(label);
  return joined(
    equation(own('m', label, 0), mean, parameters),
    notation(',\\qquad ', ',   '),
    equation(left, variance, parameters),
  );
}

/** While the number of components and their orders are still to be searched. */
function generalEquations(model: Orders['model'], intercepts: boolean): Notation[] {
  const over = (index: string): Notation => notation(`\\textstyle\\sum_{${index}} `, `Σ${index} `);
  const lags = joined(over('j'), notation('\\phi_{k,j}\\,e_{t-j}', 'phik_j e(t-j)'));
  const law = joined(lagged(E, 0), FOLLOWS, over('k'), notation('w_k\\,', 'wk '), normal('k', hasArchTerms(model)));
  if (model === 'gmtd') {
    return [
      law,
      joined(own('m', 0, 0), ' = ', over('j'), notation('\\phi_{0,j}\\,e_{t-j}', 'phi0_j e(t-j)')),
      joined(own('m', 'k', 0), ' = ', notation('\\phi_k\\,e_{t-k}', 'phik e(t-k)')),
    ];
  }
  const arch = joined(notation('\\beta_{k,0} + ', 'betak_0 + '), over('j'), notation('\\beta_{k,j}\\,', 'betak_j '));
  const garch = model === 'mar-garch' ? joined(notation(' + \\gamma_{k,1}\\,', ' + gammak_1 '), own('h', 'k', 1)) : '';
  return [
    law,
    joined(own('m', 'k', 0), ' = ', intercepts ? notation('c_k + ', 'ck + ') : '', lags),
    ...(hasArchTerms(model) ? [joined(own('h', 'k', 0), ' = ', arch, squaredError('k', 'j'), garch)] : []),
  ];
}

export function mixtureEquations(spec: ModelSpec, logged: boolean, parameters?: Parameter[]): Notation[] {
  const composed = mixtureSpecOf(spec);
  const { mean, variance } = composed;
  const first = meanEquations({ ...composed, mean: firstStageMean(mean) }, logged, parameters);
  if (variance.orders === 'auto') return [...first, ...generalEquations(variance.model, hasConstant(mean))];
  const { blocks, names } = structureOfSpec(spec);
  const terms = blocks.map(({ label, weightAt }) => ({
    coefficient: { name: names[weightAt], tex: `w_{${label}}` },
    factor: normal(label, hasArchTerms(variance.model)),
  }));
  return [
    ...first,
    joined(lagged(E, 0), FOLLOWS, sumOf(terms, parameters)),
    ...blocks.map((block) => componentEquation(variance.model, block, names, parameters)),
  ];
}
