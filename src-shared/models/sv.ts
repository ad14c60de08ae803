import type { FamilyDefinition } from '../model/definition';
import { choiceField, type OptionTexts } from '../model/fields';
import { composed, hasSymmetricShocks, USUAL_MEAN, type Composed, type ErrorLawName } from '../model/parts';
import { groups, malformed } from '../model/rule';
import { Refusal } from '../refusal';

export const SV_MODELS = ['sv', 'svl', 'svt'] as const;
const SV_METHODS = ['exact', 'qml', 'particle'] as const;

export interface SvSpec {
  family: 'sv';
  model: (typeof SV_MODELS)[number];
  method: (typeof SV_METHODS)[number];
}

const TEXTS: Record<SvSpec['model'], { label: string; help: string }> = {
  sv: { label: 'Stochastic volatility', help: 'The log variance has shocks of its own.' },
  svl: { label: 'SV with leverage', help: 'Shocks to the price and to the volatility are correlated.' },
  svt: { label: 'SV with threshold', help: 'Rises and falls are followed by volatility shocks of different sizes.' },
};
const METHODS: OptionTexts<SvSpec['method']> = {
  exact: ['Exact likelihood', 'Recommended: true standard errors, and a likelihood to rank against GARCH.'],
  qml: ['Kalman quasi-likelihood', 'Quick, and as in the published studies, but less precise.'],
  particle: ['Particle filter and EM', 'By simulation, so slower, and with Monte Carlo error.'],
};
const GAUSSIAN_MEASUREMENT = {
  label: 'Hold the measurement variance at π²/2',
  help: 'Its value under normal errors. It steadies the estimates in a short series.',
  name: 'sigma2_xi',
  value: Math.PI ** 2 / 2,
};

const lawsOf = (method: SvSpec['method']): ErrorLawName[] => (method === 'qml' ? ['normal'] : ['normal', 't']);

export const sv: FamilyDefinition<Composed<SvSpec>> = {
  title: 'Stochastic volatility',
  help: 'The log variance h follows an autoregression with shocks of its own. It needs a few hundred observations to be well determined.',
  manualPage: 'stochastic-volatility',
  card: { text: 'Volatility with shocks of its own.', model: 'arima(1,1,0)+sv', answers: 'volatility' },
  terms: Object.fromEntries(SV_MODELS.map((model) => [model, `${model}, ${model}(qml) or ${model}(particle)`])),
  meanParts: USUAL_MEAN,
  read(term, draft) {
    const [typed = 'exact'] = groups(term, Math.min(1, term.groups.length));
    const method = SV_METHODS.find((name) => name === typed.toLowerCase());
    if (!method) throw malformed(term);
    if (!lawsOf(method).includes(draft.errors)) {
      throw new Refusal(
        `Stochastic volatility takes normal errors, or t errors by the exact or particle method. Remove "${draft.errors}".`,
      );
    }
    return composed(draft, { family: 'sv', model: term.name as SvSpec['model'], method });
  },
  format: ({ variance: { model, method } }) => [method === 'exact' ? model : `${model}(${method})`],
  errorLaws: ({ variance }) => lawsOf(variance.method),
  traits: (spec) => ({
    symmetric: spec.variance.model === 'sv' && hasSymmetricShocks(spec),
    normalResiduals: false,
    // Even a few repeated prices are read as spells of calm.
    toleratedZeros: 0.03,
    varianceAdvice: 'compare a GARCH model',
    asymmetryAdvice: spec.variance.model === 'sv' ? 'try svl or svt' : 'try another asymmetric model',
  }),
  variances: SV_MODELS.map((model) => ({
    name: model,
    ...TEXTS[model],
    choose: (shared, previous) =>
      composed(shared, { family: 'sv', model, method: previous?.variance.method ?? 'exact' }),
  })),
  fields: (spec) => [
    [choiceField('Method', METHODS, spec.variance.method, (method) => composed(spec, { ...spec.variance, method }))],
  ],
  settings: ({ variance }) => [
    'criterion',
    'starts',
    'fixed',
    ...(variance.method === 'particle' ? ['particles' as const] : []),
  ],
  offeredHolds: ({ variance }) => (variance.method === 'qml' ? [GAUSSIAN_MEASUREMENT] : []),
};
