// What the screens and the command line need to know of a kind of analysis. src-main/analyses has how it runs.

import { z } from 'zod';
import type { Flag } from '../flag-syntax';
import { groupSourceSchema } from '../groups';
import { idSchema } from '../items';
import { LIMITS } from '../limits';

export const SERIES_TABS = ['Data', 'Explore', 'Models', 'Compare', 'Forecast'] as const;
export const GROUP_TABS = ['Overview', 'Outlook', 'Links', 'Record'] as const;
export type Tab = (typeof SERIES_TABS)[number] | (typeof GROUP_TABS)[number];

export const modelTextSchema = z.string().max(LIMITS.modelTextLength);

/** The fields of a request on one series. */
export const ON_SERIES = { seriesId: idSchema };

/**
 * The fields of a request on a group. It names a saved group; or a table, by `datasetId`, `choice` and `by`; or every
 * series that is read like `seriesId`, with `by`. The last two become a saved group when the analysis starts.
 */
export const ON_GROUP = {
  groupId: idSchema.optional(),
  seriesId: idSchema.optional(),
  ...groupSourceSchema.partial().shape,
};

export type Scope = z.infer<z.ZodObject<typeof ON_GROUP>>;

/** Every kind keeps its model text and its settings under these names. */
export interface RequestBase extends Scope {
  kind: string;
  model?: string;
  models?: string[];
  settings: object;
}

export interface CommandDescription {
  /** Two kinds may share a command, one for a single series and one for `--by`. */
  name: string;
  summary: string;
  /** The flags that fill the request's `settings`. */
  flags: Flag[];
  defaults?: object;
  /** Of `--model`, where the request has `model` or `models`. */
  modelHelp?: string;
  /** Defaults that depend on what was given. */
  implied?(model: string | undefined, settings: object): object;
}

export interface KindDescription<Request extends RequestBase = RequestBase> {
  /** Of the whole request. */
  schema: z.ZodObject;
  /** The tab on which it is shown, for each thing that it can be run on. */
  tabs: { series?: Tab; group?: Tab };
  command: CommandDescription;
  /** For a kind whose model is of several series: reads its text, or refuses it. */
  readSystem?(text: string): unknown;
  /** Whether an update may keep its parameters. */
  rolls: boolean;
  /** It keeps several engines busy, so they are started early. */
  parallel?: boolean;
  /** On a group it has one member for each series, and its JSON is their list. */
  perSeries?: boolean;
  /** Its result can be frozen as an issue, and its Word report is a bulletin. */
  issuable?: boolean;
  defaultName(request: Request): string;
}

/** The models that a request names. */
export function modelsOf({ model, models = [] }: RequestBase): string[] {
  return model === undefined ? models : [model];
}

/** The switches that an analysis decides for itself unless told, which can therefore be turned off too. */
export function openSwitches({ flags, defaults = {} }: CommandDescription): Flag[] {
  return flags.filter(({ key, syntax }) => !syntax.placeholder && !(key in defaults));
}

export const negated = (flag: string): string => flag.replace('--', '--no-');
