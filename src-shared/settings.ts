import { z } from 'zod';
import { futuresSchema, scenariosSchema, sourcesSchema } from './futures';
import { LIMITS } from './limits';

export const wholeNumber = (least: number, most: number): z.ZodNumber => z.number().int().min(least).max(most);
const MOST_OBSERVATIONS = 10_000_000;

export const backtestSchema = z.strictObject({
  /** `fixed` keeps the parameters of the estimation sample through the whole hold-out; `origin` forecasts it all at once. */
  window: z.enum(['fixed', 'rolling', 'expanding', 'origin']),
  /** Observations between refits of a rolling or expanding window. */
  refitEvery: wholeNumber(1, MOST_OBSERVATIONS),
  /** The forecast steps that are scored besides the first. */
  steps: z.array(wholeNumber(1, LIMITS.horizon)).max(12),
});

/** Choices that only some estimators read. Each has a default in its family. */
export const tuningSchema = z
  .strictObject({
    particles: wholeNumber(50, LIMITS.particles),
    starts: wholeNumber(1, LIMITS.starts),
    /** What an order search minimises. */
    criterion: z.enum(['aic', 'aicc', 'bic']),
    /** A mixture's predictive density beyond one step. */
    density: z.enum(['simulated', 'naive']),
  })
  .partial();

export const fitSettingsSchema = z.strictObject({
  log: z.boolean(),
  /** The seasonal period, where it is not that of the calendar. */
  period: wholeNumber(1, LIMITS.period).optional(),
  /** `counted` harmonics repeat every `period` observations, as those of format 1 do, and drift against the calendar. */
  harmonics: z.enum(['calendar', 'counted']).optional(),
  holdout: wholeNumber(0, MOST_OBSERVATIONS),
  horizon: wholeNumber(0, LIMITS.horizon),
  /** Of the forecast limits, in per cent. */
  level: z.number().min(1).max(99.99),
  seed: wholeNumber(0, 2 ** 32 - 1),
  /** Parameters held at a value, in the units of the series as modelled. */
  fixed: z.record(z.string(), z.number()).optional(),
  backtest: backtestSchema.optional(),
  /** The steps that the forecast is for. The hold-out scores them, and a comparison ranks on their mean. */
  at: z
    .strictObject({ from: wholeNumber(1, LIMITS.horizon), to: wholeNumber(1, LIMITS.horizon) })
    .refine(({ from, to }) => from <= to, 'must start no later than it ends')
    .optional(),
  /** A price whose chance of being passed is wanted. */
  threshold: z.number().optional(),
  /** The side of the threshold that is asked about; that away from the last observation when absent. */
  direction: z.enum(['above', 'below']).optional(),
  /** The dates, as typed, over which the mean price is forecast too. */
  average: z.strictObject({ from: z.string().max(40), to: z.string().max(40) }).optional(),
  tuning: tuningSchema.optional(),
  /** By column. A regressor with no rule takes the file's own values, in the hold-out and after the last observation. */
  future: futuresSchema.optional(),
  sources: sourcesSchema.optional(),
  scenarios: scenariosSchema.optional(),
  /** The last observation's time when future values were typed, which keeps them at their dates as the series grows. */
  futureAfter: z.number().optional(),
});

export const PAPER_NAMES = ['threshold', 'state-space', 'particle', 'garch', 'mixtures'] as const;
export type PaperName = (typeof PAPER_NAMES)[number];

/** What is left out, a comparison chooses. With a `paper` it chooses as that paper did, and reports in its layout. */
export const compareSettingsSchema = fitSettingsSchema
  .omit({ fixed: true })
  .extend({ paper: z.enum(PAPER_NAMES) })
  .partial();

/** What the Forecast tab asks of a saved fit, in place of the fit's own settings; null takes one of those away. */
export const forecastViewSchema = z
  .strictObject({
    horizon: wholeNumber(1, LIMITS.horizon),
    /** Whose density is drawn. */
    step: wholeNumber(1, LIMITS.horizon),
    threshold: fitSettingsSchema.shape.threshold.nullable(),
    direction: fitSettingsSchema.shape.direction.nullable(),
    average: fitSettingsSchema.shape.average.nullable(),
  })
  .partial();

export const describeSettingsSchema = z.strictObject({
  log: z.boolean(),
  period: wholeNumber(1, LIMITS.period).optional(),
  diff: wholeNumber(0, LIMITS.differences),
  /** How the season is taken out: by a seasonal difference, or by regression on seasonal dummies. */
  seasonal: z.enum(['none', 'difference', 'dummies']),
  /** Of the tests; chosen from the sample size when absent. */
  lags: wholeNumber(0, 400).optional(),
  /** A regressor to correlate the series with. */
  against: z.string().min(1).max(1000).optional(),
  sources: sourcesSchema.optional(),
});

export type Backtest = z.infer<typeof backtestSchema>;
export type Tuning = z.infer<typeof tuningSchema>;
export type FitSettings = z.infer<typeof fitSettingsSchema>;
export type CompareSettings = z.infer<typeof compareSettingsSchema>;
export type ForecastView = z.infer<typeof forecastViewSchema>;
export type DescribeSettings = z.infer<typeof describeSettingsSchema>;

export const DEFAULT_FIT_SETTINGS: FitSettings = { log: false, holdout: 0, horizon: 12, level: 95, seed: 1 };
export const DEFAULT_BACKTEST: Backtest = { window: 'fixed', refitEvery: 1, steps: [] };
export const DEFAULT_DESCRIBE_SETTINGS: DescribeSettings = { log: false, diff: 0, seasonal: 'none' };

/** A fit's settings with whatever the view sets. */
export function viewedSettings(settings: FitSettings, view: ForecastView): FitSettings {
  const { threshold = settings.threshold, direction = settings.direction, average = settings.average } = view;
  const horizon = view.horizon ?? (settings.horizon || DEFAULT_FIT_SETTINGS.horizon);
  return {
    ...settings,
    horizon,
    threshold: threshold ?? undefined,
    direction: direction ?? undefined,
    average: average ?? undefined,
  };
}
