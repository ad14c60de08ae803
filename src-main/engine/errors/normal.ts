import { normalDistribution } from '../math/distribution';
import { LOG_TWO_PI } from '../math/special';
import type { ErrorLaw, UnitLaw } from './error-law';

const standardNormal: UnitLaw = {
  ...normalDistribution(0, 1),
  draw: (random) => random.normal(),
  meanAbsolute: Math.sqrt(2 / Math.PI),
  tailIndex: Infinity,
  lightTailed: true,
  mode: 0,
  logLik(z, slopes) {
    let squares = 0;
    for (let t = 0; t < z.length; t++) {
      squares += z[t] * z[t];
      slopes[t] = -z[t];
    }
    return -0.5 * (z.length * LOG_TWO_PI + squares);
  },
};

export const normal: ErrorLaw = { parameters: [], starts: [[]], at: () => standardNormal };
