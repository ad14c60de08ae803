// Estimation in two stages: any mean terms by the ARIMA family, then the networks on their residuals.

import { networkText, type Network, type NnarSpec } from '@shared/models/nnar';
import { stage } from '@shared/progress';
import { Refusal } from '@shared/refusal';
import { chooseDifferencing } from '../../../engine/diagnostics/choose';
import { heldParameter, refuseNonPositiveHeld, refuseUnknownParameters } from '../../../engine/estimation/free-parameters';
import { worseStatus } from '../../../engine/estimation/stages';
import type { EstimateOptions, FitStatus, FittedModel, OrderSearch, Parameter, Sample } from '../../../engine/family';
import { mean, present, standardDeviation, sum } from '../../../engine/math/statistics';
import { meanDesign } from '../../../engine/mean/design';
import { firstStageMean, fitMean, meanStage } from '../../arima/engine/mean-stage';
import { searchMean } from '../../arima/engine/search';
import { nnarNote } from '../notes';
import { chooseDecay, linearError } from './cross-validation';
import { completeRows, lagsOf, linearFit, rowsNeeded, searchLags, smallestOrders, usualSize } from './lags';
import { weightCount } from './network';
import type { NnarState } from './state';
import { trainNetworks, type Rows } from './training';

const NETWORKS = 20;
const OWN_PARAMETERS = ['decay', 'sigma2'] as const;
/** Below this share of the size of the values, errors are rounding. */
const EXACT_FIT = 1e-11;
/** Of the sum of the linear coefficients. A series below it soon returns to the range that it has been in. */
const PERSISTENT = 0.95;

function refuseHeld(fixed: Record<string, number>, meanNames: string[]): void {
  refuseUnknownParameters(fixed, [...meanNames, ...OWN_PARAMETERS]);
  refuseNonPositiveHeld(fixed, ...OWN_PARAMETERS);
}

function refuseUnsuited(network: Network, series: Float64Array, period: number, sample: Sample): void {
  const orders = smallestOrders(network);
  if (orders.seasonal > 0 && period < 2) {
    throw new Refusal(
      `${networkText(network)} has seasonal lags, and this series has no season. Set a seasonal period, or leave them out.`,
      { options: ['period'] },
    );
  }
  const lags = lagsOf(orders, period);
  const needed = rowsNeeded(lags.length, network.size === 'auto' ? 1 : network.size);
  const { length } = completeRows(series, lags);
  if (length >= needed) return;
  const available = present(sample.values).length;
  throw new Refusal(
    available < sample.values.length
      ? `${networkText(network)} needs at least ${needed} values that have all their lags, and the gaps leave ${length}. ` +
          'Use fewer lags or hidden units, or a coarser frequency.'
      : `${networkText(network)} needs at least ${needed + Math.max(available - length, Math.max(...lags))} observations, but has ` +
          `${available} to estimate from. Use fewer lags or hidden units, a longer series or a shorter hold-out.`,
  );
}

interface NetworkFit {
  network: Network;
  state: NnarState;
  rows: number[];
  status: FitStatus;
  searches: OrderSearch[];
}

function fitNetwork(
  asked: Network,
  series: Float64Array,
  period: number,
  sample: Sample,
  options: EstimateOptions,
): NetworkFit {
  const { fixed, seed, progress, tuning } = options;
  const { orders, search } = searchLags(asked, series, period, tuning.criterion ?? 'aicc');
  const lags = lagsOf(orders, period);
  const rows = completeRows(series, lags);
  const linear = linearFit(series, lags, rows);
  if (!(Math.sqrt(linear.variance) > EXACT_FIT * mean(present(sample.values).map(Math.abs)))) {
    throw new Refusal(
      'The series is constant, or its own past reproduces it exactly, so there is no uncertainty to model. Choose a series that varies by chance.',
    );
  }
  const size = asked.size === 'auto' ? usualSize(lags.length, rows.length) : asked.size;
  const [centre, scale] = [mean(present(series)), standardDeviation(present(series))];
  // Training can magnify a difference in the last digit, so those that a change of units makes are rounded away.
  const standardised = series.map((value) => Math.fround((value - centre) / scale));
  const data: Rows = {
    inputs: rows.map((t) => Float64Array.from(lags, (lag) => standardised[t - lag])),
    targets: Float64Array.from(rows, (t) => standardised[t]),
    linearVariance: Math.fround(linear.variance / scale ** 2),
  };
  const { decay, error } = chooseDecay(data, { size, seed, held: fixed.decay, progress: stage(progress, 0, 0.6) });
  const plan = { size, decay, seed, networks: tuning.starts ?? NETWORKS, progress: stage(progress, 0.6, 1) };
  const { converged, ...training } = trainNetworks(data, plan);
  const crossValidated = { network: scale ** 2 * error, linear: scale ** 2 * linearError(data) };
  const linearCoefficients = [...linear.coefficients.subarray(1)];
  const sigma2 = fixed.sigma2 ?? crossValidated.network;
  const sizeNotes = asked.size === 'auto' ? [nnarNote('nnar-size-rule', { size })] : [];
  const choice = search.candidates.length > 1 ? search : { ...search, candidates: [], notes: [] };
  const notes = [...choice.notes, ...sizeNotes];
  return {
    network: { family: 'nnar', ...orders, size },
    state: { ...training, decay, lags, centre, scale, sigma2, linearCoefficients, crossValidated },
    rows,
    status: converged ? 'converged' : 'failed',
    searches: notes.length > 0 ? [{ ...choice, notes }] : [],
  };
}

export function estimateNnar(
  asked: NnarSpec,
  sample: Sample,
  options: EstimateOptions,
): FittedModel<NnarState, NnarSpec> {
  const { fixed, progress } = options;
  const resolved = searchMean(asked.mean, sample, { ...options, progress: stage(progress, 0, 0.2) });
  const firstStage = firstStageMean(resolved.mean);
  const { names } = meanDesign(firstStage, sample);
  refuseHeld(fixed, names);
  const meanFit = fitMean(firstStage, names, sample, options);
  const series = meanStage(firstStage, meanFit.parameters, sample).residuals;
  const period = firstStage.seasonal?.period ?? sample.period;
  refuseUnsuited(asked.variance, series, period, sample);
  const rest = { ...options, progress: stage(progress, 0.2, 1) };
  const { network, state, rows, status, searches } = fitNetwork(asked.variance, series, period, sample, rest);

  const own = OWN_PARAMETERS.map((name): Parameter => {
    const blank = { name, estimate: state[name], se: NaN, robustSe: NaN };
    return name in fixed
      ? heldParameter(name, state[name])
      : { ...blank, role: 'estimated', note: nnarNote('nnar-no-standard-error') };
  });
  const parameters = [...meanFit.parameters, ...own];
  const incomplete = present(series.subarray(rows[0])).length - rows.length;
  const wanders =
    firstStage.d === 0 && sum(state.linearCoefficients) > PERSISTENT && chooseDifferencing(series, 1).d > 0;
  return {
    family: 'nnar',
    spec: { ...asked, mean: resolved.mean, variance: network },
    parameters,
    logLik: NaN,
    likelihood: 'none',
    nObs: rows.length,
    parameterCount:
      parameters.filter(({ role }) => role === 'estimated').length +
      weightCount(state.lags.length, Number(network.size)),
    status: worseStatus(meanFit.status, status),
    warnings: [
      ...(status === 'failed' ? [nnarNote('nnar-not-converged')] : []),
      ...(wanders ? [nnarNote('nnar-wandering-level')] : []),
      ...meanFit.warnings,
      ...(incomplete > 0 ? [nnarNote('nnar-incomplete-rows', { count: incomplete })] : []),
    ],
    searches: [...resolved.searches, ...searches],
    state,
  };
}
