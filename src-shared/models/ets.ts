import type { FamilyDefinition } from '../model/definition';
import { choiceField, type OptionTexts } from '../model/fields';
import { groups, isAuto, list, type KnownTerm } from '../model/rule';
import { Refusal } from '../refusal';

/** N is none, A additive, M multiplicative, and d damped. */
export const ETS_PARTS = {
  error: ['A', 'M'],
  trend: ['N', 'A', 'Ad', 'M', 'Md'],
  season: ['N', 'A', 'M'],
} as const;

type Part = keyof typeof ETS_PARTS;
export type EtsForm = { -readonly [Name in Part]: (typeof ETS_PARTS)[Name][number] };
/** A form with any of its parts left to a search. */
type OpenForm = { [Name in Part]: EtsForm[Name] | 'auto' };
export type EtsSpec = OpenForm & { kind: 'ets' };

export const isDamped = (trend: OpenForm['trend']): boolean => trend === 'Ad' || trend === 'Md';
/** Whether the slope is a factor of growth, and not an amount. */
export const isGrowthRate = (trend: OpenForm['trend']): boolean => trend === 'M' || trend === 'Md';

export function isAdditive({ error, trend, season }: OpenForm): boolean {
  return error !== 'M' && !isGrowthRate(trend) && season !== 'M';
}

export function isSettled(form: OpenForm): form is EtsForm {
  return ![form.error, form.trend, form.season].includes('auto');
}

export function etsText({ error, trend, season }: OpenForm): string {
  const parts = [error, trend, season];
  return `ets(${parts.every((part) => part === 'auto') ? 'auto' : parts.join()})`;
}

/** R writes Z for a part that is to be searched. */
function readPart<Name extends Part>(term: KnownTerm, name: Name, text: string): OpenForm[Name] {
  const typed = text.trim().toLowerCase();
  const letters: readonly string[] = ETS_PARTS[name];
  const found = isAuto(typed) || typed === 'z' ? 'auto' : letters.find((each) => each.toLowerCase() === typed);
  if (found) return found as OpenForm[Name];
  throw new Refusal(
    `"${text.trim()}" is no ${name} in "${term.text}". Use ${letters.join(', ')} or auto, as in ets(A,Ad,N).`,
  );
}

const SEARCHED: [label: string] = ['Choose for me'];
const ERRORS: OptionTexts<EtsSpec['error']> = {
  auto: SEARCHED,
  A: ['Additive', 'Errors are of one size at every price.'],
  M: ['Multiplicative', 'Errors are in proportion to the price. Leave logs off.'],
};
const TRENDS: OptionTexts<EtsSpec['trend']> = {
  auto: SEARCHED,
  N: ['None'],
  A: ['Additive', 'The forecast follows a straight line.'],
  Ad: ['Additive, damped', 'The forecast rises or falls at first, then levels off.'],
  M: ['Multiplicative', 'The forecast grows at a steady rate. Leave logs off.'],
  Md: ['Multiplicative, damped', 'The rate of growth dies away. Leave logs off.'],
};
const SEASONS: OptionTexts<EtsSpec['season']> = {
  auto: SEARCHED,
  N: ['None'],
  A: ['Additive', 'Each season adds an amount.'],
  M: ['Multiplicative', 'Each season multiplies the price by a factor. Leave logs off.'],
};

export const ets: FamilyDefinition<EtsSpec> = {
  title: 'Exponential smoothing',
  help: 'A level, a trend and a season, each updated by every new price. It includes the methods of Holt and Holt–Winters.',
  manualPage: 'smoothing',
  card: { text: 'A level, trend and season that follow the latest prices.', model: 'ets(auto)', answers: 'benchmark' },
  terms: { ets: 'ets(A,Ad,N) or ets(auto)' },
  meanParts: [],
  read(term) {
    const [text] = groups(term, 1);
    const [error, trend, season] = isAuto(text) ? [text, text, text] : list(term, text, 3);
    return {
      kind: 'ets',
      error: readPart(term, 'error', error),
      trend: readPart(term, 'trend', trend),
      season: readPart(term, 'season', season),
    };
  },
  format: (spec) => [etsText(spec)],
  isSearched: (spec) => !isSettled(spec),
  traits: (spec) => ({
    residualDf: 1 + Number(spec.trend !== 'N') + Number(isDamped(spec.trend)) + Number(spec.season !== 'N'),
    symmetric: isAdditive(spec),
    usesPeriod: spec.season !== 'N',
  }),
  step: 'Form',
  fields: (spec) => [
    [
      choiceField('Error', ERRORS, spec.error, (error) => ({ ...spec, error })),
      choiceField('Trend', TRENDS, spec.trend, (trend) => ({ ...spec, trend })),
      choiceField('Season', SEASONS, spec.season, (season) => ({ ...spec, season })),
    ],
  ],
  settings: () => ['criterion', 'fixed'],
};
