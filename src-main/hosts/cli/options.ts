import { Option } from 'commander';
import type { z } from 'zod';
import { Refusal } from '@shared/refusal';
import type { PaperOptions } from '@shared/report/paper';
import { DEFAULT_BACKTEST } from '@shared/settings';
import { isSameFile, refuseBadTarget, refuseProjectAsExport } from '../../app/files';
import type { Flag } from '@shared/flag-syntax';

/** The flags that are not part of a choice or of settings. */
export interface Options {
  json?: boolean;
  xlsx?: string;
  docx?: string;
  short?: boolean;
  section?: string[];
  label?: string[];
  project?: string;
  encoding?: string;
  model?: string[];
  by?: string;
  series?: string[];
  group?: string;
  jobs?: number;
}

const MOST_JOBS = 256;

/** What goes into the Word report of an analysis. */
export function paperOptions({ short, section, label = [] }: Options): PaperOptions {
  const labels = label.map((text) => {
    const [, model, name] = /^(.+?)=(.{1,100})$/.exec(text) ?? [];
    if (!name?.trim())
      throw new Refusal(`--label was given "${text}". Write it like --label "ar(1)+garch(1,1)=Model 1".`);
    return [model, name];
  });
  return { short, sections: section, labels: Object.fromEntries(labels) };
}

export function refuseBadOptions(input: string, { jobs = 1, xlsx, docx, project }: Options): void {
  if (!Number.isInteger(jobs) || jobs < 1 || jobs > MOST_JOBS) {
    throw new Refusal(`--jobs must be a whole number from 1 to ${MOST_JOBS}.`);
  }
  for (const target of [xlsx, docx, project]) if (target) refuseBadTarget(target);
  for (const [format, out] of Object.entries({ xlsx, docx })) {
    if (out === undefined) continue;
    if ([input, project].some((path) => path && isSameFile(path, out))) {
      throw new Refusal(`--${format} would write over "${out}", which this command reads. Give it another name.`);
    }
    refuseProjectAsExport(out);
  }
  if (xlsx && docx && isSameFile(xlsx, docx)) throw new Refusal('--xlsx and --docx name one file. Give each its own.');
}

type Values = Record<string, unknown>;

function requirement(issue: z.core.$ZodIssue): string {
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
  const flag = flags.find(({ key }) => `${issue.path.join('.')}.`.startsWith(`${key}.`));
  throw new Refusal(`${flag?.name} ${requirement(issue)}.`);
}
