// Stochastic volatility with any mean. volatility.ts has the equations, and each method is a folder.

import type { ComposedSpec, ModelSpec } from '@shared/model/spec';
import type { SvSpec } from '@shared/models/sv';
import { refuseUnknownParameters } from '../../../engine/estimation/free-parameters';
import type { EstimateOptions, Family, FittedModel, Sample } from '../../../engine/family';
import { rootWarnings } from '../../../engine/mean/arma';
import { meanEstimates } from '../../../engine/mean/design';
import { searchMean } from '../../arima/engine/search';
import { standardiseShocks } from './checks';
import { svDetails, type SvDetails } from './details';
import { estimateExactly } from './exact/estimate';
import { GridFilter } from './exact/filter';
import { gridPaths } from './exact/smoother';
import { svNesting } from './nesting';
import { volatilityNames } from './parameters';
import { estimateByParticles } from './particle/estimate';
import { estimateByQml } from './qml/estimate';
import { quasiNames } from './qml/quasi-likelihood';
import { shockSeriesOf, SvRun } from './run';
import { setUp, thresholdParameter } from './setup';
import type { SvState } from './state';
import {
  floorWarnings,
  gapWarnings,
  reachesFloor,
  outlierWarnings,
  persistenceWarnings,
  shortSampleWarnings,
} from './warnings';

const METHODS = {
  exact: { estimate: estimateExactly, likelihood: 'exact' },
  qml: { estimate: estimateByQml, likelihood: 'quasi' },
  particle: { estimate: estimateByParticles, likelihood: 'simulated' },
} as const;

function estimate(asked: ModelSpec, sample: Sample, options: EstimateOptions): FittedModel<SvState> {
  const { mean, searches } = searchMean((asked as ComposedSpec).mean, sample, options);
  const spec = { ...(asked as ComposedSpec), mean };
  const { model, method } = spec.variance as SvSpec;
  const names = method === 'qml' ? quasiNames(model) : volatilityNames(model, spec.errors === 't');
  const setup = setUp(spec, sample, names.length, options);
  const { design } = setup.prepared;
  if (method !== 'qml') {
    refuseUnknownParameters(
      options.fixed,
      [...design.names, ...names],
      thresholdParameter(setup, model).map(({ name }) => name),
    );
  }
  const { parameters, logLik, parameterCount, status, warnings, state } = METHODS[method].estimate(
    setup,
    model,
    options,
  );

  const { shocks } = shockSeriesOf({ spec, parameters }, sample);
  const { predicted, smoothed } = gridPaths(new GridFilter(state.volatility, shocks));
  const degenerate = reachesFloor(state.volatility, smoothed);
  return {
    family: 'sv',
    spec,
    parameters,
    logLik,
    likelihood: METHODS[method].likelihood,
    nObs: design.nObs,
    parameterCount,
    status: degenerate && status === 'converged' ? 'boundary' : status,
    ...(degenerate && { degenerate }),
    warnings: [
      ...warnings,
      ...(parameterCount > 0 && method !== 'qml' ? shortSampleWarnings(setup) : []),
      ...persistenceWarnings(state.volatility, sample),
      ...floorWarnings(degenerate),
      ...outlierWarnings(setup, standardiseShocks(shocks, predicted, state.volatility.floor)),
      ...rootWarnings(design.orders, meanEstimates(design, parameters).subarray(design.armaIndex)),
      ...gapWarnings(setup),
      ...setup.prepared.warnings,
    ],
    searches,
    state: { ...state, zeroShare: setup.rounding.zeroShare },
  };
}

export const family: Family<SvState, SvDetails> = {
  estimate,
  run: (model, sample) => new SvRun(model, sample),
  details: svDetails,
  nests: svNesting,
};
