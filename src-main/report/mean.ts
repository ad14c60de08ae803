// The equations and prose of the mean that every family shares.

import { meanParameterName } from '@shared/model/regressor';
import { hasConstant, meanOf, type MeanSpec, type ModelSpec } from '@shared/model/spec';
import { formatNumber } from '@shared/report/format';
import type { Notation } from '@shared/report/report';
import { listed } from '@shared/report/text';
import type { Parameter } from '../engine/family';
import { lagsUpTo } from '../engine/math/polynomial';
import { hasTrend } from '../engine/mean/design';
import { DOTS, equation, joined, lagged, notation, regressorAtDate, sumOf, type Summand } from './equation';

const Y = notation('y', 'y');
const U = notation('u', 'u');
const E = notation('e', 'e');
const SIGMA = notation('\\sigma', 'sigma');
const SYMBOLS = { ar: '\\phi', ma: '\\theta', sar: '\\Phi', sma: '\\Theta' };

const periodOf = (mean: MeanSpec): string => String(mean.seasonal?.period ?? 's');

function coefficient(prefix: keyof typeof SYMBOLS, index: number | string): Summand['coefficient'] {
  return { name: `${prefix}${index}`, tex: `${SYMBOLS[prefix]}_{${index}}` };
}

function differenced(mean: MeanSpec, series: Notation): Notation {
  const operator = (order: number | string, lag: string): Notation[] => {
    if (order === 0) return [];
    const [texPower, plainPower] = order === 1 ? ['', ''] : [`^{${order}}`, `^${order}`];
    return [notation(`\\Delta${lag && `_{${lag}}`}${texPower} `, `Δ${lag}${plainPower} `)];
  };
  const d = mean.search.includes('d') ? 'd' : mean.d;
  return joined(...operator(d, ''), ...operator(mean.seasonal?.d ?? 0, periodOf(mean)), series);
}

function harmonicSummands(mean: MeanSpec, parameters?: Parameter[]): Summand[] {
  const period = periodOf(mean);
  const wave = (name: 'sin' | 'cos', k: number | string): Summand => {
    const turns = typeof k === 'number' ? String(2 * k) : `2${k}`;
    return {
      coefficient: { name: `${name}${k}`, tex: `${name === 'sin' ? 'a' : 'b'}_{${k}}` },
      factor: differenced(
        mean,
        notation(`\\${name}\\tfrac{${turns}\\pi t}{${period}}`, `${name}(${turns}πt/${period})`),
      ),
    };
  };
  if (mean.search.includes('harmonics')) return [wave('sin', 1), DOTS, wave('cos', 'K')];
  // The last sine of an even period is zero at every date, and has no parameter.
  return lagsUpTo(mean.harmonics)
    .flatMap((k) => [wave('sin', k), wave('cos', k)])
    .filter((summand) => !parameters || parameters.some(({ name }) => name === summand.coefficient?.name));
}

export function regressionSummands(mean: MeanSpec, parameters?: Parameter[]): Summand[] {
  return [
    ...(hasConstant(mean) ? [{ coefficient: { name: 'mu', tex: '\\mu' } }] : []),
    ...(hasTrend(mean) ? [{ coefficient: { name: 'trend', tex: '\\tau' }, factor: notation('t', 't') }] : []),
    ...harmonicSummands(mean, parameters),
    ...mean.regressors.map((column, k) => ({
      coefficient: { name: meanParameterName(column), tex: `c_{${k + 1}}` },
      factor: differenced(mean, regressorAtDate(column)),
    })),
    ...(mean.inMean ? [{ coefficient: { name: 'lambda', tex: '\\lambda' }, factor: lagged(SIGMA, 0) }] : []),
  ];
}

/** The lags of one ordinary factor; a searched order is written with its letter. */
function lagSummands(mean: MeanSpec, prefix: 'ar' | 'ma', at: (lag: number | string) => Notation): Summand[] {
  const letter = prefix === 'ar' ? 'p' : 'q';
  const term = (lag: number | string): Summand => ({ coefficient: coefficient(prefix, lag), factor: at(lag) });
  if (!mean.search.includes(letter)) return lagsUpTo(mean[letter]).map(term);
  return [term(1), DOTS, term(letter)];
}

const backshift = (power: number | string): Notation =>
  power === 1 ? notation('B', 'B') : notation(`B^{${power}}`, `B^${power}`);

/** A seasonal or fractional model reads best as a product of factors in the lag operator. */
function factoredArma(mean: MeanSpec, parameters?: Parameter[]): Notation {
  const period = mean.seasonal?.period;
  const side = (prefix: 'ar' | 'ma', seasonalOrder: number, series: Notation): Notation => {
    const seasonal = lagsUpTo(seasonalOrder).map((k) => ({
      coefficient: coefficient(`s${prefix}`, k),
      factor: backshift(period ? k * period : `${k === 1 ? '' : k}s`),
    }));
    const factors = [lagSummands(mean, prefix, backshift), seasonal]
      .filter((terms) => terms.length > 0)
      .map((terms) => [{ factor: joined('1') }, ...terms.map((term) => ({ ...term, subtract: prefix === 'ar' }))])
      .map((terms) => joined('(', sumOf(terms, parameters), ')'));
    return joined(...factors, factors.length > 0 ? notation('\\,', ' ') : '', lagged(series, 0));
  };
  const fitted = parameters?.find(({ name }) => name === 'd');
  const d = fitted ? formatNumber(fitted.estimate) : 'd';
  const memory = mean.fractional ? notation(`(1 - B)^{${d}}\\,`, `(1 - B)^${d} `) : '';
  return joined(memory, side('ar', mean.seasonal?.p ?? 0, U), ' = ', side('ma', mean.seasonal?.q ?? 0, E));
}

function armaEquation(mean: MeanSpec, parameters?: Parameter[]): Notation | null {
  if (mean.fractional || (mean.seasonal && mean.seasonal.p + mean.seasonal.q > 0))
    return factoredArma(mean, parameters);
  const at = (series: Notation) => (lag: number | string) => lagged(series, lag);
  const [ar, ma] = [lagSummands(mean, 'ar', at(U)), lagSummands(mean, 'ma', at(E))];
  if (ar.length + ma.length === 0) return null;
  return equation(lagged(U, 0), [...ar, { factor: lagged(E, 0) }, ...ma], parameters);
}

/** One or two equations that lead from the series y(t) to the shock e(t), whose law the family then gives. */
export function meanEquations(spec: ModelSpec, logged: boolean, parameters?: Parameter[]): Notation[] {
  const mean = meanOf(spec);
  if (!mean) return [];
  const series = joined(logged ? notation('\\log ', 'log ') : '', lagged(Y, 0));
  const arma = armaEquation(mean, parameters);
  const summands = [...regressionSummands(mean, parameters), { factor: lagged(arma ? U : E, 0) }];
  return [equation(differenced(mean, series), summands, parameters), ...(arma ? [arma] : [])];
}

/** The conventional name, such as ARIMA(0,1,1)(0,1,1)[12] or AR(2). */
function arimaName({ p, d, q, seasonal }: MeanSpec): string {
  if (seasonal) return `ARIMA(${p},${d},${q})(${seasonal.p},${seasonal.d},${seasonal.q})[${seasonal.period ?? 's'}]`;
  if (d > 0) return `ARIMA(${p},${d},${q})`;
  return p > 0 && q === 0 ? `AR(${p})` : p === 0 && q > 0 ? `MA(${q})` : `ARMA(${p},${q})`;
}

/** The sentence of a methods paragraph that describes the mean of a fitted model. */
export function meanSentence(spec: ModelSpec, logged: boolean): string {
  const mean = meanOf(spec);
  if (!mean) return '';
  const differences = mean.d + (mean.seasonal?.d ?? 0) > 0;
  const pairs = mean.harmonics === 1 ? 'one seasonal harmonic' : `${mean.harmonics} seasonal harmonics`;
  const regressors = `the regressor${mean.regressors.length > 1 ? 's' : ''} ${listed(mean.regressors)}`;
  const terms = [
    ...(hasConstant(mean) ? [differences ? 'a drift' : 'a constant'] : []),
    ...(hasTrend(mean) ? [`a linear trend${differences ? ' in the differences' : ''}`] : []),
    ...(mean.harmonics > 0 ? [pairs] : []),
    ...(mean.regressors.length > 0 ? [regressors] : []),
    ...(mean.inMean ? ['a term in the conditional standard deviation'] : []),
  ];
  const subject = `The mean of the ${logged ? 'natural logarithm of the ' : ''}series`;
  if (mean.fractional) {
    const after = differences ? ` after ${mean.d === 1 ? 'one difference' : `${mean.d} differences`}` : '';
    const name = `an ARFIMA(${mean.p},d,${mean.q}) process (Granger and Joyeux 1980)`;
    return `${subject} was modelled${after} as ${name} with ${terms.length > 0 ? listed(terms) : 'no constant'}.`;
  }
  if (!differences && !mean.seasonal && mean.p + mean.q === 0) {
    return terms.length > 0 ? `${subject} was modelled by ${listed(terms)}.` : `${subject} was taken as zero.`;
  }
  return `${subject} was modelled as an ${arimaName(mean)} process with ${terms.length > 0 ? listed(terms) : 'no constant'}.`;
}

export const GAPS_FILLED = 'Each missing value was replaced by its one-step forecast and left out of the likelihood.';
