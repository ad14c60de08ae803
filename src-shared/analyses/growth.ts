import { z } from 'zod';
import { GROWTH_FLAGS } from '../flags';
import { ON_GROUP, type KindDescription } from './kind';

const MOST_SPLITS = 20;

const settings = z.strictObject({
  /** The dates, as typed, on which a new sub-period starts. */
  split: z.array(z.string().max(40)).max(MOST_SPLITS).optional(),
  /** What may change at a break of unknown date. No such break is looked for when this is absent. */
  breaks: z.enum(['level', 'trend']).optional(),
  /** Breaks are looked for in the logs. */
  log: z.boolean().optional(),
});
export type GrowthSettings = z.infer<typeof settings>;

const schema = z.strictObject({ kind: z.literal('growth'), ...ON_GROUP, settings });
export type GrowthRequest = z.infer<typeof schema>;

export const growth = {
  schema,
  tabs: { series: 'Explore', group: 'Overview' },
  command: {
    name: 'growth',
    summary: 'growth rates, trend tests and breaks',
    flags: GROWTH_FLAGS,
    defaults: { log: false },
  },
  rolls: false,
  parallel: true,
  perSeries: true,
  defaultName: () => 'Growth and trend',
} satisfies KindDescription<GrowthRequest>;
