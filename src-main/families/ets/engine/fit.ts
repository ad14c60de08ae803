import { isAdditive, isGrowthRate, type EtsForm, type EtsSpec } from '@shared/models/ets';
import { maximiseLikelihood } from '../../../engine/estimation/maximum-likelihood';
import { estimationNote } from '../../../engine/estimation/notes';
import type { EstimateOptions, FittedModel, Parameter, Sample } from '../../../engine/family';
import { present } from '../../../engine/math/statistics';
import { etsNote } from '../notes';
import { InitialSeasons } from './initial-seasons';
import { etsProblem } from './problem';
import type { EtsState } from './run';
import { isStable } from './stability';
import type { Smoothing } from './states';

export interface FormFit {
  model: FittedModel<EtsState, EtsSpec>;
  /** The errors are no more than rounding. */
  exact: boolean;
}

/** With alpha on a bound, the usual region pins beta or gamma too. A factor's test against 0 is no test of it. */
function annotated(parameter: Parameter, { alpha, trend, season }: Smoothing, onBoundary: string[]): Parameter {
  const { name, role, note } = parameter;
  if (role === 'fixed') return parameter;
  if (onBoundary.includes('alpha') && name === (alpha > 0.5 ? 'gamma' : 'beta')) {
    return { ...parameter, se: NaN, robustSe: NaN, note: estimationNote('parameter-on-constraint') };
  }
  const isFactor = name === 'slope0' ? isGrowthRate(trend) : name.startsWith('season') && season === 'M';
  return isFactor && !note && role === 'estimated' ? { ...parameter, note: etsNote('ets-factor') } : parameter;
}

/** The sample must have passed `refuseUnsuited`. */
export function fitForm(form: EtsForm, sample: Sample, options: EstimateOptions): FormFit {
  const { values, period, logged } = sample;
  const { fixed, skipStandardErrors } = options;
  const seasons = new InitialSeasons(form.season, values, form.season === 'N' ? 1 : period);
  const problem = etsProblem(form, values, seasons, fixed);
  // There is no warm start, since the initial states of another window belong to other dates.
  const fit = maximiseLikelihood(problem, { fixed, skipStandardErrors });
  const smoothing = problem.smoothingAt(fit.theta);
  const nObs = present(values).length;
  const [{ estimate: sigma2, role }] = fit.parameters.filter(({ name }) => name === 'sigma2');
  const spent = role === 'fixed' ? 0 : fit.parameterCount - 1;
  const model: FittedModel<EtsState, EtsSpec> = {
    family: 'ets',
    spec: { kind: 'ets', error: form.error, trend: form.trend, season: form.season },
    parameters: fit.parameters.map((parameter) => annotated(parameter, smoothing, fit.onBoundary)),
    logLik: fit.logLik,
    likelihood: 'conditional',
    nObs,
    parameterCount: fit.parameterCount,
    status: fit.status,
    warnings: [
      ...(logged && !isAdditive(form) ? [etsNote('ets-multiplicative-logs')] : []),
      ...(isStable(smoothing) ? [] : [etsNote('ets-unstable')]),
      ...fit.warnings.map((note) =>
        note.code === 'on-constraint' ? etsNote('ets-on-constraint', { names: fit.onBoundary }) : note,
      ),
    ],
    searches: [],
    state: { smoothing, sigma2, forecastSigma2: (sigma2 * nObs) / (nObs - spent), estimationLength: values.length },
  };
  return { model, exact: role !== 'fixed' && problem.isExact(fit.theta) };
}
