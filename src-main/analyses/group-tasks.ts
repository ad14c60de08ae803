// The engines' part in learning from a group.

import { parseModel } from '@shared/model/parse';
import { familyOf } from '@shared/model/spec';
import type { Series } from '@shared/series';
import type { FitSettings } from '@shared/settings';
import { toSample } from '../engine/evaluation/sample';
import type { GroupLearning, Named } from '../engine/family';
import { familyNamed } from '../families/registry';

function learningOf(model: string): GroupLearning {
  const { group } = familyNamed(familyOf(parseModel(model)));
  if (!group) throw new Error(`The family of ${model} cannot learn from a group.`);
  return group;
}

export function summarise(input: {
  series: Series;
  model: string;
  settings: Pick<FitSettings, 'log' | 'period'>;
}): unknown {
  return learningOf(input.model).summarise(toSample(input.series, input.settings));
}

export function pool({ model, summaries }: { model: string; summaries: Named<unknown>[] }): unknown {
  return learningOf(model).pool(summaries);
}
