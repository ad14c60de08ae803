import { basename } from 'node:path';
import { describeKind, type AnalysisRequest } from '@shared/analyses';
import { modelsOf, negated, openSwitches } from '@shared/analyses/kind';
import type { SeriesChoice } from '@shared/import/choice';
import { correctionsInForce } from '@shared/import/corrections';
import type { DatasetEntry } from '@shared/project';
import { printable } from '@shared/report/text';
import type { Flag } from '@shared/flag-syntax';
import { SERIES_FLAGS } from '@shared/flags';

type SourceFile = Pick<DatasetEntry, 'fileName' | 'encoding'>;

/** Single quotes keep every character literal, in a POSIX shell and in PowerShell; the two escape a quote differently. */
export function quoteArgument(argument: string, platform: NodeJS.Platform = process.platform): string {
  if (/^[\w./=+-]+$/.test(argument)) return argument;
  const text = printable(argument);
  return `'${platform === 'win32' ? text.replace(/['‘’‚‛]/g, '$&$&') : text.replaceAll("'", "'\\''")}'`;
}

function withValue(name: string, text: string): string[] {
  return text.startsWith('-') ? [`${name}=${text}`] : [name, text];
}

export function writeFlags(flags: Flag[], values: object): string[] {
  return flags.flatMap(({ name, key, syntax }) => {
    const value = key.split('.').reduce<unknown>((group, part) => (group as Record<string, unknown>)?.[part], values);
    if (value === undefined || value === false) return [];
    return syntax.placeholder ? syntax.write(value as never).flatMap((text) => withValue(name, text)) : [name];
  });
}

/** Where a command finds its data: in a file, or as saved items of a project. */
export type CommandData = { series?: string[] } & (
  { file: SourceFile; choice: SeriesChoice; by?: string } | { project: string; group?: string }
);

const asPath = (name: string): string => (name.startsWith('-') ? `./${name}` : name);

function dataArguments(data: CommandData): string[] {
  const optional = (name: string, text?: string | null): string[] => (text ? withValue(name, text) : []);
  const series = (data.series ?? []).flatMap((name) => withValue('--series', name));
  if ('project' in data) return [asPath(basename(data.project)), ...optional('--group', data.group), ...series];
  return [
    asPath(data.file.fileName),
    ...optional('--encoding', data.file.encoding),
    ...writeFlags(SERIES_FLAGS, { ...data.choice, corrections: correctionsInForce(data.choice) }),
    ...optional('--by', data.by),
    ...series,
  ];
}

/** The arguments of the `agrivol` command that gives the same result from the same data. */
export function commandArguments(data: CommandData, request: AnalysisRequest): string[] {
  const { command } = describeKind(request.kind);
  const settings = request.settings as Record<string, unknown>;
  return [
    command.name,
    ...dataArguments(data),
    ...modelsOf(request).flatMap((model) => withValue('--model', model)),
    ...openSwitches(command).flatMap(({ name, key }) => (settings[key] === false ? [negated(name)] : [])),
    ...writeFlags(command.flags, settings),
  ];
}

export function commandLine(data: CommandData, request: AnalysisRequest): string {
  return ['agrivol', ...commandArguments(data, request).map((each) => quoteArgument(each))].join(' ');
}
