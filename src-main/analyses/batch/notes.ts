import { noteMaker, type Catalogue } from '@shared/notes';

export const NOTES = {
  'stale-series': ({ last, others }: { last: string; others: string }) => ({
    text: `The series ends in ${last}, while others of its group run to ${others}, so its forecast starts from an old value and is for earlier dates than theirs.`,
    advice: 'Append newer prices, or take it out of the group.',
  }),
} satisfies Catalogue;

export const batchNote = noteMaker<typeof NOTES>();
