// The limit laws of Johansen's statistics, as gamma laws whose mean and variance are response surfaces in the number n
// of common trends. The coefficients are those of Doornik (1998).

import type { DeterministicCase } from '@shared/systems';
import gammaincinv from '@stdlib/math-base-special-gammaincinv';
import { dot } from '../../../engine/math/matrix';
import { chiSquarePValue } from '../../../engine/math/special';

export type RankStatistic = 'trace' | 'maxEigen';

/** The weights of n², n, √n, 1, [n = 1] and [n = 2]. */
const SURFACES: Record<RankStatistic, Record<DeterministicCase, { mean: number[]; variance: number[] }>> = {
  trace: {
    none: { mean: [2, -1, 0, 0.07, 0.07, 0], variance: [3, -0.33, 0, -0.55, 0, 0] },
    'restricted-constant': { mean: [2, 2.01, 0, 0, 0.06, 0.05], variance: [3, 3.6, 0, 0.75, -0.4, -0.3] },
    constant: { mean: [2, 1.05, 0, -1.55, -0.5, -0.23], variance: [3, 1.8, 0, 0, -2.8, -1.1] },
    'restricted-trend': { mean: [2, 4.05, 0, 0.5, -0.23, -0.07], variance: [3, 5.7, 0, 3.2, -1.3, -0.5] },
    trend: { mean: [2, 2.85, 1.35, -5.1, -0.1, -0.06], variance: [3, 4, 0, 0.8, -5.8, -2.66] },
  },
  maxEigen: {
    none: {
      mean: [0, 6.0019, -2.7764, -2.7558, 0.67185, 0.1149],
      variance: [0, 1.8806, 14.714, -15.499, 1.1136, 0.070508],
    },
    'restricted-constant': {
      mean: [0, 5.9498, -2.3669, 0.43402, 0.04836, 0.018198],
      variance: [0, 2.2231, 12.058, -7.9064, 0.58592, -0.034324],
    },
    constant: {
      mean: [0, 5.8271, -1.5666, -1.6487, -1.6118, -0.25949],
      variance: [0, 2.0785, 13.074, -9.7846, -3.368, -0.24528],
    },
    'restricted-trend': {
      mean: [0, 5.8658, -1.7552, 2.5595, -0.34443, -0.077991],
      variance: [0, 1.9955, 12.841, -5.5428, 1.2425, 0.41949],
    },
    trend: {
      mean: [0, 5.6364, -0.21447, -0.90531, -3.5166, -0.47966],
      variance: [0, 2.0899, 12.393, -5.3303, -7.1523, -0.2526],
    },
  },
};

export interface RankLaw {
  pValue(statistic: number): number;
  criticalValue(size: number): number;
}

export function rankLaw(statistic: RankStatistic, deterministic: DeterministicCase, trends: number): RankLaw {
  const surface = SURFACES[statistic][deterministic];
  const at = [trends ** 2, trends, Math.sqrt(trends), 1, Number(trends === 1), Number(trends === 2)];
  const mean = dot(surface.mean, at);
  const scale = dot(surface.variance, at) / mean;
  return {
    pValue: (value) => chiSquarePValue((2 * value) / scale, (2 * mean) / scale),
    criticalValue: (size) => scale * gammaincinv(size, mean / scale, true),
  };
}
