import { formatRegressor, readRegressor } from '@shared/model/regressor';
import { formatNumber } from '@shared/report/format';
import type { Notation } from '@shared/report/report';
import type { Parameter } from '../engine/family';

/** A coefficient times a factor. Either may be absent. */
export interface Summand {
  /** The parameter's name, and the symbol that stands for it before a fit. */
  coefficient?: { name: string; tex: string };
  factor?: Notation;
  subtract?: boolean;
}

export const notation = (tex: string, plain: string): Notation => ({ tex, plain });

/** Stands for the terms of an order that is still to be searched. */
export const DOTS: Summand = { factor: notation('\\dots', '…') };

/** Joins pieces; a string is the same in both forms. */
export function joined(...pieces: (Notation | string)[]): Notation {
  const form = (key: keyof Notation): string =>
    pieces.map((piece) => (typeof piece === 'string' ? piece : piece[key])).join('');
  return { tex: form('tex'), plain: form('plain') };
}

/** A user's text, such as a column name, which must stay text when typeset. */
export function literal(text: string): Notation {
  const escaped = text
    .replace(/[\\^~]/g, ' ')
    .replace(/[#$%&_{}]/g, '\\$&')
    .replace(/\s+/g, ' ');
  return { tex: `\\text{${escaped}}`, plain: text };
}

/** `e(t-2)` for a lag of 2, `h(t+1)` for a lag of −1, `e(t-q)` for the letter of an order. */
export function lagged(symbol: Notation, lag: number | string): Notation {
  const time = lag === 0 ? 't' : `t-${lag}`.replace('--', '+');
  return { tex: `${symbol.tex}_{${time}}`, plain: `${symbol.plain}(${time})` };
}

/** A regressor's lag is written in its date. */
export function regressorAtDate(text: string): Notation {
  const term = readRegressor(text);
  return lagged(literal(formatRegressor({ ...term, lag: 0 })), term.lag);
}

function numberTex(value: number, digits?: number): string {
  return formatNumber(value, digits).replace(/e\+?(-?\d+)$/, '\\times 10^{$1}');
}

function magnitude({ estimate, se }: Parameter): Notation {
  const tex = numberTex(Math.abs(estimate));
  return {
    tex: Number.isFinite(se) ? `\\underset{(${numberTex(se, 3)})}{${tex}}` : tex,
    plain: formatNumber(Math.abs(estimate)),
  };
}

/** A sum whose coefficients are estimates where `parameters` has them, and symbols otherwise. */
export function sumOf(summands: Summand[], parameters: Parameter[] = []): Notation {
  const pieces = summands.flatMap(({ coefficient, factor, subtract = false }, index) => {
    const fitted = parameters.find(({ name }) => name === coefficient?.name);
    const negative = subtract !== (fitted !== undefined && fitted.estimate < 0);
    const sign = index === 0 ? (negative ? '-' : '') : negative ? ' - ' : ' + ';
    const size = fitted ? magnitude(fitted) : coefficient && notation(coefficient.tex, coefficient.name);
    return [sign, size ?? '', size && factor ? notation('\\,', ' ') : '', factor ?? ''];
  });
  return summands.length > 0 ? joined(...pieces) : joined('0');
}

export function equation(left: Notation, summands: Summand[], parameters?: Parameter[]): Notation {
  return joined(left, ' = ', sumOf(summands, parameters));
}

/** `shock ~ N(0, sigma2)`. */
export function normalShockLaw(shock: Notation, parameters?: Parameter[]): Notation {
  const variance = sumOf([{ coefficient: { name: 'sigma2', tex: '\\sigma^2' } }], parameters);
  return joined(shock, notation(' \\sim N(0,\\ ', ' ~ N(0, '), variance, ')');
}
