import type { FamilyDefinition } from '../model/definition';
import type { Field } from '../model/fields';
import type { MeanSpec } from '../model/parts';
import { sameName } from '../model/regressor';
import { groups, type KnownTerm } from '../model/rule';
import { quoteColumn } from '../model/terms';
import { Refusal } from '../refusal';

const COMPONENTS = ['slope', 'season', 'cycle'] as const;
export type StructuralComponent = (typeof COMPONENTS)[number];

export interface StructuralSpec {
  kind: 'structural';
  /** Besides the level, which every model has. */
  components: StructuralComponent[];
  /** The regressors whose coefficients drift. */
  drifting: string[];
  /** Its trend and regressors have fixed coefficients. So have its harmonics, unless the season is a component. */
  mean: MeanSpec;
}

const TEXTS: Record<StructuralComponent, { label: string; help: string }> = {
  slope: { label: 'Slope', help: 'A rate of growth that may itself change.' },
  season: { label: 'Season', help: 'A seasonal pattern that may change slowly.' },
  cycle: { label: 'Cycle', help: 'Booms and slumps that die away, with their length estimated.' },
};

function readComponents(term: KnownTerm): StructuralComponent[] {
  const names = groups(term, 1)[0]
    .split(',')
    .map((name) => name.trim().toLowerCase());
  const known: readonly string[] = ['level', ...COMPONENTS];
  if (!names.includes('level') || !names.every((name) => known.includes(name))) {
    throw new Refusal(
      `"${term.text}" is not written correctly. Name the level, and any of slope, season and cycle, like ${term.example}.`,
    );
  }
  return COMPONENTS.filter((name) => names.includes(name));
}

function refuseClashes({ components, drifting, mean }: StructuralSpec): void {
  if (mean.trend && components.includes('slope')) {
    throw new Refusal('The slope already describes a trend. Remove trend, or the slope.');
  }
  const twice = drifting.find((name) => mean.regressors.some((other) => sameName(other, name)));
  if (twice) throw new Refusal(`The coefficient of "${twice}" cannot be both fixed and drifting. Remove one.`);
}

function fields(spec: StructuralSpec): Field<StructuralSpec>[][] {
  const { components, drifting, mean } = spec;
  const checks = COMPONENTS.map((name): Field<StructuralSpec> => ({
    kind: 'check',
    ...TEXTS[name],
    value: components.includes(name),
    set: (on) => ({
      ...spec,
      components: COMPONENTS.filter((each) => (each === name ? on : components.includes(each))),
      mean: { ...mean, trend: mean.trend && name !== 'slope' },
    }),
  }));
  const columns: Field<StructuralSpec> = {
    kind: 'columns',
    label: 'Regressors whose effect drifts',
    help: 'Such as arrivals, if the price answers to them more than it used to.',
    value: drifting,
    set: (chosen) => ({
      ...spec,
      drifting: chosen,
      mean: { ...mean, regressors: mean.regressors.filter((name) => !chosen.includes(name)) },
    }),
  };
  return [checks, [columns]];
}

export const structural: FamilyDefinition<StructuralSpec> = {
  title: 'Structural',
  help: 'The price is split into a level and the components that you tick, each free to change. Missing months are skipped exactly, so it suits crops that trade for part of the year.',
  manualPage: 'structural',
  card: {
    text: 'A changing level, season and cycle. For gaps, and for seasonally adjusted prices.',
    model: 'structural(level,season,cycle)',
    answers: 'pattern',
  },
  terms: { structural: 'structural(level,season)' },
  regressorTerms: { tvx: 'tvx(arrivals)' },
  impliedTerm: 'structural(level)',
  meanParts: ['seasonal harmonics', 'trend', 'regressors'],
  read(term, { mean, columns }) {
    const spec = { kind: 'structural', components: readComponents(term), drifting: columns.tvx ?? [], mean } as const;
    refuseClashes(spec);
    return spec;
  },
  format: ({ components, drifting }) => [
    `structural(${['level', ...components].join()})`,
    ...drifting.map((column) => `tvx(${quoteColumn(column)})`),
  ],
  regressors: ({ drifting }) => drifting,
  traits: ({ components, drifting, mean }) => ({
    // One for each parameter of the components but one, which only sets the scale.
    residualDf: 1 + components.length + (components.includes('cycle') ? 2 : 0) + drifting.length,
    symmetric: true,
    usesPeriod: components.includes('season') || mean.harmonics > 0,
  }),
  step: 'Components',
  fields,
  settings: () => ['starts', 'fixed'],
};
