import { columnLetter } from '@shared/report/spreadsheet';
import { listed, quoted } from '@shared/import/phrases';
import { Question } from '../advice';
import { matchKey, squeezed, withoutUnit } from '../cells/text';
import type { Field } from './fields';

export function letterOf(field: Field): string {
  return field.column < 0 ? '' : columnLetter(field.column);
}

/** The column that a header or a letter names. An exact header wins, then a letter, then ever looser matches. */
export function findField(fields: Field[], name: string): Field | undefined {
  const [key, loose] = [matchKey(name), squeezed(name)];
  const tests: ((field: Field) => boolean)[] = [
    (field) => field.name === name,
    (field) => field.header === name,
    (field) => matchKey(field.header) === key,
    (field) => letterOf(field) === name.toUpperCase(),
    (field) => field.aliases.some((alias) => matchKey(alias) === key),
    (field) => loose !== '' && [field.header, ...field.aliases].some((alias) => squeezed(alias) === loose),
    (field) => loose !== '' && squeezed(withoutUnit(field.header)) === loose,
  ];
  for (const test of key === '' ? [] : tests) {
    const matches = fields.filter(test);
    if (matches.length === 1) return matches[0];
    if (matches.length > 1) {
      const names = listed(matches.map((field) => `${letterOf(field)} (${field.header})`));
      throw new Question(`${quoted(name)} could be any of the columns ${names}. Name it by its letter.`, []);
    }
  }
  return undefined;
}
