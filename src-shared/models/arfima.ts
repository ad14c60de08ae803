import type { FamilyDefinition } from '../model/definition';
import { arima, type ArimaModel } from './arima';

/** Constant variance after a mean with long memory. `arfima(p,q)` is a term of the mean, which GARCH can take too. */
export const arfima: FamilyDefinition<ArimaModel> = {
  ...arima,
  title: 'ARFIMA',
  help: 'The order of differencing is estimated, and may be a fraction. With normal errors and constant variance the likelihood is exact. For a price that wanders, take one difference as well.',
  manualPage: 'long-memory',
  card: {
    title: 'Long memory',
    text: 'Shocks that fade far more slowly than in ARIMA.',
    model: 'diff(1)+arfima(1,0)',
    answers: 'pattern',
  },
  traits: (spec) => ({ ...arima.traits(spec), varianceAdvice: 'add garch(1,1) or figarch(1,1)' }),
  // It shares ARIMA's entry in the list of variances.
  variances: [],
};
