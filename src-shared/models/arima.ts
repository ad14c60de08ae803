import type { FamilyDefinition } from '../model/definition';
import { composed, ERROR_LAWS, hasSymmetricShocks, USUAL_MEAN, type Composed } from '../model/parts';

/** Constant variance: the model of a text that has mean terms and names no other family. */
export type ArimaModel = Composed<{ family: 'arima' }>;

export const arima: FamilyDefinition<ArimaModel> = {
  title: 'ARIMA',
  help: 'With normal errors it is estimated by exact likelihood with the Kalman filter, which skips missing values. If Explore finds ARCH effects, add a variance model.',
  manualPage: 'arima',
  card: { text: 'Trend, season and memory in the level, with constant variance.', model: 'arima(auto)' },
  terms: {},
  meanParts: [...USUAL_MEAN, 'long memory'],
  read: (_term, draft) => composed(draft, { family: 'arima' }),
  format: () => [],
  errorLaws: () => ERROR_LAWS,
  traits: (spec) => ({
    symmetric: hasSymmetricShocks(spec),
    residualsFollowLaw: true,
    kalmanLikelihood: true,
    varianceAdvice: 'add garch(1,1) or sv',
  }),
  variances: [
    {
      name: 'arima',
      label: 'Constant',
      help: 'The same variance at every date.',
      choose: (shared) => composed(shared, { family: 'arima' }),
    },
  ],
  settings: () => ['criterion', 'starts', 'fixed'],
};
