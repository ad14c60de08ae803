import { z } from 'zod';
import type { Flag } from '../flag-syntax';
import { COMPARE_FLAGS } from '../flags';
import { LIMITS } from '../limits';
import { compareSettingsSchema, PAPER_NAMES } from '../settings';
import { modelTextSchema, ON_SERIES, type KindDescription } from './kind';

const schema = z.strictObject({
  kind: z.literal('comparison'),
  ...ON_SERIES,
  /** The standard field when absent. */
  models: z.array(modelTextSchema).min(1).max(LIMITS.comparedModels).optional(),
  settings: compareSettingsSchema,
});
export type ComparisonRequest = z.infer<typeof schema>;

const PAPER_FLAG: Flag = {
  name: '--paper',
  key: 'paper',
  syntax: { placeholder: 'name', read: (text) => text, write: (text: string) => [text] },
  help: `repeat a published analysis: ${PAPER_NAMES.join(', ')}`,
};

export const comparison = {
  schema,
  tabs: { series: 'Compare' },
  command: {
    name: 'compare',
    summary: 'fit and rank several models',
    flags: [...COMPARE_FLAGS, PAPER_FLAG],
    modelHelp: 'a model to compare (repeatable); a standard field when absent',
  },
  rolls: true,
  parallel: true,
  defaultName: () => 'Comparison',
} satisfies KindDescription<ComparisonRequest>;
