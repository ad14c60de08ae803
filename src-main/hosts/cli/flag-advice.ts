// The flags that answer a note or a refusal. A screen offers the same remedies as buttons.

import { describeKind, KIND_NAMES } from '@shared/analyses';
import { negated } from '@shared/analyses/kind';
import { type WordedSeries, wordDataNote } from '@shared/import/notes';
import { APPEND_FLAGS, SERIES_FLAGS } from '@shared/flags';
import { fullText, type Remedy, type Wording } from '@shared/notes';
import type { Failure } from '@shared/refusal';
import { printable } from '@shared/report/text';
import { quoteArgument, writeFlags } from '../../app/command-line';

const MOST_REMEDIES = 6;
const KIND_FLAGS = KIND_NAMES.flatMap((kind) => describeKind(kind).command.flags);
const SETTING_FLAGS = KIND_FLAGS.filter(({ key }, at) => KIND_FLAGS.findIndex((flag) => flag.key === key) === at);
const FLAG_NAMES = new Map(
  [...SERIES_FLAGS, ...SETTING_FLAGS, ...APPEND_FLAGS, { key: 'encoding', name: '--encoding' }].map(({ key, name }) => [
    key,
    name,
  ]),
);

function flagsOf({ model, choice = {}, settings = {} }: Remedy): string {
  const turnedOff = SETTING_FLAGS.filter(({ key }) => (settings as Record<string, unknown>)[key] === false);
  return [
    ...writeFlags(SERIES_FLAGS, choice),
    ...(model ? ['--model', model] : []),
    ...writeFlags(SETTING_FLAGS, settings),
    ...turnedOff.map(({ name }) => negated(name)),
  ]
    .map((each) => quoteArgument(each))
    .join(' ');
}

function withFlags(sentence: string, flags: string[]): string {
  return flags.length === 0 ? sentence : `${sentence.replace(/\.$/, '')} (${flags.join(', ')}).`;
}

const namesOf = (options: string[] = []): string[] => options.flatMap((key) => FLAG_NAMES.get(key) ?? []);

export function wordingForTerminal(wording: Wording & { options?: string[] }): string {
  const remedy = wording.remedy && flagsOf(wording.remedy);
  return withFlags(fullText(wording), [...(remedy ? [remedy] : []), ...namesOf(wording.options)]);
}

export function seriesForTerminal(series: WordedSeries): WordedSeries {
  return { ...series, notes: series.codedNotes.map(wordDataNote).map(wordingForTerminal) };
}

/** The message, then a line for each remedy. A long list of remedies ends with the other way out, which is kept. */
export function refusalText({ message, hints = {} }: Pick<Failure, 'message' | 'hints'>): string {
  const { remedies = [], options, backup } = hints;
  const offered = remedies.toSpliced(MOST_REMEDIES - 1, Math.max(0, remedies.length - MOST_REMEDIES));
  const lines = offered.filter(flagsOf).map((remedy) => `  ${flagsOf(remedy)}   (${printable(remedy.label)})`);
  return [withFlags(message, namesOf(options)), ...lines, ...(backup ? [`  Copy it from ${backup.path}`] : [])].join(
    '\n',
  );
}
