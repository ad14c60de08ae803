import { definitionNamed, FAMILY_NAMES } from '@shared/model/spec';

export const FAMILY_STARTS = FAMILY_NAMES.map(definitionNamed).flatMap(({ title, card }) =>
  card ? [{ title, ...card }] : [],
);
