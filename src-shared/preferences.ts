import { z } from 'zod';
import { GROUP_TABS, SERIES_TABS } from './analyses/kind';
import { itemSchema } from './items';
import { modelLabelsSchema } from './report/paper';

/** What is remembered between launches. It belongs to the user, not to a project. */
export const preferencesSchema = z
  .object({
    theme: z.enum(['system', 'light', 'dark']),
    /** Paths of projects, newest first. */
    recent: z.array(z.string()),
    /** The project that was open when the application closed. */
    lastProject: z.string().nullable(),
    view: z.object({ project: z.string(), item: itemSchema.nullable(), tab: z.enum([...SERIES_TABS, ...GROUP_TABS]) }),
    /** What the user calls each model in a Word report, by its text. */
    modelLabels: modelLabelsSchema,
    window: z.object({ x: z.number(), y: z.number(), width: z.number(), height: z.number(), maximised: z.boolean() }),
  })
  .partial();

export type Preferences = z.infer<typeof preferencesSchema>;
