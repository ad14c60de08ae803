// A whole system: differences, a mean, and perhaps DCC for its shocks.

import type { SystemSpec } from '@shared/systems';
import type { ModelRun } from '../engine/family';
import { LOG_TWO_PI } from '../engine/math/special';
import { estimateDcc } from './dcc/engine/estimate';
import { dccShocks } from './dcc/engine/shocks';
import { logDeterminant, scaled } from './engine/algebra';
import { differencedSample } from './engine/design';
import { undifferenced } from './engine/recursion';
import { constantShocks, residualsOf, runsOf, type ShockProcess } from './engine/run';
import { systemOf } from './registry';
import type { FittedSystem, SystemSample } from './system';

/** Null where the series are collinear, or too few dates are left. */
export function fitSystem(spec: SystemSpec, sample: SystemSample): FittedSystem | null {
  const modelled = differencedSample(sample, spec.differences);
  const system = systemOf(spec.mean);
  const fit = system.estimate(spec.mean, modelled);
  if (!fit) return null;
  const { residuals, products } = fit.regression;
  const [count, nObs] = [residuals.length, fit.rows.length];
  const onlyConstant = fit.regressors.length === 1 && fit.regressors[0].kind === 'constant';
  const dcc = spec.dcc ? estimateDcc(residuals, onlyConstant) : undefined;
  return {
    ...fit,
    spec,
    modelled,
    dcc,
    logLik: dcc?.logLik ?? (-nObs / 2) * (count * (LOG_TWO_PI + 1) + logDeterminant(scaled(products, 1 / nObs))),
    parameterCount: system.parameterCount(fit) + (dcc?.parameterCount ?? (count * (count + 1)) / 2),
  };
}

/** The sample starts where the estimation sample started, and may run beyond it. */
export function shocksOf({ spec, form, dcc }: FittedSystem, sample: SystemSample): ShockProcess {
  if (!dcc) return constantShocks(form.covariance);
  return dccShocks(dcc, residualsOf(undifferenced(form, spec.differences), sample));
}

/** One for each series. */
export function runSystem(fitted: FittedSystem, sample: SystemSample): ModelRun[] {
  return runsOf(undifferenced(fitted.form, fitted.spec.differences), sample, shocksOf(fitted, sample));
}
