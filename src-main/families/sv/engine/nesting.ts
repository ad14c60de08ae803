import { varianceNameOf } from '@shared/model/spec';
import { restrictionOf } from '../../../engine/estimation/nesting';
import { estimationNote } from '../../../engine/estimation/notes';
import type { FittedModel, Nesting } from '../../../engine/family';

/** Each holds those before it as special cases. */
const WIDENING = ['arima', 'sv', 'svl', 'svt'];

export function svNesting(smaller: FittedModel, larger: FittedModel): Nesting | null {
  const [from, to] = [smaller, larger].map(({ spec }) => varianceNameOf(spec) ?? '');
  if (!WIDENING.slice(0, WIDENING.indexOf(to) + 1).includes(from)) return null;
  const constant = from === 'arima';
  const restriction = restrictionOf(smaller, larger, {
    renamed: from === to ? [] : ['sigma2', 'sigma_eta', 'rho'],
    reparameterised: from !== to && !constant,
    absent: { mu_h: NaN },
  });
  return (
    restriction && {
      onBoundary: constant || restriction.onBoundary,
      unidentified: constant || restriction.unidentified,
      // Its search gains from the jumps where a shock changes sign, so the plain ratio would reject twice too often.
      ...(to === 'svt' && { obstacle: estimationNote('ratio-not-smooth', { model: to }) }),
    }
  );
}
