import { z } from 'zod';
import { FREQUENCIES, WEEK_SCHEMES } from '../calendar';

/**
 * `dates-down` has a row for each date, in a long table or with a column for each series. `dates-across` has a column
 * for each date. A `grid` splits the date between its rows and its columns, as years by months do.
 */
const LAYOUTS = ['dates-down', 'dates-across', 'grid'] as const;
export type Layout = (typeof LAYOUTS)[number];

const text = z.string().max(1000);

const readingSchema = z
  .strictObject({
    sheet: text,
    /** The first row of the header, from 1; 0 says that there is none. */
    headerRow: z.int().min(0),
    layout: z.enum(LAYOUTS),
    /** One column of dates, or their parts (year, month, day). An empty list numbers the values by row. */
    date: z.array(text).max(3),
    /** A column; where the dates run across, the label of a row will do. */
    value: text,
    where: z.array(z.strictObject({ column: text, value: text })).max(20),
    from: text,
    to: text,
    missing: z.array(text).max(50),
    dateOrder: z.enum(['dmy', 'mdy', 'ymd']),
    /** Turns off the repair of dates that a spreadsheet has garbled. */
    datesAsWritten: z.boolean(),
    decimal: z.enum(['point', 'comma']),
    /** Of the file, before any resampling. */
    frequency: z.enum(FREQUENCIES).exclude(['none']),
    /** The month in which a crop or fiscal year starts. */
    yearStart: z.int().min(1).max(12),
    resample: z.enum(['weekly', 'monthly', 'quarterly', 'annual', 'fiscal']),
    /** The first month of the fiscal years to resample to. `yearStart` is about the file's own labels. */
    fiscalStart: z.int().min(1).max(12),
    aggregate: z.enum(['mean', 'last', 'sum', 'weighted']),
    /** Leaves out the last period of a resampled series for as long as it is incomplete. */
    completeEnd: z.boolean(),
    /** The column of arrivals behind a weighted mean. */
    weight: text,
    weekScheme: z.enum(WEEK_SCHEMES),
    /** Rows that share a date are refused unless this says how to merge them. */
    duplicates: z.enum(['mean', 'weighted']),
    /** The column of a price index to deflate by. */
    deflate: text,
  })
  .partial();

/** A value that the user changed after import. The file's own value stays in the dataset. */
const correctionSchema = z.strictObject({
  time: z.number(),
  /** null excludes the observation. */
  value: z.number().nullable(),
  reason: text.optional(),
  /** When absent, it was made on the finished series of the choice that holds it. */
  madeOn: z
    .strictObject({
      /** The cells of the file and their dates; when absent, those of the choice that holds it. */
      source: readingSchema.optional(),
      /** The resampling and deflating that came before it. There are none for a value of the file itself. */
      steps: readingSchema.optional(),
    })
    .optional(),
});

/** How a series is taken from a workbook. Whatever is left out is detected. A column is a header or a letter. */
export const seriesChoiceSchema = readingSchema.extend({ corrections: z.array(correctionSchema).optional() });

export type Correction = z.infer<typeof correctionSchema>;
export type SeriesChoice = z.infer<typeof seriesChoiceSchema>;
