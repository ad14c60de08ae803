import { noteMaker, type Catalogue } from '@shared/notes';

export const NOTES = {
  'theta-no-likelihood': () => 'The theta method has no likelihood, so it gives no standard errors.',
} satisfies Catalogue;

export const thetaNote = noteMaker<typeof NOTES>();
