import { z } from 'zod';
import { FIT_FLAGS } from '../flags';
import { DEFAULT_FIT_SETTINGS, fitSettingsSchema } from '../settings';
import { modelTextSchema, ON_SERIES, type KindDescription } from './kind';

const schema = z.strictObject({
  kind: z.literal('fit'),
  ...ON_SERIES,
  model: modelTextSchema,
  settings: fitSettingsSchema,
});
export type FitRequest = z.infer<typeof schema>;

export const fit = {
  schema,
  tabs: { series: 'Models' },
  command: {
    name: 'fit',
    summary: 'fit one model and forecast',
    flags: FIT_FLAGS,
    defaults: DEFAULT_FIT_SETTINGS,
    modelHelp: 'the model, such as "arima(1,1,0)+garch(1,1)"',
  },
  rolls: true,
  defaultName: ({ model }) => model,
} satisfies KindDescription<FitRequest>;
