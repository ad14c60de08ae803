// The structural time series model of Harvey (1989), with coefficients that may drift:
//   y(t) = level(t) + season(t) + cycle(t) + Σ b(t) x(t) + fixed terms + ε(t),
//   level(t+1) = level(t) + slope(t) + η(t),   slope(t+1) = slope(t) + ζ(t),   b(t+1) = b(t) + ν(t),
// where the season is a sum of harmonics whose coefficients follow random walks, and the cycle is a damped rotation.
// All disturbances are normal and independent. It is fitted by exact likelihood (Durbin and Koopman 2001).

import type { StructuralSpec } from '@shared/models/structural';
import type { Family } from '../../../engine/family';
import type { StructuralState } from './design';
import { structuralDetails, type StructuralDetails } from './details';
import { estimateStructural } from './estimate';
import { StructuralRun } from './run';

export const family: Family<StructuralState, StructuralDetails, StructuralSpec> = {
  estimate: estimateStructural,
  run: (model, sample) => new StructuralRun(model, sample),
  details: structuralDetails,
};
