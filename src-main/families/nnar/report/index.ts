import type { Network, NnarSpec } from '@shared/models/nnar';
import type { Methods, Notation } from '@shared/report/report';
import { counted } from '@shared/report/text';
import { joined, lagged, normalShockLaw, notation } from '../../../report/equation';
import type { FamilyReporter } from '../../../report/family-reporter';
import { meanEquations, meanSentence } from '../../../report/mean';
import { citing } from '../../../report/references';
import { firstStageMean, hasMeanTerms } from '../../arima/engine/mean-stage';
import type { NnarDetails } from '../engine';
import { FOLDS } from '../engine/cross-validation';
import { lagsInWords } from '../engine/lags';
import type { NnarState } from '../engine/state';
import { networkSection, type NnarFit } from './network-section';

const withReferences = citing({
  'Zhang 2003':
    'Zhang, G. P. (2003). Time series forecasting using a hybrid ARIMA and neural network model. Neurocomputing 50, 159–175.',
});

const E = notation('e', 'e');

function inputs({ p, seasonal }: Network): Notation {
  const ends = (first: number | string, last: number | string, count: Network['p']): Notation[] =>
    count === 0
      ? []
      : [
          lagged(E, first),
          ...(count === 1 || count === 2 ? [] : [notation('\\dots', '…')]),
          ...(count === 1 ? [] : [lagged(E, last)]),
        ];
  const all = [
    ...ends(1, p === 'auto' ? 'p' : p, p),
    ...ends('s', `${seasonal === 'auto' ? 'P' : seasonal}s`, seasonal),
  ];
  return joined(...all.flatMap((input, i) => (i === 0 ? [input] : [', ', input])));
}

function subjectSentence({ model: { spec }, settings }: NnarFit, network: string): string {
  if (hasMeanTerms(spec.mean)) {
    return `${meanSentence(spec, settings.log)} It was fitted first, by exact Gaussian likelihood. Following Zhang (2003), its one-step errors were then described by ${network}.`;
  }
  const differenced = spec.mean.d + (spec.mean.seasonal?.d ?? 0) > 0;
  const subject = `${differenced ? 'differenced ' : ''}${settings.log ? 'logarithm of the ' : ''}series`;
  return `The ${subject} was described by ${network}.`;
}

function methods(fit: NnarFit): Methods {
  const { state, spec, parameters } = fit.model;
  const { lags, networks, decay } = state;
  const isHeld = (name: string): boolean => parameters.some((each) => each.name === name && each.role === 'fixed');
  const network =
    `a time-delay neural network (Hyndman and Athanasopoulos 2021) with ${lags.length === 1 ? 'lag' : 'lags'} ${lagsInWords(lags)} as ` +
    `input, one hidden layer of ${counted(Number(spec.variance.size), 'hyperbolic tangent unit')} and a linear output`;
  return withReferences(
    [
      subjectSentence(fit, network),
      'The data were standardised by the mean and standard deviation of the estimation sample.',
      `The weights were trained by least squares with a weight decay of ${Number(decay.toPrecision(3))}` +
        `${isHeld('decay') ? '' : `, chosen by ${FOLDS}-fold cross-validation over stretches of the estimation sample`}.`,
      `The forecast is the output of ${networks === 1 ? 'one network' : `${networks} networks, averaged,`} from random starting weights (seed ${fit.settings.seed}).`,
      `Errors were taken as normal${isHeld('sigma2') ? '' : ', with the cross-validated mean square error as their variance'}.`,
      ...(fit.settings.horizon > 1 ? ['Means and standard errors beyond one step were simulated.'] : []),
    ].join(' '),
  );
}

export const reporter: FamilyReporter<NnarState, NnarDetails, NnarSpec> = {
  equations(spec, logged, parameters) {
    const { size } = spec.variance;
    const units = size === 'auto' ? 'k' : size;
    const shock = lagged(notation('\\varepsilon', 'ε'), 0);
    return [
      ...meanEquations({ ...spec, mean: firstStageMean(spec.mean) }, logged, parameters),
      joined(
        lagged(E, 0),
        ' = f(',
        inputs(spec.variance),
        ') + ',
        shock,
        notation(',\\qquad ', ',   '),
        normalShockLaw(shock, parameters),
      ),
      notation(
        `f(x) = \\text{the mean of networks } b + \\textstyle\\sum_{j=1}^{${units}} v_j \\tanh(a_j + w_j \\cdot x)`,
        `f(x) = the mean of networks b + Σ vj tanh(aj + wj·x), with j from 1 to ${units}`,
      ),
    ];
  },
  sections: (fit) => [networkSection(fit)],
  methods,
  gapSentences: [
    'Training used the values whose lags were all present.',
    'In forecasting, a missing lag was replaced by draws from its own forecast.',
  ],
  json: ({ model: { state } }) => ({
    network: { lags: state.lags, networks: state.networks, effectiveParameters: state.effectiveParameters },
  }),
};
