import type { Collapse } from './collapse';
import type { Maximum } from './optimum';
import type { Stationarity } from './stationarity';
import type { Component } from './structure';

export interface MixtureState {
  components: Component[];
  collapses: Collapse[];
  stationarity: Stationarity;
  /** The number of starts that were tried; 0 where every parameter was held. */
  starts: number;
  /** Where the starts that were run to convergence ended, the chosen maximum first. */
  maxima: Maximum[];
}
