import { meanOf, varianceNameOf } from '@shared/model/spec';
import { memoryName } from '@shared/models/garch';
import { restrictionOf } from '../../../engine/estimation/nesting';
import type { FittedModel, Nesting } from '../../../engine/family';

/** The other variance models that each one holds as a special case, at orders that are no higher. */
const SPECIAL_CASES: Record<string, string[]> = {
  arch: ['arima', 'garch'],
  garch: ['arima', 'arch', 'igarch'],
  gjr: ['arima', 'arch', 'igarch', 'garch'],
  egarch: ['arima'],
  figarch: ['arima'],
  aparch: ['arima', 'arch', 'igarch', 'garch', 'gjr'],
};

export function garchNesting(smaller: FittedModel, larger: FittedModel): Nesting | null {
  const [from, to] = [smaller, larger].map(({ spec }) => varianceNameOf(spec) ?? '');
  if (from !== to && !SPECIAL_CASES[to]?.includes(from)) return null;
  const restriction = restrictionOf(smaller, larger, {
    renamed: from === to ? [] : ['sigma2'],
    reparameterised: from === 'gjr' && to !== from,
    freesDerived: from === 'igarch',
    absent: { omega: NaN, delta: 2 },
  });
  if (!restriction) return null;
  const { vanishes, removes } = restriction;
  const names = larger.parameters.map(({ name }) => name);
  const noShocks =
    names.every((name) => !/^(alpha|gamma|phi)\d/.test(name) || vanishes(name)) && !(to === 'figarch' && from === to);
  const addsBeta = names.some((name) => /^beta\d/.test(name) && !smaller.parameters.some((own) => own.name === name));
  return {
    onBoundary:
      restriction.onBoundary ||
      ((to !== 'egarch' || noShocks) && removes(/^(alpha|beta)\d/)) ||
      (to === 'figarch' && removes(new RegExp(`^(phi1|${memoryName(meanOf(larger.spec) ?? {})})$`))) ||
      (from === 'igarch' && to === from && addsBeta),
    unidentified:
      restriction.unidentified ||
      (noShocks && removes(/^(beta\d|delta$|lambda$)/)) ||
      (to === 'aparch' && removes(/^alpha\d/)),
  };
}
