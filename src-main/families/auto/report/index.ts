import type { AutoSpec } from '@shared/models/auto';
import { MEMBER_NAMES } from '@shared/models/auto';
import type { Methods } from '@shared/report/report';
import { equation, notation } from '../../../report/equation';
import type { FamilyReporter, ReportedFit } from '../../../report/family-reporter';
import { citing } from '../../../report/references';
import { isPool, memberText, type AutoState } from '../engine';
import type { AutoDetails } from '../engine/details';
import type { PoolState } from '../engine/pool/estimate';
import type { Lesson } from '../engine/together';
import { basisSection, type AutoFit } from './basis';
import { poolEquations, poolReporter } from './pool';

type AnyFit = ReportedFit<AutoState | PoolState, AutoDetails | null, AutoSpec>;

const withReferences = citing({
  'Bates and Granger 1969':
    'Bates, J. M. and Granger, C. W. J. (1969). The combination of forecasts. Operational Research Quarterly 20, 451–468.',
});

function methods({ model: { spec, lesson } }: AutoFit): Methods {
  const members = spec.member
    ? `The median forecast was that of ${memberText(spec.member)}, one of the members of auto.`
    : `The median forecast was a weighted mean (Bates and Granger 1969) of ${MEMBER_NAMES.length} simple forecasts: the last ` +
      'value, three in which shocks last, five in which they fade, and a ridge regression of the change over the ' +
      'horizon. Weights were proportional to a negative power of the past absolute errors at each horizon.';
  const shared =
    'Up to six seasonal harmonics and a drift were estimated from the changes, and shrunk where they were uncertain.';
  const group = lesson
    ? ' Each forecast was then adjusted by a robust ridge regression, pooled over the group, of past errors on the ' +
      "state of a series and its differences from a mean of the others, weighted by the cube of their changes' correlation with its own."
    : '';
  const limits =
    'Limits were quantiles scaled by past errors at the same horizon, recent volatility, the time of year and the ' +
    'disagreement of the members. Their shape started from that found in many monthly agricultural prices, and moved ' +
    "towards that of the series' own errors. Steps were joined into paths by a Gaussian copula. Everything was " +
    'renewed after each observation, in any hold-out too, from the data known by then.';
  return withReferences(`${members} ${shared}${group}`, limits);
}

/** Saved fits of version 1 keep their own report. */
function either<Result>(
  fit: AnyFit,
  ofPool: (fit: ReportedFit<PoolState, null>) => Result,
  ofCurrent: (fit: AutoFit) => Result,
): Result {
  return isPool(fit.model.state) ? ofPool(fit as ReportedFit<PoolState, null>) : ofCurrent(fit as AutoFit);
}

export const reporter: FamilyReporter<AutoState | PoolState, AutoDetails | null, AutoSpec> = {
  equations(spec, logged, parameters) {
    if (spec.pool) return poolEquations(parameters ?? []);
    const [tex, plain] = logged ? ['\\log y', 'log y'] : ['y', 'y'];
    const summands = [
      notation(`${tex}_t`, `${plain}(t)`),
      spec.member ? notation('m_h', 'm(h)') : notation('\\sum_k w_{k,h}\\,m_{k,h}', 'Σ w(k,h) m(k,h)'),
      ...(spec.together ? [notation('g_h', 'g(h)')] : []),
    ].map((factor) => ({ factor }));
    return [equation(notation(`\\operatorname{median}\\,${tex}_{t+h}`, `median ${plain}(t+h)`), summands)];
  },
  sections: (fit) => either(fit, poolReporter.sections, (current) => [basisSection(current)]),
  methods: (fit) => either(fit, poolReporter.methods, methods),
  json: (fit) =>
    either(fit, poolReporter.json, ({ model, details }) => ({
      members: model.state.weights.map(({ member, weight }) => ({ model: memberText(member), weight })),
      membersByStep: details.steps.map(({ step, weights }) => ({
        step,
        members: MEMBER_NAMES.map((member, k) => ({ model: memberText(member), weight: weights[k] })),
      })),
      ...(model.spec.together && { neighbours: (model.lesson as Lesson | undefined)?.neighbours ?? [] }),
    })),
};
