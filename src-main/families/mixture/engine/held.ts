// The parameters that the user holds, checked and put in the layout of the parameter vector.

import { Refusal } from '@shared/refusal';
import { sum } from '../../../engine/math/statistics';
import { isStandardDeviation, type Structure } from './structure';

const WEIGHT_ROUNDING = 1e-9;

function refuseImpossible({ blocks, names }: Structure, given: Float64Array): void {
  const refuseAny = (places: number[], wrong: (value: number) => boolean, remedy: string): void => {
    const at = places.find((place) => wrong(given[place]));
    if (at !== undefined) throw new Refusal(`${names[at]} cannot be fixed at ${given[at]}. Use a value ${remedy}.`);
  };
  for (const { weightAt, varianceAt, arch, garch, end } of blocks) {
    const archPlaces = Array.from({ length: arch }, (_, j) => varianceAt + 1 + j);
    refuseAny([weightAt], (weight) => weight <= 0 || weight > 1, 'between 0 and 1');
    refuseAny([varianceAt], (variance) => variance <= 0, 'above 0');
    refuseAny(archPlaces, (beta) => beta < 0, 'of 0 or more');
    refuseAny(garch ? [end - 1] : [], (gamma) => gamma < 0 || gamma >= 1, 'from 0 to below 1');
  }
}

/** In the units of the series, with NaN for a free parameter. Where all the weights but one are held, so is that one. */
export function heldValues(structure: Structure, fixed: Record<string, number>): Float64Array {
  const { blocks, names } = structure;
  const given = Float64Array.from(names, (name) => (Object.hasOwn(fixed, name) ? fixed[name] : NaN));
  refuseImpossible(structure, given);
  const weights = blocks.map(({ weightAt }) => weightAt);
  const free = weights.filter((at) => Number.isNaN(given[at]));
  const held = weights.filter((at) => !free.includes(at));
  const rest = 1 - sum(held.map((at) => given[at]));
  if (free.length > 0 ? rest < WEIGHT_ROUNDING : Math.abs(rest) > WEIGHT_ROUNDING) {
    throw new Refusal(
      `The weights must be positive and sum to 1, which ${held.map((at) => `${names[at]}=${given[at]}`).join(', ')} ` +
        'does not allow. Fix smaller weights and leave the last one out: it follows from the others.',
    );
  }
  if (free.length === 1) given[free[0]] = rest;
  return given.map((value, at) => (isStandardDeviation(names[at]) ? value * value : value));
}
