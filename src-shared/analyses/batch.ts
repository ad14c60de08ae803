import { z } from 'zod';
import { fitSettingsSchema } from '../settings';
import { fit } from './fit';
import { modelTextSchema, ON_GROUP, type KindDescription } from './kind';

const schema = z.strictObject({
  kind: z.literal('batch'),
  ...ON_GROUP,
  model: modelTextSchema,
  settings: fitSettingsSchema,
});
export type BatchRequest = z.infer<typeof schema>;

export const batch = {
  schema,
  tabs: { group: 'Outlook' },
  command: { ...fit.command, name: 'batch', summary: 'fit one model to each series of a table' },
  rolls: true,
  parallel: true,
  perSeries: true,
  defaultName: ({ model, by }) => (by === undefined ? `${model} for each series` : `${model} by ${by}`),
} satisfies KindDescription<BatchRequest>;
