// How often each test of a study of markets rejects a true null hypothesis at 5%, and how well its estimators recover
// simulated parameters. Usage: npm run study market-sizes [replications] [part…]

import { asymmetricEcm } from '@main/analyses/markets/engine/asymmetric-ecm';
import { engleGranger, longRunGaps } from '@main/analyses/markets/engine/engle-granger';
import { asWald, grangerTests } from '@main/analyses/markets/engine/granger';
import { planStudy } from '@main/analyses/markets/engine/plan';
import { phiDraws, thresholdTests } from '@main/analyses/markets/engine/threshold';
import { Random } from '@main/engine/math/random';
import { mean, standardDeviation } from '@main/engine/math/statistics';
import { responseBands } from '@main/systems/bootstrap';
import { constantCorrelationTest } from '@main/systems/dcc/engine/constant-correlation';
import { estimateDcc, standardised } from '@main/systems/dcc/engine/estimate';
import { autocorrelationTest, seasonalityTest } from '@main/systems/engine/omitted-terms';
import { impulseResponses } from '@main/systems/engine/responses';
import { fitSystem } from '@main/systems/fit';
import { estimateVar } from '@main/systems/var/engine/estimate';
import { estimateVecm } from '@main/systems/vecm/engine/estimate';
import { johansenTests } from '@main/systems/vecm/engine/johansen';
import { onePriceTest, weakExogeneityTest } from '@main/systems/vecm/engine/long-run';
import { monthsOf, simulateDcc, simulateMarkets, systemSample } from '../support/systems';

const REPLICATIONS = Number(process.argv[2] ?? 2000);
const WALKS = [0, 0, 0, 0];
const TIED = [0, 0.3, 0.3, 0.3];
const DESIGNS = [
  ['120', 120, false],
  ['240', 240, false],
  ['240, GARCH', 240, true],
];
const vecm = { differences: 0, mean: { kind: 'vecm', lags: 2, rank: 3 }, dcc: false };
const rejected = (pValue) => pValue < 0.05;

/** Prints, for each outcome that `trial` names, its percentage in each design. */
function shares(trial, replications = REPLICATIONS) {
  const columns = DESIGNS.map(([, length, garch], design) => {
    const random = new Random(1, design);
    const simulate = (pulls, options = {}) => simulateMarkets(random, length, pulls, { garch, ...options });
    return Array.from({ length: replications }, () => trial(simulate, random, length));
  });
  for (const name of Object.keys(columns[0][0])) {
    const cells = columns.map((outcomes) => (100 * mean(outcomes.map((each) => Number(each[name])))).toFixed(1));
    console.log(`| ${name} | ${cells.join(' | ')} |`);
  }
}

function rankOutcomes(name, test) {
  return {
    [`${name}: trace`]: rejected(test.tracePValue),
    [`${name}: corrected trace`]: rejected(test.correctedPValue),
    [`${name}: maximum eigenvalue`]: rejected(test.maxEigenPValue),
    [`${name}: corrected maximum eigenvalue`]: rejected(test.correctedMaxEigenPValue),
  };
}

const phisByLength = new Map();

const PARTS = {
  rank() {
    const drifts = { none: 0, 'restricted-constant': 0, constant: 0.03, 'restricted-trend': 0.03, trend: 0.03 };
    for (const [deterministic, drift] of Object.entries(drifts)) {
      shares((simulate) => {
        // Each case's law presumes that its highest term is there.
        const curved = (y) => (deterministic === 'trend' ? y.map((value, t) => value + 5e-4 * t * t) : y);
        const sample = systemSample(simulate(WALKS, { drift }).map(curved), { deterministic });
        return rankOutcomes(`Rank 0, ${deterministic}`, johansenTests(sample, 2)[0]);
      });
    }
  },

  procedure() {
    shares((simulate) => {
      const [walks, tied] = [WALKS, TIED].map((pulls) => systemSample(simulate(pulls), { seasons: monthsOf(240) }));
      const chosen = (sample) => planStudy(sample, { frequency: 'monthly' }, {}, undefined).rank;
      return {
        'Rank 0, constant, no drift: corrected trace': rejected(
          johansenTests({ ...walks, seasons: undefined }, 2)[0].correctedPValue,
        ),
        'Rank 3, constant, no drift: corrected trace': rejected(
          johansenTests({ ...tied, seasons: undefined }, 2)[3].correctedPValue,
        ),
        'Whole procedure finds a relation where there is none': chosen(walks) > 0,
        'Whole procedure calls cointegrated prices stationary': chosen(tied) === 4,
      };
    }, REPLICATIONS / 2);
  },

  causality: () =>
    shares((simulate) => {
      const [walks, tied] = [WALKS, TIED].map((pulls) => systemSample(simulate(pulls)));
      const pair = systemSample(walks.values.slice(0, 2));
      const fit = estimateVar(tied, 2);
      return {
        'Engle–Granger': rejected(engleGranger(pair.values[0], pair.values[1]).pValue),
        'Granger on levels with unit roots (not valid)': rejected(grangerTests(pair, 'levels', 2, 1)[0][1].pValue),
        'Granger on changes': rejected(grangerTests(pair, 'changes', 2, 1)[0][1].pValue),
        'Toda–Yamamoto, pair': rejected(asWald(grangerTests(pair, 'todaYamamoto', 2, 1)[0][1]).pValue),
        'Toda–Yamamoto, system': rejected(grangerTests(tied, 'todaYamamoto', 2, 1)[1][0].pValue),
        Autocorrelation: rejected(autocorrelationTest(fit, 2).pValue),
        'Seasonal dummies': rejected(seasonalityTest(fit, { ...tied, seasons: monthsOf(240) }).pValue),
      };
    }),

  longRun: () =>
    shares((simulate, random) => {
      const sample = systemSample(simulate(TIED, { drift: 0.01 }));
      const fit = estimateVecm(sample, 2, 3);
      const [onePrice, exogeneity] = [
        onePriceTest(fit.cointegration, sample, 2, 59, random),
        weakExogeneityTest(fit.cointegration, 0),
      ];
      return {
        'Law of one price, χ²': rejected(onePrice.asymptoticPValue),
        'Law of one price, bootstrap': onePrice.pValue <= 0.05,
        'Weak exogeneity, χ²': rejected(exogeneity.asymptoticPValue),
        'Weak exogeneity, corrected': rejected(exogeneity.pValue),
      };
    }, REPLICATIONS / 2),

  asymmetry: () =>
    shares((simulate, random, length) => {
      if (!phisByLength.has(length)) phisByLength.set(length, phiDraws(length, new Random(2), 4999));
      const phis = phisByLength.get(length);
      const tests = ([x, y], draws) => thresholdTests([x, y], engleGranger(y, x).lags, draws, random, 199);
      const [walks, tied] = [WALKS, TIED].map((pulls) => simulate(pulls.slice(0, 2)));
      const ecm = ([x, y]) => asymmetricEcm(systemSample([x, y]), longRunGaps(y, x).gaps, 1);
      const uneven = simulate([0, 0.5], { fallPulls: [0, 0.1] });
      const names = ['TAR', 'TAR, estimated threshold', 'M-TAR', 'M-TAR, estimated threshold'];
      return Object.fromEntries([
        ...tests(walks, phis).map(({ phi }, i) => [`Φ, ${names[i]}`, rejected(phi.pValue)]),
        ...tests(tied, phis).map(({ symmetry }, i) => [`Symmetry, ${names[i]}`, rejected(symmetry.pValue)]),
        ...['speed', 'impact', 'cumulative'].map((key) => [
          `Asymmetric ECM, ${key}`,
          rejected(ecm(tied)[key].test.pValue),
        ]),
        ['Power: asymmetric ECM, speeds of 0.5 and 0.1', rejected(ecm(uneven).speed.test.pValue)],
      ]);
    }, REPLICATIONS / 2),

  bands() {
    const long = systemSample(simulateMarkets(new Random(3), 200_000, TIED));
    const truth = impulseResponses(fitSystem(vecm, long).form, 'cholesky', 13);
    shares((simulate, random) => {
      const fit = fitSystem(vecm, systemSample(simulate(TIED)));
      const [[, band]] = responseBands(fit, { steps: 13, level: 0.95, replications: 200, random }).cholesky;
      const misses = (step) => truth[step][1][0] < band.lower[step] || truth[step][1][0] > band.upper[step];
      return Object.fromEntries(
        [0, 3, 12].map((step) => [`95% band misses the response at step ${step}`, misses(step)]),
      );
    }, REPLICATIONS / 10);
  },

  dcc() {
    const random = new Random(4);
    const trial = (length, a, b) => {
      const values = simulateDcc(random, length, 3, a, b);
      const fit = estimateDcc(values, false);
      const test = constantCorrelationTest(fit.variances.map((model, i) => standardised(model, values[i])));
      return { a: fit.a, b: fit.b, rejects: Number(rejected(test.pValue)), failed: Number(fit.status === 'failed') };
    };
    for (const [length, a, b, count] of [
      [240, 0, 0, REPLICATIONS / 4],
      [240, 0.05, 0.9, REPLICATIONS / 20],
      [2000, 0.05, 0.9, REPLICATIONS / 40],
    ]) {
      const trials = Array.from({ length: count }, () => trial(length, a, b));
      const summary = Object.keys(trials[0]).map((key) => {
        const values = trials.map((each) => each[key]);
        return `${key} ${mean(values).toFixed(3)} (sd ${standardDeviation(values).toFixed(3)})`;
      });
      console.log(`DCC with a = ${a}, b = ${b}, ${length} dates, ${count} samples: ${summary.join(', ')}`);
    }
  },
};

console.log(`| Per cent | ${DESIGNS.map(([name]) => name).join(' | ')} |`);
for (const part of process.argv.length > 3 ? process.argv.slice(3) : Object.keys(PARTS)) PARTS[part]();
