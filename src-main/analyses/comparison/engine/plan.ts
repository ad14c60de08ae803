// What a comparison chooses for itself. Every choice is made without the hold-out's values.

import { countOfPeriods, seasonalPeriod } from '@shared/calendar';
import { LIMITS } from '@shared/limits';
import { formatModel } from '@shared/model/format';
import { parseModel } from '@shared/model/parse';
import type { Note } from '@shared/notes';
import { Refusal } from '@shared/refusal';
import type { Series } from '@shared/series';
import { DEFAULT_FIT_SETTINGS, type CompareSettings, type FitSettings } from '@shared/settings';
import { chooseLog } from '../../../engine/diagnostics/choose';
import { refuseLongHoldout } from '../../../engine/evaluation/analyse-fit';
import { comparisonNote } from '../notes';
import { standardField } from './field';
import { sampleUntil, toSample } from '../../../engine/evaluation/sample';

export interface ComparisonPlan {
  settings: FitSettings;
  /** The slowest first, in the standard field. */
  models: string[];
  /** One for each choice that was left open. */
  reasons: Note[];
}

interface Choice<Value> {
  value: Value;
  reasons: Note[];
}

const USUAL_HOLDOUT = { daily: 250, weekly: 52, monthly: 24, quarterly: 16, annual: 24, none: 250 };
const LARGEST_HOLDOUT_SHARE = 0.2;

function holdoutChoice(series: Series, asked: number | undefined): Choice<number> {
  if (asked !== undefined) return { value: asked, reasons: [] };
  const usual = USUAL_HOLDOUT[series.calendar.frequency];
  const value = Math.min(usual, Math.floor(LARGEST_HOLDOUT_SHARE * series.values.length));
  if (value === 0) return { value, reasons: [comparisonNote('plan-no-holdout')] };
  const reason = comparisonNote('plan-holdout', {
    length: countOfPeriods(series.calendar, value),
    capped: value < usual,
  });
  return { value, reasons: [reason] };
}

function logChoice({ values }: Series, asked: boolean | undefined, estimationLength: number): Choice<boolean> {
  if (asked !== undefined) return { value: asked, reasons: [] };
  // A hold-out that cannot be logged rules logs out, and decides nothing else.
  const { log, reason } = chooseLog(values.some((value) => value <= 0) ? values : values.subarray(0, estimationLength));
  return { value: log, reasons: [reason] };
}

/** Refuses a text that cannot be read before any time is spent, and drops a model that is named twice. */
function chosenModels(texts: string[]): Choice<string[]> {
  if (texts.length > LIMITS.comparedModels) {
    throw new Refusal(`A comparison takes at most ${LIMITS.comparedModels} models, not ${texts.length}. Remove some.`);
  }
  const canonical = texts.map((text) => formatModel(parseModel(text)));
  const isFirst = (_: string, i: number): boolean => canonical.indexOf(canonical[i]) === i;
  const repeated = texts.filter((text, i) => !isFirst(text, i));
  return {
    value: texts.filter(isFirst).map((text) => text.trim()),
    reasons: repeated.map((text) => comparisonNote('plan-repeated-model', { model: text.trim() })),
  };
}

export function planComparison(series: Series, asked: CompareSettings, models: string[] = []): ComparisonPlan {
  const holdout = holdoutChoice(series, asked.holdout);
  refuseLongHoldout(series, holdout.value);
  const estimationLength = series.values.length - holdout.value;
  const log = logChoice(series, asked.log, estimationLength);
  const given = Object.fromEntries(Object.entries(asked).filter(([, value]) => value !== undefined));
  const settings = { ...DEFAULT_FIT_SETTINGS, ...given, log: log.value, holdout: holdout.value };
  const sample = sampleUntil(toSample(series, settings), estimationLength);
  // A trading week seldom shapes a price, so daily data get seasonal models only for a period that the user names.
  const weekOnly = series.calendar.frequency === 'daily' && sample.period === seasonalPeriod(series.calendar);
  const field = models.length > 0 ? chosenModels(models) : standardField(sample, !weekOnly);
  return { settings, models: field.value, reasons: [...holdout.reasons, ...log.reasons, ...field.reasons] };
}
