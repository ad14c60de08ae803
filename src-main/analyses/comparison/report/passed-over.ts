// Models that are ranked last whatever they score, because their forecasts could not be published.

import { warning, type Block } from '@shared/report/report';
import { listed } from '@shared/report/text';
import { gravityOf, objectionTo, type Objection } from '../../../engine/evaluation/plausibility';
import type { Compared, Ranked } from './compared';

const OBJECTIONS: Record<Objection, { mark: string; reason: string }> = {
  'negative-limit': { mark: 'limit below zero', reason: 'a limit is below zero, which the series has never been' },
  conditional: { mark: 'conditional', reason: 'the forecasts use values of a regressor that were not yet known' },
  implausible: {
    mark: 'implausible',
    reason: 'a forecast is below zero, or a forecast or limit is over ten times outside all that was observed',
  },
};

/** The models that could be recommended, best first. */
export function contenders({ ranked }: Compared): Ranked[] {
  return ranked.filter(({ fit }) => gravityOf(fit) === gravityOf(ranked[0].fit));
}

/** For a column beside a model's scores. */
export function cautionMark({ fit }: Ranked): string | null {
  const objection = objectionTo(fit);
  const conditional = objection === 'implausible' && fit.warnings.some(({ code }) => code === 'conditional-forecast');
  return objection && `${OBJECTIONS[objection].mark}${conditional ? ', conditional' : ''}`;
}

/** One warning for each objection, naming the models that share it. */
export function passedOverWarnings(comparison: Compared): Block[] {
  const passedOver = comparison.ranked.slice(contenders(comparison).length);
  return Object.entries(OBJECTIONS).flatMap(([objection, { reason }]) => {
    const models = passedOver.filter(({ fit }) => objectionTo(fit) === objection).map(({ fit }) => fit.model);
    if (models.length === 0) return [];
    return warning(
      `${listed(models)} ${models.length > 1 ? 'are' : 'is'} passed over, whatever the score, because ${reason}.`,
    );
  });
}
