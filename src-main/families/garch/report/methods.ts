import { varianceNameOf, type ErrorLawName } from '@shared/model/spec';
import type { GarchModel } from '@shared/models/garch';
import { formatPercent } from '@shared/report/format';
import type { Methods } from '@shared/report/report';
import { listed } from '@shared/report/text';
import { FRACTIONAL_LAGS } from '../../../engine/mean/arma';
import { withReferences } from '../../../report/references';
import { meanSentence } from '../../../report/mean';
import type { ReportedGarch } from './fit';

const MODELS: Record<GarchModel, [name: string, source: string]> = {
  arch: ['an ARCH', '(Engle 1982)'],
  garch: ['a GARCH', '(Bollerslev 1986)'],
  gjr: ['a GJR-GARCH', '(Glosten, Jagannathan and Runkle 1993)'],
  egarch: ['an EGARCH', '(Nelson 1991)'],
  igarch: ['an IGARCH', '(Engle and Bollerslev 1986)'],
  aparch: ['an APARCH', '(Ding, Granger and Engle 1993)'],
  figarch: ['a FIGARCH', '(Baillie, Bollerslev and Mikkelsen 1996)'],
};

const LAWS: Record<ErrorLawName, string> = {
  normal: 'normal errors',
  t: 'Student t errors (Bollerslev 1987)',
  ged: 'errors from the generalised error distribution (Nelson 1991)',
  skewt: 'skewed t errors (Hansen 1994)',
};

function varianceSentence({ model }: ReportedGarch): string {
  const { variance, errors, mean } = model.spec;
  if (variance.family !== 'garch' || variance.orders === 'auto')
    return `The variance was constant, with ${LAWS[errors]}.`;
  const [name, source] = MODELS[variance.model];
  const { q, p } = variance.orders;
  const orders = variance.model === 'arch' ? `(${q})` : variance.model === 'figarch' ? `(${q},d,${p})` : `(${q},${p})`;
  const which = variance.model === 'arch' || q === p ? '' : ', the ARCH order first,';
  const regressors =
    variance.regressors.length > 0 ? ` and ${listed(variance.regressors)} in the variance equation` : '';
  const inMean = mean.inMean
    ? ' The conditional standard deviation of the same date entered the mean (Engle, Lilien and Robins 1987).'
    : '';
  return `The conditional variance followed ${name}${orders} model ${source}${which} with ${LAWS[errors]}${regressors}.${inMean}`;
}

function estimationSentences({ model }: ReportedGarch): string[] {
  const varies = model.spec.variance.family === 'garch';
  const start =
    model.state.memory === undefined
      ? 'the variance recursion started from the mean squared shock (Fiorentini, Calzolari and Panattoni 1996)'
      : 'presample squared shocks in the variance were the mean squared shock';
  const presample = `Presample shocks of the mean were zero${varies ? `, and ${start}` : ''}.`;
  if (model.parameterCount === 0)
    return ['Every parameter was held at a given value, and the series was only filtered.', presample];
  return [
    `The parameters were estimated jointly by conditional maximum likelihood on ${model.nObs} observations, by a bounded quasi-Newton search with analytic gradients.`,
    presample,
    'Standard errors are from the Hessian, and robust ones from the sandwich estimator (Bollerslev and Wooldridge 1992).',
  ];
}

function memorySentences({ model }: ReportedGarch): string[] {
  const figarch = varianceNameOf(model.spec) === 'figarch';
  return [
    ...(figarch || model.spec.mean.fractional
      ? [`Fractional differences were cut off at ${FRACTIONAL_LAGS.toLocaleString('en')} lags.`]
      : []),
    ...(figarch ? ['No past squared shock was allowed a negative weight in the variance (Conrad and Haag 2006).'] : []),
  ];
}

function inferenceSentences({ details }: ReportedGarch): string[] {
  const { restrictions, newsImpact, cappedShare, shockVariances } = details;
  const edge = restrictions.some(({ onBoundary }) => onBoundary)
    ? ', with mixtures of chi-squared laws for those on the edge of the parameter space (Self and Liang 1987)'
    : '';
  return [
    ...(restrictions.length > 0 ? [`Restrictions were tested by likelihood ratio${edge}.`] : []),
    ...(newsImpact
      ? ['The response of the variance to a shock is shown by the news impact curve (Engle and Ng 1993).']
      : []),
    ...(cappedShare > 0 && shockVariances.length > 1
      ? [
          `In forecasts beyond one step, the effect of the most extreme ${formatPercent(cappedShare)} of shocks on the variance was capped, since the tails of the errors would otherwise dominate its expectation.`,
        ]
      : []),
  ];
}

export function garchMethods(fit: ReportedGarch): Methods {
  const paragraphs = [
    [
      meanSentence(fit.model.spec, fit.settings.log),
      varianceSentence(fit),
      ...estimationSentences(fit),
      ...memorySentences(fit),
    ],
    inferenceSentences(fit),
  ]
    .filter((sentences) => sentences.length > 0)
    .map((sentences) => sentences.join(' '));
  return withReferences(...paragraphs);
}
