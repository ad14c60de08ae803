import { hasConstant } from '@shared/model/spec';
import { Refusal } from '@shared/refusal';
import { dot } from '../../../engine/math/matrix';
import { leastSquares } from '../../../engine/math/regression';
import { present } from '../../../engine/math/statistics';
import { countMissing } from '../../../engine/series/gaps';
import { refuseUnknownParameters } from '../../../engine/estimation/free-parameters';
import type { MeanDesign } from '../../../engine/mean/design';
import { observationsNeeded, tooFewRefusal } from '../../../engine/mean/prepare';
import { heldValues } from './held';
import { LARGEST_ORDERS, smallestOrders } from './search';
import type { MixtureSpec } from './spec';
import { structureOf, type Orders } from './structure';

function refuseTooFew(design: MeanDesign, freeCount: number, memory: number, searched: boolean): void {
  const first = design.scored.indexOf(1);
  const terms = first < 0 ? 0 : design.scored.subarray(first + memory).reduce((count, flag) => count + flag, 0);
  const termsNeeded = observationsNeeded(freeCount);
  const subject = searched ? 'The smallest model of this search' : undefined;
  if (terms < termsNeeded) throw tooFewRefusal(design, freeCount, { terms, termsNeeded, memory }, subject);
}

/** Refuses held values that the model lacks or cannot take, and a sample that is too short for it. */
export function refuseUnfit({ mean, variance }: MixtureSpec, design: MeanDesign, fixed: Record<string, number>): void {
  const searched = variance.orders === 'auto';
  const stray = Object.keys(fixed).find((name) => !design.names.includes(name));
  if (searched && stray !== undefined) {
    throw new Refusal(
      `"${stray}" cannot be fixed while the components are searched. Give their orders, as in mar(2;1,1), or fix nothing.`,
    );
  }
  const structure = structureOf(searched ? smallestOrders(variance.model) : (variance as Orders), hasConstant(mean));
  refuseUnknownParameters(fixed, [...design.names, ...structure.names]);
  const held = heldValues(structure, fixed);
  const impliedWeights = Number(structure.blocks.some(({ weightAt }) => Number.isNaN(held[weightAt])));
  const inMean = design.names.filter((name) => !Object.hasOwn(fixed, name)).length;
  const { p, q } = LARGEST_ORDERS[variance.model];
  refuseTooFew(design, inMean + countMissing(held) - impliedWeights, searched ? p + q : structure.memory, searched);
}

/** Of the sum of squares, the share that rounding in the arithmetic leaves of an exact fit. */
const EXACT_FIT = 1e-22;

function longestLag({ model, orders }: MixtureSpec['variance']): number {
  if (orders === 'auto') return LARGEST_ORDERS[model].p;
  return 'p' in orders ? orders.p : Math.max(...orders.ar);
}

/** A series that its own past reproduces exactly would leave every component with no variance. */
export function refuseExactFit(series: Float64Array, variance: MixtureSpec['variance']): void {
  const known = present(series);
  // Lags are added one at a time, since those after an exact fit are collinear.
  const columns = [series.map(() => 1)];
  for (let lag = 1; lag <= longestLag(variance) + 1; lag++) {
    const { sumOfSquares, nObs } = leastSquares(series, columns);
    if (nObs > 2 * columns.length && sumOfSquares <= EXACT_FIT * dot(known, known)) {
      throw new Refusal(
        'The series is constant or perfectly regular: its own past reproduces it exactly, so there is no random variation to model. Check that the right column was chosen.',
      );
    }
    columns.push(series.map((_, t) => series[t - lag] ?? NaN));
  }
}
