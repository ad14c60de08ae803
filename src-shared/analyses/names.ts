// A new analysis that would share its name with another is named by what sets it apart.

import { unusedName, type ItemEntry } from '../items';
import type { FitSettings } from '../settings';
import { formatStepRange } from '../steps';
import type { RequestBase } from './kind';

const MOST_PHRASES = 2;
const WINDOWS = { fixed: 'fixed window', rolling: 'rolling', expanding: 'expanding', origin: 'one origin' };

function modelsPhrase({ model, models }: RequestBase): string {
  return model ?? (models ? (models.length > 2 ? `${models.length} models` : models.join(' and ')) : 'standard field');
}

/** The most telling first. Two requests differ in a respect when they differ in its phrase. */
function phrasesOf(request: RequestBase): string[] {
  const { at, log, holdout, backtest, period, horizon, level, fixed, threshold, average, seed }: Partial<FitSettings> =
    request.settings;
  const given = (value: unknown, phrase: string): string => (value === undefined ? '' : phrase);
  return [
    modelsPhrase(request),
    `${at ? formatStepRange(at) : 1} ahead`,
    given(holdout, holdout === 0 ? 'all data' : `hold-out ${holdout}`),
    given(log, log ? 'logs' : 'no logs'),
    WINDOWS[backtest?.window ?? 'fixed'],
    given(period, `period ${period}`),
    given(fixed, `${Object.keys(fixed ?? {}).join(', ')} held`),
    given(horizon, `horizon ${horizon}`),
    given(level, `${level}% limits`),
    given(threshold, `passing ${threshold}`),
    given(average, `${average?.from} to ${average?.to}`),
    given(seed, `seed ${seed}`),
  ];
}

export function distinctName(
  name: string,
  request: RequestBase,
  siblings: (ItemEntry & { request: RequestBase })[],
): string {
  let rivals = siblings
    .filter((each) => each.name === name || each.name.startsWith(`${name}, `))
    .map((each) => phrasesOf(each.request));
  const apart: string[] = [];
  phrasesOf(request).forEach((phrase, at) => {
    if (!phrase || apart.length === MOST_PHRASES || rivals.every((phrases) => phrases[at] === phrase)) return;
    apart.push(phrase);
    rivals = rivals.filter((phrases) => phrases[at] === phrase);
  });
  return unusedName([name, ...apart].join(', ').slice(0, 290), siblings);
}
