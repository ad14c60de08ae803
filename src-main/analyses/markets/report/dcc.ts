import { formatNumber, pValuePhrase } from '@shared/report/format';
import { lead, tableBlock, type Section } from '@shared/report/report';
import type { Estimate, Table } from '@shared/report/table';
import { extremes } from '../../../engine/diagnostics/standardise';
import { rejects } from '../../../engine/diagnostics/test-result';
import type { Parameter } from '../../../engine/family';
import { present } from '../../../engine/math/statistics';
import { dateColumn, estimateColumn, MOST_SHOWN_ROWS, numberColumn, textColumn } from '../../../report/wording';
import type { JointStudy, MarketStudy } from '../engine/result';
import type { DccResult } from '../engine/volatility';
import { panels } from './panels';
import { namesOf } from './wording';

const MOST_PAIRS_DRAWN = 3;
/** Below this, a moves no correlation by a visible amount. */
const NEGLIGIBLE = 1e-4;

const robust = ({ estimate, robustSe }: Parameter): Estimate => ({ estimate, se: robustSe });

function dccSentence({ a, b, constantCorrelation: test }: DccResult): string {
  if (a < NEGLIGIBLE)
    return 'The correlations of the shocks are constant: the estimate of a is zero, which leaves b undetermined.';
  const verdict = rejects(test) ? 'change over time' : 'do not differ significantly from constant ones';
  return `The correlations of the shocks ${verdict} (${pValuePhrase(test.pValue)}). In the DCC model a is ${formatNumber(a, 3)} and b is ${formatNumber(b, 3)}, so ${(100 * (a + b)).toFixed(0)}% of a departure from the usual correlation is left after a period.`;
}

function parameterTable(names: string[], { variances, parameters, a }: DccResult): Table {
  const of = (model: DccResult['variances'][number], wanted: string): Estimate | null => {
    const found = model.parameters.find(({ name }) => name === wanted);
    return found ? robust(found) : null;
  };
  const means = variances.some((model) => of(model, 'mu')) ? ['mu'] : [];
  return {
    id: 'dcc',
    title: 'Estimates of DCC-GARCH(1,1)',
    columns: [
      textColumn('Equation'),
      ...[...means, 'omega'].map((label) => estimateColumn(label)),
      ...['alpha, or a', 'beta, or b'].map((label) => estimateColumn(label, 3)),
      numberColumn('Persistence', 3),
    ],
    rows: [
      ...variances.map((model, i) => {
        const cells = [...means, 'omega', 'alpha1', 'beta1'].map((name) => of(model, name));
        if (model.alpha >= NEGLIGIBLE) return [names[i], ...cells, model.alpha + model.beta];
        return [names[i], ...cells.slice(0, means.length), null, of(model, 'alpha1'), null, null];
      }),
      [
        'Correlations',
        ...means.map(() => null),
        null,
        robust(parameters[0]),
        ...(a < NEGLIGIBLE ? [null, null] : [robust(parameters[1]), a + parameters[1].estimate]),
      ],
    ],
    notes: [
      'Robust standard errors in brackets; an estimate on a bound has none. Those of a and b take the variances as known.',
      ...(variances.some(({ alpha }) => alpha < NEGLIGIBLE)
        ? ['Where alpha is zero the variance does not respond to shocks, and the other parameters are not determined.']
        : []),
      ...(variances.some(({ alpha, beta }) => alpha >= NEGLIGIBLE && alpha + beta >= 1)
        ? ['A persistence of 1 or more leaves no long-run variance.']
        : []),
    ],
  };
}

export function dccSections(study: MarketStudy, { dcc, common, source, length }: JointStudy): Section[] {
  if (!dcc) return [];
  const names = namesOf(study);
  const x = common.times.subarray(0, length);
  const pairs = dcc.correlations.map((each) => ({ ...each, name: each.pair.map((i) => names[i]).join(' and ') }));
  const drawn = pairs.length > MOST_PAIRS_DRAWN ? pairs.filter(({ pair }) => pair.includes(source)) : pairs;
  const curves = drawn.map(({ name, values }) => ({ title: `Conditional correlation of ${name}`, values }));
  const ranges: Table = {
    id: 'dcc-ranges',
    title: 'Conditional correlations of each pair',
    columns: [textColumn('Pair'), ...['Mean', 'Least', 'Greatest'].map((label) => numberColumn(label, 3))],
    rows: pairs.map(({ name, mean, values }) => {
      const { min, max } = extremes(present(values));
      return [name, mean, min, max];
    }),
    detail: pairs.length > MOST_SHOWN_ROWS,
  };
  const byDate: Table = {
    id: 'dcc-by-date',
    title: 'Correlations by date',
    columns: [
      dateColumn(study),
      ...pairs.map(({ name }) => numberColumn(name, 3)),
      ...names.map((name) => numberColumn(`Volatility of ${name}`)),
    ],
    rows: Array.from(x, (time, t) => [
      time,
      ...pairs.map(({ values }) => values[t]),
      ...dcc.volatilities.map((values) => values[t]),
    ]),
    detail: true,
  };
  const blocks = [
    lead(dccSentence(dcc)),
    ...(dcc.a < NEGLIGIBLE ? [] : panels('dcc', common, 'Correlation', curves)),
    ...[parameterTable(names, dcc), ranges, byDate].map(tableBlock),
  ];
  return [{ id: 'dcc', title: 'Correlations over time', blocks }];
}
