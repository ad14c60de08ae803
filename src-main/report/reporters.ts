import type { FamilyName } from '@shared/model/spec';
import type { FamilyReporter } from './family-reporter';

const modules = import.meta.glob<{ reporter: FamilyReporter }>('./families/*/index.ts', { eager: true });

/** Each family's reporter is the folder of its name, whose index exports it as `reporter`. */
export function reporterOf(name: FamilyName): FamilyReporter {
  return modules[`./families/${name}/index.ts`].reporter;
}
