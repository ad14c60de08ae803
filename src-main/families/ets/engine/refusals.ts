import { etsText, isAdditive, isDamped, type EtsForm } from '@shared/models/ets';
import { Refusal } from '@shared/refusal';
import { useModel } from '@shared/remedies';
import { counted } from '@shared/report/text';
import { refuseNonPositiveHeld } from '../../../engine/estimation/free-parameters';
import type { Sample } from '../../../engine/family';
import { present } from '../../../engine/math/statistics';
import { observationsNeeded } from '../../../engine/mean/prepare';
import { WITHOUT_LOGS } from '../notes';

/** A year of weeks. Each season has a state of its own to estimate. */
const LONGEST_PERIOD = 53;

export function parameterNames({ trend, season }: EtsForm): string[] {
  return [
    'alpha',
    ...(trend === 'N' ? [] : ['beta', 'slope0']),
    ...(season === 'N' ? [] : ['gamma']),
    ...(isDamped(trend) ? ['phi'] : []),
    'sigma2',
    'level0',
  ];
}

/** As many as any model needs for the parameters that are not seasons, and each season twice besides. */
export function leastObservations(form: EtsForm, { values, period }: Sample, fixed: Record<string, number>): number {
  const count = parameterNames(form).filter((name) => !(name in fixed)).length;
  const usual = observationsNeeded(count);
  if (form.season === 'N') return usual;
  const seen = new Set([...values.keys()].filter((t) => !Number.isNaN(values[t])).map((t) => t % period));
  return Math.max(usual, count + 2 * (values.length < period ? period : seen.size));
}

/** `subject` names the model that was asked for. */
export function refuseTooFew(subject: string, needed: number, { values }: Sample): void {
  const { length } = present(values);
  if (length >= needed) return;
  throw new Refusal(
    `${subject} needs at least ${counted(needed, 'observation')}, but has ${length} to estimate from. ` +
      'Use a simpler model, a longer series or a shorter hold-out.',
  );
}

export function exactFitRefusal(subject: string, { values }: Sample): Refusal {
  const cause = new Set(present(values)).size === 1 ? 'The series is constant' : `${subject} fits the series exactly`;
  return new Refusal(`${cause}, so there is no uncertainty to model. Choose a series that varies by chance.`);
}

function refuseSeason(form: EtsForm, period: number): void {
  const plain = etsText({ ...form, season: 'N' });
  const hints = { remedies: [useModel(plain)] };
  if (period < 2) {
    throw new Refusal(
      `${etsText(form)} has a season, and this series has none. Set a seasonal period, or use ${plain}.`,
      { ...hints, options: ['period'] },
    );
  }
  if (period > LONGEST_PERIOD) {
    throw new Refusal(
      `Exponential smoothing takes a seasonal period of at most ${LONGEST_PERIOD}, and this one is ${period}. ` +
        `Use ${plain}, or harmonics as in arima(1,1,0)+season(3).`,
      hints,
    );
  }
}

function refuseNonPositive(form: EtsForm, { values, logged, label }: Sample): void {
  const index = values.findIndex((value) => value <= 0);
  if (index < 0) return;
  throw new Refusal(
    `${etsText(form)} is multiplicative and needs positive values, but the ${logged ? 'log of the ' : ''}value for ` +
      `${label(index)} is not. ${logged ? 'Model the series without logs' : 'Correct or exclude it'}, or use an additive form.`,
    { remedies: [logged ? WITHOUT_LOGS : useModel('ets(auto)')] },
  );
}

function refuseHeld(fixed: Record<string, number>): void {
 refuseNonPositiveHeld(fixed, 'sigma2');
 const { beta = 0, gamma = 0 } = fixed;
  if ('alpha' in fixed || beta + gamma <= 1 || Math.max(beta, gamma) > 1) return;
  throw new Refusal(
    `alpha must lie between beta and 1 − gamma, so beta=${beta} and gamma=${gamma} leave it no value. Fix smaller values.`,
  );
}

export function refuseUnsuited(form: EtsForm, sample: Sample, fixed: Record<string, number>): void {
  if (form.season !== 'N') refuseSeason(form, sample.period);
  if (!isAdditive(form)) refuseNonPositive(form, sample);
  refuseHeld(fixed);
  refuseTooFew(etsText(form), leastObservations(form, sample, fixed), sample);
}
