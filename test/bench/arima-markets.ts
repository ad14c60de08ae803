// Fits ten ARIMA models to the logs of each market of a long table (market, date, price), as it is and with a sixth of
// it removed, and compares each likelihood with that of R's arima(). Needs Rscript: npm run study arima-markets FILE
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { family } from '@main/families/arima/engine';
import { extractSeries, readWorkbook } from '@main/sheets/read';
import { fit } from '../families/arima/support';
import { sampleOf } from '../support/data';

const ORDERS = ['110000', '201000', '111000', '212000', '313000', '011011', '110100', '101101', '200011', '111111'];

function peerLikelihoods(values) {
  const script = `
    y <- c(${Array.from(values, (value) => (Number.isNaN(value) ? 'NA' : value)).join(',\n')})
    for (m in list(${ORDERS.map((orders) => `c(${[...orders]})`)})) {
      drift <- if (m[2] + m[5] == 1) seq_along(y)
      fit <- try(arima(y, m[1:3], list(order = m[4:6], period = 12), xreg = drift, method = 'ML', SSinit = 'Rossignol2011', kappa = 1e8), TRUE)
      cat(if (inherits(fit, 'try-error')) NaN else sprintf('%.4f', fit$loglik), '')
    }`;
  const printed = execFileSync('Rscript', ['-'], {
    input: script,
    encoding: 'utf8',
    stdio: ['pipe', 'pipe', 'ignore'],
  });
  return printed.trim().split(' ').map(Number);
}

const [path] = process.argv.slice(2);
const workbook = await readWorkbook(readFileSync(path), path);
const markets = new Set(
  readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(',')[0]),
);
const counts = { complete: {}, gaps: {} };
for (const market of markets) {
  const logs = extractSeries(workbook, { value: 'price', where: [{ column: 'market', value: market }] }).values.map(
    Math.log,
  );
  const holed = logs.map((value, t) => (t > 13 && (t % 17 === 0 || t % 17 === 1 || t % 23 === 5) ? NaN : value));
  for (const [kind, values] of Object.entries({ complete: logs, gaps: holed })) {
    const sample = sampleOf(values, { period: 12, logged: true });
    peerLikelihoods(values).forEach((peer, k) => {
      const text = `sarima(${[...ORDERS[k].slice(0, 3)]})(${[...ORDERS[k].slice(3)]})`;
      const model = fit(text, sample);
      const { mean, variance } = family.run(model, sample).moments(values.length, 24);
      const lead = model.logLik - peer;
      const verdict = Number.isNaN(peer) ? 'R failed' : lead > 0.01 ? 'above R' : lead < -0.01 ? 'below R' : 'as R';
      const finite = [model.logLik, ...mean, ...variance].every(Number.isFinite) ? 'finite' : 'not finite';
      for (const key of [verdict, model.status, finite]) counts[kind][key] = (counts[kind][key] ?? 0) + 1;
      if (verdict === 'below R' || model.status === 'failed')
        console.log(market, kind, text, model.status, lead.toFixed(3));
    });
  }
}
console.table(counts);
