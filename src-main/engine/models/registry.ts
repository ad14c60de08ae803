import type { FamilyName } from '@shared/model/spec';
import type { Family } from './family';

const modules = import.meta.glob<{ family: Family }>('./*/index.ts', { eager: true });

/** Each family is the folder of its name, whose index exports it as `family`. */
export function familyNamed(name: FamilyName): Family {
  return modules[`./${name}/index.ts`].family;
}
