import { z } from 'zod';
import { dateList, flag, on, word, type Flag } from '../flag-syntax';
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

const FLAGS: Flag[] = [
  flag('--split', 'split', dateList, 'the first date of each later sub-period'),
  flag('--breaks', 'breaks', word('level|trend'), 'search for breaks in the level, or in level and slope'),
  flag('--log', 'log', on, 'search for breaks in the logs'),
];

export const growth = {
  schema,
  tabs: { series: 'Explore', group: 'Overview' },
  command: {
    name: 'growth',
    summary: 'growth rates, trend tests and breaks',
    flags: FLAGS,
    defaults: { log: false },
  },
  rolls: false,
  parallel: true,
  perSeries: true,
  defaultName: () => 'Growth and trend',
} satisfies KindDescription<GrowthRequest>;
