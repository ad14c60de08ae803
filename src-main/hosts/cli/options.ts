import { Option } from 'commander';
import type { z } from 'zod';
import { parseModel } from '@shared/model/parse';
import { Refusal } from '@shared/refusal';
import { DEFAULT_BACKTEST } from '@shared/settings';
import { isSameFile, refuseBadTarget } from '../../app/files';
import type { Flag } from '@shared/flags';

/** The flags that are not part of a choice or of settings. */
export interface Options {
  json?: boolean;
  xlsx?: string;
  project?: string;
  encoding?: string;
  model?: string[];
  by?: string;
  series?: string[];
  group?: string;
  jobs?: number;
}

const MOST_JOBS = 256;

export function refuseBadOptions(input: string, { jobs = 1, xlsx, project, model = [] }: Options): void {
  if (!Number.isInteger(jobs) || jobs < 1 || jobs > MOST_JOBS) {
    throw new Refusal(`--jobs must be a whole number from 1 to ${MOST_JOBS}.`);
  }
  if (xlsx !== undefined && [input, project].some((path) => path && isSameFile(path, xlsx))) {
    throw new Refusal(`--xlsx would write over "${xlsx}", which this command reads. Give the workbook another name.`);
  }
  for (const target of [xlsx, project]) if (target) refuseBadTarget(target);
  model.forEach(parseModel);
}

type Values = Record<string, unknown>;

function remedy(issue: z.core.$ZodIssue): string {
  if (issue.code === 'invalid_value') return `must be one of ${issue.values.join(', ')}`;
  if (issue.code === 'too_small' && issue.origin === 'number') return `must be at least ${issue.minimum}`;
  if (issue.code === 'too_big' && issue.origin !== 'string') {
    return issue.origin === 'array' ? `takes at most ${issue.maximum} values` : `must be at most ${issue.maximum}`;
  }
  return issue.code === 'invalid_type' && issue.expected === 'int' ? 'must be a whole number' : `: ${issue.message}`;
}

/** Gathers the flags that were given into what the schema describes, and refuses in the flags' own names. */
export function readFlags<Output>(
  options: object,
  flags: Flag[],
  schema: z.ZodType<Output>,
  defaults: Partial<Output> = {},
): Output {
  const values: Values = { ...defaults };
  for (const { name, key } of flags) {
    const value = (options as Values)[new Option(name).attributeName()];
    if (value === undefined) continue;
    const [field, inner] = key.split('.');
    const groupDefaults = field === 'backtest' ? DEFAULT_BACKTEST : {};
    values[field] = inner ? { ...groupDefaults, ...(values[field] as Values), [inner]: value } : value;
  }
  const result = schema.safeParse(values);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const culprit = flags.find(({ key }) => `${issue.path.join('.')}.`.startsWith(`${key}.`));
  throw new Refusal(`${culprit?.name} ${remedy(issue)}.`);
}
