import type { Training } from './training';

export interface NnarState extends Omit<Training, 'converged'> {
  lags: number[];
  /** The network sees (value − centre) / scale. */
  centre: number;
  scale: number;
  decay: number;
  sigma2: number;
  /** The linear autoregression on the same lags and rows: a coefficient for each lag. */
  linearCoefficients: number[];
  /** Mean square errors by cross-validation. */
  crossValidated: { network: number; linear: number };
}
