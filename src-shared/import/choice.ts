import { z } from 'zod';
import { WEEK_SCHEMES } from '../calendar';

const text = z.string().max(1000);

/** A value that the user changed after import. The file's own value stays in the dataset. */
export const correctionSchema = z.strictObject({
  time: z.number(),
  /** null excludes the observation. */
  value: z.number().nullable(),
  reason: text.optional(),
});

/** How a series is taken from a workbook. Whatever is left out is detected. A column is a header or a letter. */
export const seriesChoiceSchema = z
  .strictObject({
    sheet: text,
    date: z.array(text).max(3),
    value: text,
    where: z.array(z.strictObject({ column: text, value: text })).max(20),
    from: text,
    to: text,
    missing: z.array(text).max(50),
    dateOrder: z.enum(['dmy', 'mdy']),
    resample: z.enum(['weekly', 'monthly']),
    aggregate: z.enum(['mean', 'last', 'sum', 'weighted']),
    /** The column of arrivals behind a weighted mean. */
    weight: text,
    weekScheme: z.enum(WEEK_SCHEMES),
    /** Rows that share a date are refused unless this says how to merge them. */
    duplicates: z.enum(['mean', 'weighted']),
    /** The column of a price index to deflate by. */
    deflate: text,
    corrections: z.array(correctionSchema),
  })
  .partial();

export type Correction = z.infer<typeof correctionSchema>;
export type SeriesChoice = z.infer<typeof seriesChoiceSchema>;
