import type { SeriesChoice } from '@shared/import/choice';
import { modelsOf, type AnalysisRequest, type DatasetEntry } from '@shared/project';
import { printable } from '@shared/report/text';
import { FIT_FLAGS, SERIES_FLAGS, type Flag } from '@shared/flags';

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

/** The arguments of the `agrivol` command that gives the same result from the same file. */
export function commandArguments(
  { fileName, encoding }: SourceFile,
  choice: SeriesChoice,
  request: AnalysisRequest,
): string[] {
  const isComparison = request.kind === 'comparison';
  return [
    isComparison ? 'compare' : request.kind,
    fileName.startsWith('-') ? `./${fileName}` : fileName,
    ...(encoding ? withValue('--encoding', encoding) : []),
    ...writeFlags(SERIES_FLAGS, choice),
    ...(request.kind === 'batch' ? withValue('--by', request.by) : []),
    ...modelsOf(request).flatMap((model) => withValue('--model', model)),
    ...(isComparison && request.settings.log === false ? ['--no-log'] : []),
    ...writeFlags(FIT_FLAGS, request.settings),
  ];
}

export function commandLine(file: SourceFile, choice: SeriesChoice, request: AnalysisRequest): string {
  return ['agrivol', ...commandArguments(file, choice, request).map((each) => quoteArgument(each))].join(' ');
}
