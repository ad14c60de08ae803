// Sets ets and theta beside those of R's forecast package, on the longest unbroken stretch of each monthly series.
//   npm run study smoothing-against-r MARKETS.csv
// MARKETS.csv is a long table whose first column names the series.
import { maximiseLikelihood } from '@main/engine/estimation/maximum-likelihood';
import { Random } from '@main/engine/math/random';
import { InitialSeasons } from '@main/families/ets/engine/initial-seasons';
import { etsProblem } from '@main/families/ets/engine/problem';
import { mean, median } from '@main/engine/math/statistics';
import { familyNamed } from '@main/families/registry';
import { parseModel } from '@shared/model/parse';
import { familyOf } from '@shared/model/spec';
import { estimateOptions, sampleOf } from '../support/data';
import { processorSeconds, readPanel } from '../support/panels';
import { inR } from '../support/r-forecast';

const FORMS = ['A,N,N', 'A,Ad,N', 'M,A,N', 'M,Md,N', 'A,N,A', 'A,A,A', 'M,Ad,A', 'M,N,M', 'M,Ad,M'];
/** R leaves the constants out of its likelihood. */
const FULL_LIKELIHOOD = 'fit$loglik + length(y) / 2 * (log(length(y)) - log(2 * pi) - 1)';

function unbroken({ values }) {
  const stretches = values
    .join(' ')
    .split('NaN')
    .map((text) => text.trim().split(' ').map(Number));
  return stretches.reduce((longest, next) => (next.length > longest.length ? next : longest));
}

function fitted(text, values) {
  const spec = parseModel(text);
  const sample = sampleOf(values, { period: 12 });
  const family = familyNamed(familyOf(spec));
  const { result: model, seconds } = processorSeconds(() => family.estimate(spec, sample, estimateOptions()));
  return { model, seconds, forecasts: family.run(model, sample).moments(values.length, 12).mean };
}

const series = (await readPanel(process.argv[2])).map(unbroken).filter(({ length }) => length >= 48);
const rounded = (value, decimals = 2) => Number(value.toFixed(decimals));

/** The highest stable maximum from 20 random sets of weights. */
function restarted({ spec }, series) {
  const values = Float64Array.from(series);
  const problem = etsProblem(spec, values, new InitialSeasons(spec.season, values, spec.season === 'N' ? 1 : 12), {});
  const random = new Random(1);
  const draw = ({ lower, upper }, value) => (upper === undefined ? value : lower + (upper - lower) * random.uniform());
  const starts = Array.from({ length: 20 }, (_, k) =>
    problem.starts[k % problem.starts.length].map((value, i) => draw(problem.parameters[i], value)),
  );
  return maximiseLikelihood({ ...problem, starts }, { skipStandardErrors: true }).logLik;
}

function againstR(text, call) {
  const theirs = inR(
    `time <- system.time(fit <- ${call})[1]; c(${FULL_LIKELIHOOD}, length(fit$par) + 1, time)`,
    series,
  );
  const ours = series.map((values) => fitted(text, values));
  // A search may end at a form of another size, so the gain is net of the parameters that it adds.
  const gains = ours.map(({ model }, k) => model.logLik - model.parameterCount - (theirs[k][0] - theirs[k][1]));
  return {
    model: text,
    failed: ours.filter(({ model }) => model.status === 'failed').length,
    'higher than R': gains.filter((gain) => gain > 0.01).length,
    'lower than R': gains.filter((gain) => gain < -0.01).length,
    'least gain': rounded(Math.min(...gains)),
    'median gain': rounded(median(gains)),
    'beaten by restarts': ours.filter(({ model }, k) => restarted(model, series[k]) > model.logLik + 0.01).length,
    ms: rounded(1000 * mean(ours.map(({ seconds }) => seconds)), 1),
    'ms in R': rounded(1000 * mean(theirs.map(([, , seconds]) => seconds)), 1),
  };
}

console.log(`${series.length} series of ${median(series.map(({ length }) => length))} months at the median`);
const formCall = (form) => `ets(y, "${form.replace(/[,d]/g, '')}", damped = ${form.includes('d') ? 'TRUE' : 'FALSE'})`;
console.table([...FORMS.map((form) => againstR(`ets(${form})`, formCall(form))), againstR('ets(auto)', 'ets(y)')]);

const gaps = inR('as.numeric(thetaf(y, h = 12)$mean)', series).map((theirs, k) =>
  Math.max(...fitted('theta', series[k]).forecasts.map((ours, step) => Math.abs(ours / theirs[step] - 1))),
);
console.log(
  `theta against thetaf, the largest relative gap in 12 steps: median ${median(gaps).toPrecision(2)}, most ${Math.max(...gaps).toPrecision(2)}`,
);
