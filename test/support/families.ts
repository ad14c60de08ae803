import { familyNamed } from '@main/families/registry';
import { parseModel } from '@shared/model/parse';
import { familyOf } from '@shared/model/spec';
import { estimateOptions, sampleOf } from './data';

/** Fits a model of any family to a sample, or to bare values. */
export function fitted(text, data, options = {}) {
  const sample = data.regressors ? data : sampleOf(data);
  const spec = parseModel(text);
  const family = familyNamed(familyOf(spec));
  const model = family.estimate(spec, sample, estimateOptions(options));
  const context = { estimationLength: sample.values.length, horizon: 12, level: 0.95, seed: 1, tuning: {} };
  return {
    model,
    sample,
    named: Object.fromEntries(model.parameters.map((parameter) => [parameter.name, parameter])),
    estimates: Object.fromEntries(model.parameters.map(({ name, estimate }) => [name, estimate])),
    run: () => family.run(model, sample),
    details: () => family.details(model, sample, context),
  };
}

/** Every sentence, label and cell of text in a report. */
export function reportText({ sections, methods }) {
  const texts = sections.flatMap(({ blocks }) =>
    blocks.flatMap(({ text, table, equations = [] }) => [
      text,
      ...equations.map(({ plain }) => plain),
      ...(table
        ? [table.title, ...table.columns.map(({ label }) => label), ...(table.notes ?? []), ...table.rows.flat()]
        : []),
    ]),
  );
  return [...texts, ...methods.paragraphs].filter((text) => typeof text === 'string').join('\n');
}

export const tableIn = ({ sections }, id) =>
  sections.flatMap(({ blocks }) => blocks).find(({ table }) => table?.id === id)?.table;
