// A correction remembers the values that it was made on. One made on the file's own values comes before any resampling
// or deflating. One made on other values than the choice gives is set aside, and returns if the choice does.

import type { Correction, SeriesChoice } from './choice';

/** Where a correction applies: to the file's own values, to those that resampling or deflating gave, or nowhere. */
export type Stage = 'file' | 'derived' | 'set-aside';

/** These are filled in only when the file raises the question, so one that is absent agrees with any. */
const DETECTED = ['sheet', 'value', 'date', 'dateOrder', 'frequency', 'yearStart'] as const;
const NO_STEPS: SeriesChoice = { resample: undefined, aggregate: undefined, deflate: undefined };

function defined(choice: SeriesChoice): SeriesChoice {
  return Object.fromEntries(Object.entries(choice).filter(([, value]) => value !== undefined));
}

function sourceOf(choice: SeriesChoice): SeriesChoice {
  const { where, datesAsWritten } = choice;
  return defined({ ...Object.fromEntries(DETECTED.map((key) => [key, choice[key]])), where, datesAsWritten });
}

function stepsOf(choice: SeriesChoice): SeriesChoice | undefined {
  const { frequency, resample, aggregate = 'mean', weight, weekScheme = 'seven-day', deflate } = choice;
  const isKept = resample === 'fiscal' ? frequency === 'annual' : resample !== 'weekly' && resample === frequency;
  if (!resample || isKept) return deflate === undefined ? undefined : { deflate };
  return defined({
    resample,
    fiscalStart: resample === 'fiscal' ? choice.fiscalStart : undefined,
    aggregate,
    weight: aggregate === 'weighted' ? weight : undefined,
    weekScheme: resample === 'weekly' ? weekScheme : undefined,
    deflate,
  });
}

const alike = (one: unknown, other: unknown): boolean => JSON.stringify(one) === JSON.stringify(other);

export function isSameSource(one: SeriesChoice, other: SeriesChoice): boolean {
  const filters = ({ where = [] }: SeriesChoice): string[] =>
    where.map(({ column, value }) => `${column}=${value}`.toLowerCase()).sort();
  return (
    DETECTED.every((key) => one[key] === undefined || other[key] === undefined || alike(one[key], other[key])) &&
    alike(filters(one), filters(other)) &&
    Boolean(one.datesAsWritten) === Boolean(other.datesAsWritten)
  );
}

/** Whether the series is resampled or deflated. */
export const isDerived = (choice: SeriesChoice): boolean => stepsOf(choice) !== undefined;

/** The same series before resampling and deflating, uncorrected. */
export function fileChoice(choice: SeriesChoice): SeriesChoice {
  const weekScheme = choice.resample === 'weekly' ? undefined : choice.weekScheme;
  return defined({ ...choice, ...NO_STEPS, weekScheme, corrections: undefined });
}

/** @param choice with its guesses filled in, as it is stored */
export function stageOf({ madeOn }: Correction, choice: SeriesChoice): Stage {
  if (!madeOn) return isDerived(choice) ? 'derived' : 'file';
  if (madeOn.source && !isSameSource(madeOn.source, choice)) return 'set-aside';
  if (!madeOn.steps) return 'file';
  return alike(stepsOf(madeOn.steps), stepsOf(choice)) ? 'derived' : 'set-aside';
}

export function correctionsAt(stage: Stage, choice: SeriesChoice): Correction[] {
  return choice.corrections?.filter((correction) => stageOf(correction, choice) === stage) ?? [];
}

/** A correction that says in full what it was made on, so that it can be carried to any other choice. */
export function withOrigin(correction: Correction, choice: SeriesChoice): Correction {
  const { source = sourceOf(choice), steps } = correction.madeOn ?? { steps: stepsOf(choice) };
  return { ...correction, madeOn: steps ? { source, steps } : { source } };
}

/** A choice whose new corrections are known to have been made on the series of `shown`. */
export function withOrigins(choice: SeriesChoice, shown: SeriesChoice = choice): SeriesChoice {
  const { corrections } = choice;
  return corrections ? { ...choice, corrections: corrections.map((each) => withOrigin(each, shown)) } : choice;
}

/** The choice that gives the values on which a correction was made, as they stand without it. */
export function originalChoice(correction: Correction, choice: SeriesChoice): SeriesChoice {
  const { source = {}, steps } = withOrigin(correction, choice).madeOn ?? {};
  const plain = isSameSource(source, choice) ? fileChoice(choice) : { ...source, duplicates: choice.duplicates };
  if (!steps) return plain;
  const derived = { ...plain, ...steps };
  return {
    ...derived,
    corrections: correctionsAt('file', { ...derived, corrections: withOrigins(choice).corrections }),
  };
}

/** Where a revised choice repeats a correction without its origin, the correction stays with the values that it had. */
export function withEarlierSteps(revised: SeriesChoice, earlier: SeriesChoice): SeriesChoice {
  const key = ({ time, value }: Correction): string => `${time} ${value}`;
  const inForce = [...correctionsAt('file', earlier), ...correctionsAt('derived', earlier)];
  const known = new Map(inForce.map((each) => [key(each), { steps: withOrigin(each, earlier).madeOn?.steps }]));
  const corrections = revised.corrections?.map((each) => ({ ...each, madeOn: each.madeOn ?? known.get(key(each)) }));
  return corrections ? { ...revised, corrections } : revised;
}

/** The corrections in force, saying no more of their origin than the command line must. */
export function correctionsInForce(choice: SeriesChoice): Correction[] {
  const marked = (stage: Stage, madeOn?: Correction['madeOn']): Correction[] =>
    correctionsAt(stage, choice).map((each) => ({ ...each, madeOn }));
  return [...marked('file', isDerived(choice) ? {} : undefined), ...marked('derived')];
}
