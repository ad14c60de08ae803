import { z } from 'zod';
import type { Flag } from '../flag-syntax';
import { COMPARE_FLAGS } from '../flags';
import { fitSettingsSchema } from '../settings';
import { modelTextSchema, ON_GROUP, type KindDescription } from './kind';

export const OUTLOOK_MODEL = 'auto(together)';
export const OUTLOOK_LEVEL = 80;
const LONGEST_OUTLOOK = 36;

/** What is left out, the outlook chooses. */
export const outlookSettingsSchema = fitSettingsSchema
  .pick({ log: true, level: true, seed: true, threshold: true, direction: true, average: true, future: true })
  .extend({ horizon: z.number().int().min(1).max(LONGEST_OUTLOOK) })
  .partial();
export type OutlookSettings = z.infer<typeof outlookSettingsSchema>;

const HELP: Record<string, string> = {
  horizon: 'the months ahead (12)',
  level: `the level of the forecast limits (${OUTLOOK_LEVEL})`,
  threshold: 'give the chance of being below this price',
};

export const flagsOf = ({ shape }: z.ZodObject): Flag[] =>
  COMPARE_FLAGS.filter(({ key }) => key in shape).map((flag) => ({ ...flag, help: HELP[flag.key] ?? flag.help }));

const schema = z.strictObject({
  kind: z.literal('outlook'),
  ...ON_GROUP,
  model: modelTextSchema.optional(),
  settings: outlookSettingsSchema,
});
export type OutlookRequest = z.infer<typeof schema>;

export const outlook = {
  schema,
  tabs: { group: 'Outlook' },
  command: {
    name: 'outlook',
    summary: 'the outlook of many markets, which can be issued',
    flags: flagsOf(outlookSettingsSchema),
    modelHelp: `the model (${OUTLOOK_MODEL})`,
  },
  rolls: false,
  parallel: true,
  perSeries: true,
  issuable: true,
  defaultName: () => 'Outlook',
} satisfies KindDescription<OutlookRequest>;
