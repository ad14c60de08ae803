import { lead, tableBlock, type Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import { listed } from '@shared/report/text';
import { rejects } from '../../../engine/diagnostics/test-result';
import { estimateNamed } from '../../../engine/family';
import { noteText } from '../../../report/note-wording';
import type { RestrictionName, RestrictionTest } from '../engine/restrictions';
import { numberColumn, textColumn } from '../../../report/wording';
import type { ReportedGarch } from './fit';

interface Wording {
  restriction: string;
  rejected: string;
  accepted: string;
}

function wordingOf({ model }: ReportedGarch): Record<RestrictionName, Wording> {
  const estimate = (name: string): number => estimateNamed(model.parameters, name);
  const { up, down } = model.state.weights;
  const fallsWeighMore = down.reduce((total, weight, i) => total + weight - up[i], 0) > 0;
  return {
    constantVariance: {
      restriction: 'Constant variance',
      rejected: 'Volatility changes over time.',
      accepted: 'A constant variance fits about as well.',
    },
    symmetry: {
      restriction: 'No asymmetry',
      rejected: fallsWeighMore
        ? 'A fall raises volatility more than a rise of the same size.'
        : 'A rise raises volatility more than a fall of the same size.',
      accepted: 'There is no evidence that rises and falls affect volatility differently.',
    },
    squarePower: {
      restriction: 'A power of 2',
      rejected: 'The power differs from 2.',
      accepted: 'The simpler GJR model fits about as well.',
    },
    integrated: {
      restriction: 'A persistence of 1',
      rejected: `The persistence is ${model.state.persistence.estimate < 1 ? 'below' : 'above'} 1.`,
      accepted: 'IGARCH fits about as well, so shocks to volatility may be permanent.',
    },
    shortVarianceMemory: {
      restriction: 'No long memory in the variance',
      rejected: 'Shocks to volatility fade more slowly than GARCH allows.',
      accepted: 'GARCH fits about as well.',
    },
    shortMeanMemory: {
      restriction: 'No long memory in the mean',
      rejected: 'The fractional difference is needed.',
      accepted: 'An ordinary ARMA mean fits about as well.',
    },
    noRegressors: {
      restriction: 'No variance regressors',
      rejected: 'The regressors help to explain volatility.',
      accepted: 'The variance regressors add little.',
    },
    regressorsOnly: {
      restriction: 'Variance regressors alone',
      rejected: 'Past shocks and variances add to what the regressors explain.',
      accepted: 'The regressors alone explain volatility about as well.',
    },
    noInMean: {
      restriction: 'No in-mean term',
      rejected: `Higher volatility goes with a ${estimate('lambda') > 0 ? 'higher' : 'lower'} mean.`,
      accepted: 'There is no evidence that volatility moves the mean.',
    },
    normalErrors: {
      restriction: 'Normal errors',
      rejected: 'The errors are not normal.',
      accepted: 'Normal errors fit about as well.',
    },
    noSkew: {
      restriction: 'No skew',
      rejected: `The errors have a longer ${estimate('skew') > 0 ? 'upper' : 'lower'} tail.`,
      accepted: 'The symmetric t fits about as well.',
    },
  };
}

function notesOf(tests: RestrictionTest[], { model }: ReportedGarch): string[] {
  return [
    'Each restricted model was estimated again on the same observations. The statistic is twice the loss of log-likelihood.',
    ...(tests.some(({ onBoundary }) => onBoundary)
      ? [
          '† The restriction lies on the edge of the parameter space, so the p-value is from an even mixture of χ²(df − 1) and χ²(df).',
        ]
      : []),
    ...(tests.some(({ unidentified }) => unidentified)
      ? ['‡ Some parameters have no effect under the restriction, so the p-value is only a guide.']
      : []),
    ...(model.spec.errors === 'normal'
      ? ['The tests assume normal errors, and reject too often if the tails are heavier.']
      : []),
  ];
}

function finding(tests: RestrictionTest[], wording: Record<RestrictionName, Wording>): string {
  const run = tests.filter(({ reason }) => !reason);
  if (run.length === 0) return 'No simpler model could be tested against this one.';
  const kept = run
    .filter((test) => !rejects(test))
    .map(({ name }) => wording[name].restriction.replace(/^./, (first) => first.toLowerCase()));
  const untested = tests.length - run.length;
  const rest = untested > 0 ? ` ${untested} of the ${tests.length} restrictions could not be tested.` : '';
  if (kept.length === 0) return `Every simpler model that was tested fits significantly worse.${rest}`;
  return `A simpler model may do: the data do not reject ${listed(kept.map((name) => `“${name}”`))}.${rest}`;
}

export function restrictionSection(fit: ReportedGarch): Section {
  const tests = fit.details.restrictions;
  const wording = wordingOf(fit);
  const table: Table = {
    id: 'restrictions',
    title: 'Likelihood-ratio tests',
    columns: [
      textColumn('Restriction'),
      numberColumn('Log-likelihood', 3),
      numberColumn('Statistic', 3),
      { label: 'df', kind: 'integer' },
      { label: 'p-value', kind: 'pValue' },
      textColumn('What it means, at the 5% level'),
    ],
    rows: tests.map((test) => {
      const { restriction, rejected, accepted } = wording[test.name];
      const marks = `${test.onBoundary ? '†' : ''}${test.unidentified ? '‡' : ''}`;
      const meaning = test.reason ? `Not tested: ${noteText(test.reason)}.` : rejects(test) ? rejected : accepted;
      return [`${restriction} ${marks}`.trim(), test.restrictedLogLik, test.statistic, test.df, test.pValue, meaning];
    }),
    notes: notesOf(tests, fit),
  };
  return {
    id: 'restrictions',
    title: 'Likelihood-ratio tests',
    blocks: [lead(finding(tests, wording)), tableBlock(table)],
  };
}
