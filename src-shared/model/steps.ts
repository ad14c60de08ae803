// The steps of the wizard that edit the model itself, put together from what its family declares.

import type { FamilyDefinition, VarianceChoice } from './definition';
import type { Field } from './fields';
import { meanFields } from './mean-fields';
import {
  definitionNamed,
  definitionOf,
  errorLawsFor,
  errorsOf,
  FAMILY_NAMES,
  meanOf,
  varianceNameOf,
  type ComposedSpec,
  type ErrorLawName,
  type ModelSpec,
} from './spec';

export interface ModelStep {
  name: string;
  rows: Field<ModelSpec>[][];
}

const LAWS: Record<ErrorLawName, string> = {
  normal: 'Normal',
  t: "Student's t",
  ged: 'Generalised error (GED)',
  skewt: 'Skewed t',
};

const VARIANCES = FAMILY_NAMES.map(definitionNamed).flatMap((family) =>
  (family.variances ?? []).map((choice) => ({ family, choice })),
);

function withVariance(
  spec: ComposedSpec,
  family: FamilyDefinition<ModelSpec>,
  choice: VarianceChoice<ModelSpec>,
): ModelSpec {
  const { fractional, inMean, ...shared } = spec.mean;
  const mean = {
    ...shared,
    inMean: inMean && family.meanParts.includes('in-mean term'),
    ...(fractional && family.meanParts.includes('long memory') && { fractional }),
  };
  return choice.choose({ mean, errors: spec.errors }, family === definitionOf(spec) ? spec : undefined);
}

function varianceField(spec: ComposedSpec): Field<ModelSpec> {
  const value = varianceNameOf(spec) ?? '';
  const named = (name: string): (typeof VARIANCES)[number] => VARIANCES.filter(({ choice }) => choice.name === name)[0];
  return {
    kind: 'choice',
    label: 'Variance',
    help: named(value).choice.help,
    options: VARIANCES.map(({ choice }) => [choice.name, choice.label]),
    value,
    set: (name) => withVariance(spec, named(name).family, named(name).choice),
  };
}

function errorField(spec: ModelSpec): Field<ModelSpec> {
  return {
    kind: 'choice',
    label: 'Errors',
    help: 'Heavy tails give wider outer limits.',
    options: errorLawsFor(spec).map((law) => [law, LAWS[law]]),
    value: errorsOf(spec),
    set: (errors) => ({ ...spec, errors }) as ModelSpec,
  };
}

/** An edit may leave an error law that the new model cannot take, which then gives way to the normal. */
function keepingLawValid(field: Field<ModelSpec>): Field<ModelSpec> {
  const set = (value: never): ModelSpec => {
    const edited = field.set(value);
    return errorLawsFor(edited).includes(errorsOf(edited)) ? edited : ({ ...edited, errors: 'normal' } as ModelSpec);
  };
  return { ...field, set } as Field<ModelSpec>;
}

export function modelSteps(spec: ModelSpec): ModelStep[] {
  const family = definitionOf(spec);
  const mean = meanOf(spec);
  const meanRows = mean
    ? meanFields(mean, family.meanParts, (changes) => ({ ...spec, mean: { ...mean, ...changes } }) as ModelSpec)
    : [];
  const variance = spec.kind === 'composed' && family.variances ? [varianceField(spec)] : [];
  const ownRows = [[...variance, ...(family.errorLaws ? [errorField(spec)] : [])], ...(family.fields?.(spec) ?? [])];
  return [
    { name: 'Mean', rows: meanRows },
    { name: family.step ?? (family.variances ? 'Variance' : 'Model'), rows: ownRows },
  ]
    .map(({ name, rows }) => ({
      name,
      rows: rows.filter((row) => row.length > 0).map((row) => row.map(keepingLawValid)),
    }))
    .filter(({ rows }) => rows.length > 0);
}
