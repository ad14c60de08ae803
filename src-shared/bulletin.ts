import { z } from 'zod';

const line = z.string().max(300);
const comment = z.string().max(10_000);
export const LARGEST_LOGO_BYTES = 2_000_000;

/** What the user adds to a group's bulletin. It is kept from month to month. */
export const bulletinSchema = z
  .strictObject({
    institute: line,
    title: line,
    /** Where the file names none. */
    unit: line,
    signatory: line,
    /** A PNG or JPEG file. */
    logo: z.custom<Uint8Array>(
      (bytes) => bytes instanceof Uint8Array && bytes.length <= LARGEST_LOGO_BYTES,
      'Choose a picture under 2 MB',
    ),
    comment,
    marketComments: z.array(z.strictObject({ market: z.string().max(1000), text: comment })),
  })
  .partial();
export type Bulletin = z.infer<typeof bulletinSchema>;

/** An outlook that was frozen for publication. Nothing changes it, but it can be withdrawn. */
export interface IssueEntry {
  id: number;
  groupId: number;
  /** Such as `Feb 2016`: the last period of its data. */
  period: string;
  /** That period's time. */
  origin: number;
  issuedAt: string;
  withdrawnAt: string | null;
  reason: string;
}
