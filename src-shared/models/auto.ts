import type { FamilyDefinition } from '../model/definition';
import { groups } from '../model/rule';
import { Refusal } from '../refusal';

export const MEMBER_NAMES = [
  'last',
  'season',
  'drift',
  'recent',
  'cycle',
  'trend',
  'path',
  'level',
  'swing',
  'regression',
] as const;
export type MemberName = (typeof MEMBER_NAMES)[number];

export interface AutoSpec {
  kind: 'auto';
  /** It also learns from the other series of a group. */
  together?: true;
  /** One member, by itself. */
  member?: MemberName;
  /** A saved fit of version 1, which pooled fitted models. */
  pool?: true;
}

export const auto: FamilyDefinition<AutoSpec> = {
  title: 'Automatic forecast',
  help: 'Simple forecasts are combined, each weighted by its past accuracy that far ahead. The limits come from past errors, and the result says what it all rests on.',
  manualPage: 'automatic-forecast',
  card: { title: 'Automatic', text: 'A combination of models, chosen and weighted for you.', model: 'auto' },
  terms: { auto: 'auto' },
  meanParts: [],
  read(term) {
    if (term.groups.length === 0 && term.period === null) return { kind: 'auto' };
    const word = groups(term, 1)[0].trim().toLowerCase();
    if (word === 'together') return { kind: 'auto', together: true };
    const member = MEMBER_NAMES.find((name) => name === word);
    if (member) return { kind: 'auto', member };
    throw new Refusal(
      `"${term.text}" is not a form of auto, which is a whole model with no orders. Write auto, or auto(together) to learn from a group.`,
    );
  },
  format: ({ together, member }) => [together ? 'auto(together)' : member ? `auto(${member})` : 'auto'],
  traits: ({ together }) => ({ combination: true, learnsFromGroup: together === true }),
  settings: () => [],
};
