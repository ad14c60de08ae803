// What a comparison chooses for itself. Every choice is made without the hold-out's values.

import { countOfPeriods, seasonalPeriod } from '@shared/calendar';
import { LIMITS } from '@shared/limits';
import { formatModel } from '@shared/model/format';
import { parseModel } from '@shared/model/parse';
import { familyOf } from '@shared/model/spec';
import type { Note } from '@shared/notes';
import { Refusal } from '@shared/refusal';
import { outlineOf, type Series } from '@shared/series';
import { DEFAULT_FIT_SETTINGS, type CompareSettings, type FitSettings, type PaperName } from '@shared/settings';
import { isFromOneOrigin, rankedRange } from '@shared/steps';
import { chooseLog } from '../../../engine/diagnostics/choose';
import { refuseLongHoldout } from '../../fit/engine/analyse-fit';
import { comparisonNote } from '../notes';
import { standardField } from './field';
import { PAPERS } from './papers';
import { sampleUntil, toSample } from '../../../engine/evaluation/sample';

export interface ComparisonPlan {
  settings: FitSettings;
  /** The slowest first, in the standard field. */
  models: string[];
  /** One for each choice that was left open. */
  reasons: Note[];
  /** The source paper whose layout the report takes. */
  paper?: PaperName;
}

interface Choice<Value> {
  value: Value;
  reasons: Note[];
}

const USUAL_HOLDOUT = { daily: 250, weekly: 52, monthly: 24, quarterly: 16, annual: 24, none: 250 };
const LARGEST_HOLDOUT_SHARE = 0.2;

/** A forecast for a later step has fewer origins, so its hold-out may take a larger share. */
const LARGEST_SHARE_FOR_LATER_STEPS = 1 / 3;

function refuseUnreachableStep({ calendar, values }: Series, holdout: number, step: number): void {
  if (step <= holdout) return;
  const enough = Math.min(2 * step, Math.floor(values.length / 2));
  const remedy =
    enough >= step
      ? `Hold out ${enough}, or choose a nearer step.`
      : 'The series is too short for that; choose a nearer step.';
  throw new Refusal(
    `A hold-out of ${holdout} cannot score forecasts ${countOfPeriods(calendar, step)} ahead. ${remedy}`,
    enough >= step ? { remedies: [{ label: `Hold out ${enough}`, settings: { holdout: enough } }] } : undefined,
  );
}

export function holdoutChoice(series: Pick<Series, 'calendar' | 'values'>, asked: CompareSettings): Choice<number> {
  if (asked.holdout !== undefined) return { value: asked.holdout, reasons: [] };
  const { length } = series.values;
  const step = rankedRange(asked).to;
  const usual = USUAL_HOLDOUT[series.calendar.frequency] + step - 1;
  const fifth = Math.floor(LARGEST_HOLDOUT_SHARE * length);
  const stretched = step > 1 ? Math.min(3 * step, Math.floor(LARGEST_SHARE_FOR_LATER_STEPS * length)) : 0;
  const value = isFromOneOrigin(asked) && asked.at ? step : Math.min(usual, Math.max(fifth, stretched));
  if (value === 0) return { value, reasons: [comparisonNote('plan-no-holdout')] };
  const periods = countOfPeriods(series.calendar, value);
  const forStep = (isFromOneOrigin(asked) && asked.at) || (value > fifth && value < usual);
  const reason = forStep
    ? comparisonNote('plan-holdout-for-step', { length: periods, step: countOfPeriods(series.calendar, step) })
    : comparisonNote('plan-holdout', { length: periods, capped: value < usual });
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

const stated = (settings: CompareSettings): CompareSettings =>
  Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));

/** The settings, with whatever was left open chosen for this series. */
export function chooseSettings(series: Series, asked: CompareSettings): Choice<FitSettings> {
  const holdout = holdoutChoice(series, asked);
  refuseLongHoldout(series, holdout.value);
  if (asked.at) refuseUnreachableStep(series, holdout.value, asked.at.to);
  const estimationLength = series.values.length - holdout.value;
  const log = logChoice(series, asked.log, estimationLength);
  const given = Object.fromEntries(Object.entries(stated(asked)).filter(([key]) => key !== 'paper'));
  const horizon = Math.max(DEFAULT_FIT_SETTINGS.horizon, rankedRange(asked).to);
  const settings = { ...DEFAULT_FIT_SETTINGS, horizon, ...given, log: log.value, holdout: holdout.value };
  return { value: settings, reasons: [...holdout.reasons, ...log.reasons] };
}

function planModels(series: Series, asked: CompareSettings, models: string[]): ComparisonPlan {
  const { value: settings, reasons } = chooseSettings(series, asked);
  const estimationLength = series.values.length - settings.holdout;
  const sample = sampleUntil(toSample(series, settings), estimationLength);
  // A trading week seldom shapes a price, so daily data get seasonal models only for a period that the user names.
  const weekOnly = series.calendar.frequency === 'daily' && sample.period === seasonalPeriod(series.calendar);
  const field = models.length > 0 ? chosenModels(models) : standardField(sample, !weekOnly);
  return { settings, models: field.value, reasons: [...reasons, ...field.reasons] };
}

export function planComparison(series: Series, asked: CompareSettings, models: string[] = []): ComparisonPlan {
  const { paper } = asked;
  if (!paper) return planModels(series, asked, models);
  const own = PAPERS[paper].analysis(outlineOf(series));
  return {
    ...planModels(series, { ...own.settings, ...stated(asked) }, models.length > 0 ? models : own.models),
    paper,
  };
}

/** The settings of one of the plan's models. */
export function settingsOf({ settings, paper }: ComparisonPlan, model: string): FitSettings {
  const isOnPrices = paper && PAPERS[paper].armaOnPrices && familyOf(parseModel(model)) === 'arima';
  return isOnPrices ? { ...settings, log: false } : settings;
}
