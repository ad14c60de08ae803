import { noteMaker, type Catalogue } from '@shared/notes';

export const NOTES = {
  'auto-weight': ({ model }: { model: string }) => `The weight of ${model}.`,
  'auto-gaps': ({ count }: { count: number }) =>
    `${count === 1 ? 'One missing value was' : `${count} missing values were`} skipped or filled from earlier data by each member, and never scored.`,
} satisfies Catalogue;

export const autoNote = noteMaker<typeof NOTES>();
