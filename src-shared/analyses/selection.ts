import { z } from 'zod';
import { comparison } from './comparison';
import { ON_GROUP, type KindDescription } from './kind';

const schema = comparison.schema.extend({ kind: z.literal('selection'), ...ON_GROUP });
export type SelectionRequest = z.infer<typeof schema>;

/** A comparison for each series of a group. */
export const selection = {
  schema,
  tabs: { group: 'Outlook' },
  command: comparison.command,
  rolls: false,
  parallel: true,
  perSeries: true,
  defaultName: () => 'Best model for each series',
} satisfies KindDescription<SelectionRequest>;
