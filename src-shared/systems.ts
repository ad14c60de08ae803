// Models of several series, and their text: `var(2)`, `vecm(2,1)`, `diff(1)+dcc(1,1)`.

import { Refusal } from './refusal';

export const SYSTEM_LIMITS = { series: 12, pairwiseSeries: 60, lags: 24, differences: 2 } as const;

/** Johansen's five cases, in his order. A restricted term lies inside the long-run relations only. */
export const DETERMINISTIC_CASES = ['none', 'restricted-constant', 'constant', 'restricted-trend', 'trend'] as const;
export type DeterministicCase = (typeof DETERMINISTIC_CASES)[number];

export const CASE_NAMES: Record<DeterministicCase, string> = {
  none: 'no constant or trend',
  'restricted-constant': 'a constant in the long-run relations only',
  constant: 'an unrestricted constant',
  'restricted-trend': 'a constant, and a trend in the long-run relations only',
  trend: 'an unrestricted constant and trend',
};

/** `lags` is the order of the VAR: in levels for a VECM, and after differencing otherwise. */
export type MeanSpec<Order = number> = { kind: 'var'; lags: Order } | { kind: 'vecm'; lags: Order; rank: Order };

export interface SystemSpec<Order = number> {
  differences: number;
  mean: MeanSpec<Order>;
  dcc: boolean;
}

/** As typed, where an order may be left to the tests. */
export type AskedSystem = SystemSpec<number | 'auto'>;

const EXAMPLES = 'Write var(2), vecm(2,1), diff(1)+var(1) or diff(1)+dcc(1,1).';

function order(term: string, text: string | undefined, least: number, most: number): number | 'auto' {
  if (text === 'auto') return text;
  if (/^\d+$/.test(text ?? '') && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new Refusal(`"${term}" needs a whole number from ${least} to ${most} there. ${EXAMPLES}`);
}

function readTerm(term: string): Partial<AskedSystem> {
  const [, name, list = ''] = /^([a-z]+)(?:\((.*)\))?$/.exec(term.toLowerCase().replace(/\s+/g, '')) ?? [];
  const values = list.split(',');
  if (name === 'var' && values.length === 1) {
    return { mean: { kind: 'var', lags: order(term, list, 0, SYSTEM_LIMITS.lags) } };
  }
  if (name === 'vecm' && (values.length === 2 || list === 'auto')) {
    const lags = order(term, values[0], 1, SYSTEM_LIMITS.lags);
    return { mean: { kind: 'vecm', lags, rank: order(term, values[1] ?? list, 1, SYSTEM_LIMITS.series - 1) } };
  }
  if (name === 'diff' && /^\d+$/.test(list)) {
    return { differences: Number(order(term, list, 0, SYSTEM_LIMITS.differences)) };
  }
  if (name === 'dcc' && list === '1,1') return { dcc: true };
  if (name === 'dcc') throw new Refusal(`DCC is offered with one lag of each kind. Write dcc(1,1) for "${term}".`);
  throw new Refusal(`"${term}" is not a term of a model of several series. ${EXAMPLES}`);
}

export function parseSystem(text: string): AskedSystem {
  const terms = text.split('+').map((term) => readTerm(term.trim()));
  const parts = terms.flatMap(Object.keys);
  if (new Set(parts).size < parts.length) throw new Refusal(`"${text}" gives one part of the model twice. ${EXAMPLES}`);
  const spec: AskedSystem = Object.assign({ differences: 0, mean: { kind: 'var', lags: 0 }, dcc: false }, ...terms);
  if (spec.mean.kind === 'vecm' && spec.differences > 0) {
    throw new Refusal('A VECM takes its own differences. Leave out the term diff.');
  }
  return spec;
}

export function formatSystem({ differences, mean, dcc }: AskedSystem): string {
  const meanText = mean.kind === 'vecm' ? `vecm(${mean.lags},${mean.rank})` : `var(${mean.lags})`;
  const isImplied = mean.lags === 0 && (differences > 0 || dcc);
  return [differences > 0 && `diff(${differences})`, !isImplied && meanText, dcc && 'dcc(1,1)']
    .filter(Boolean)
    .join('+');
}
