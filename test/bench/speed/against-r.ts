// The same work on the same data in R, which needs its forecast and urca packages. Neither side counts its start-up.
import { spawnSync } from 'node:child_process';
import { Random } from '@main/engine/math/random';
import { familyNamed } from '@main/families/registry';
import { responseBands } from '@main/systems/bootstrap';
import { fitSystem } from '@main/systems/fit';
import { parseModel } from '@shared/model/parse';
import { estimateOptions, readColumn, sampleOf } from '../../support/data';
import { marketNames, marketRows } from '../../support/markets';
import { inR } from '../../support/r-forecast';
import { elapsed, table, warmTime } from './measure';

const [SERIES, MONTHS, STEPS, REPLICATIONS] = [4, 240, 13, 500];
const VECM = { differences: 0, mean: { kind: 'vecm', lags: 2, rank: 1 }, dcc: false };

/** R code for the milliseconds of the first run of `job`, and the median of three more. */
const timedInR = (job) => `
  ms <- sapply(1:4, function(run) 1000 * system.time({ ${job} })[['elapsed']])
  c(ms[1], median(ms[-1]))`;

/** Johansen's estimate at rank 1 with two lags in levels, and percentiles of its Cholesky responses over resamples. */
const VECM_IN_R = `
  y <- matrix(y, ncol = ${SERIES}, dimnames = list(NULL, letters[1:${SERIES}]))
  estimate <- function(y) {
    johansen <- urca::ca.jo(y, K = 2, spec = 'transitory')
    beta <- johansen@V[, 1]
    ols <- lm.fit(cbind(johansen@ZK %*% beta, johansen@Z1), johansen@Z0)
    b <- ols$coefficients
    gamma <- t(b[-(1:2), ])
    list(a1 = diag(${SERIES}) + b[1, ] %o% beta + gamma, a2 = -gamma, constant = b[2, ], e = ols$residuals)
  }
  responses <- function(fit) {
    r <- list(0 * fit$a1, t(chol(crossprod(fit$e) / nrow(fit$e))))
    for (k in 3:${STEPS + 1}) r[[k]] <- fit$a1 %*% r[[k - 1]] + fit$a2 %*% r[[k - 2]]
    unlist(r[-1])
  }
  resampled <- function(fit) {
    e <- fit$e[sample(nrow(fit$e), replace = TRUE), ]
    for (t in 3:nrow(y)) y[t, ] <- fit$constant + fit$a1 %*% y[t - 1, ] + fit$a2 %*% y[t - 2, ] + e[t - 2, ]
    y
  }
  ${timedInR(`
    fit <- estimate(y)
    apply(replicate(${REPLICATIONS}, responses(estimate(resampled(fit)))), 1, quantile, c(0.025, 0.975))`)}`;

export function r() {
  if (spawnSync('Rscript', ['--version']).status !== 0) return console.log('\nR is not installed.');
  const row = table('Against R, ms', 'First', 'Warm', 'R, first', 'R, warm');
  const both = (name, job, body, values) => row(name, elapsed(job), warmTime(job), ...inR(body, [values])[0]);

  const pepper = readColumn('pepper.csv', 'black');
  const ets = () =>
    familyNamed('ets').estimate(parseModel('ets(auto)'), sampleOf(pepper, { period: 12 }), estimateOptions());
  both('ets(auto), pepper', ets, timedInR('ets(y)'), pepper);

  const names = marketNames(SERIES);
  const values = names.map((_, k) =>
    Float64Array.from(marketRows(names, MONTHS).slice(k * MONTHS, (k + 1) * MONTHS), ([, , price]) => Math.log(price)),
  );
  const vecm = () => {
    const fitted = fitSystem(VECM, { names, values, deterministic: 'constant' });
    responseBands(fitted, { steps: STEPS, level: 0.95, replications: REPLICATIONS, random: new Random(1) });
  };
  both(
    `VECM of ${SERIES} series, bands from ${REPLICATIONS} resamples`,
    vecm,
    VECM_IN_R,
    values.flatMap((each) => [...each]),
  );
}
