// The equations of a system, for the wizard before it is fitted and for the report after.

import type { Notation } from './report/report';
import type { AskedSystem, DeterministicCase } from './systems';

interface Terms {
  deterministic: DeterministicCase;
  seasonal?: boolean;
}

const joined = (parts: (Notation | false | undefined)[], separator: string): Notation => {
  const given = parts.filter((part) => typeof part === 'object');
  return { tex: given.map(({ tex }) => tex).join(separator), plain: given.map(({ plain }) => plain).join(separator) };
};

const CONSTANT = { tex: '\\mu', plain: 'μ' };
const TREND = { tex: '\\delta t', plain: 'δ t' };
const SEASONS = { tex: '\\Phi s_{t}', plain: 'Φ s(t)' };
const SHOCK = { tex: 'e_{t}', plain: 'e(t)' };

const DCC: Notation[] = [
  {
    tex: 'h_{i,t} = \\omega_{i} + \\alpha_{i} e_{i,t-1}^{2} + \\beta_{i} h_{i,t-1}',
    plain: 'h(i,t) = ω(i) + α(i) e(i,t-1)² + β(i) h(i,t-1)',
  },
  {
    tex: 'Q_{t} = (1 - a - b) S + a z_{t-1} z_{t-1}^{T} + b Q_{t-1}',
    plain: 'Q(t) = (1 - a - b) S + a z(t-1) z(t-1)′ + b Q(t-1)',
  },
];

/** The first and the last of `count` lags, where a string stands for an order that is still to be chosen. */
function lagSum(matrix: Notation, series: Notation, count: number | string): Notation[] {
  const term = (lag: number | string): Notation => ({
    tex: `${matrix.tex}_{${lag}} ${series.tex}_{t-${lag}}`,
    plain: `${matrix.plain}${lag} ${series.plain}(t-${lag})`,
  });
  if (typeof count === 'number' && count < 3) return Array.from({ length: count }, (_, i) => term(i + 1));
  return [term(1), { tex: '\\dots', plain: '…' }, term(count)];
}

export function systemEquations(
  { differences, mean, dcc }: AskedSystem,
  { deterministic, seasonal }: Terms,
): Notation[] {
  const isVecm = mean.kind === 'vecm';
  const order = isVecm ? 1 : differences;
  const series = { tex: `${['', '\\Delta ', '\\Delta^{2} '][order]}y`, plain: `${['', 'Δ', 'Δ²'][order]}y` };
  // From no terms to a free trend. A restricted term stands free in a VAR of levels, and falls away in one of changes.
  const level = ['none', 'restricted-constant', 'constant', 'restricted-trend', 'trend'].indexOf(deterministic);
  const reach = order === 0 ? level + (level % 2) : order === 1 ? level : 0;
  const inside =
    isVecm && level % 2 === 1 && (level === 1 ? { tex: '\\rho', plain: 'ρ' } : { tex: '\\rho t', plain: 'ρ t' });
  const gap = joined([{ tex: '\\beta^{T} y_{t-1}', plain: 'β′ y(t-1)' }, inside], ' + ');
  const lags = mean.lags === 'auto' ? (isVecm ? 'q' : 'p') : mean.lags - Number(isVecm);
  const right = joined(
    [
      reach >= 2 && CONSTANT,
      reach >= 4 && TREND,
      seasonal && SEASONS,
      isVecm && { tex: `\\alpha (${gap.tex})`, plain: `α (${gap.plain})` },
      ...lagSum(isVecm ? { tex: '\\Gamma', plain: 'Γ' } : { tex: 'A', plain: 'A' }, series, lags),
      SHOCK,
    ],
    ' + ',
  );
  return [joined([{ tex: `${series.tex}_{t}`, plain: `${series.plain}(t)` }, right], ' = '), ...(dcc ? DCC : [])];
}
