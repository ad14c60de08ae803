import { z } from 'zod';
import type { KindDescription } from './kind';
import { flagsOf, outlook, outlookSettingsSchema } from './outlook';

const settings = outlookSettingsSchema.pick({ log: true, level: true, seed: true, horizon: true, future: true });
const schema = outlook.schema.extend({ kind: z.literal('replay'), settings });
export type ReplayRequest = z.infer<typeof schema>;

export const replay = {
  schema,
  tabs: { group: 'Record' },
  command: {
    ...outlook.command,
    name: 'replay',
    summary: 'how the outlook would have done over the past two years',
    flags: flagsOf(settings),
  },
  rolls: false,
  parallel: true,
  defaultName: () => 'Replay',
} satisfies KindDescription<ReplayRequest>;
