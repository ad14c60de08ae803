# The maxima that test/families/mixture/estimate.test.ts pins, from likelihoods written apart from Agrivol's.
# From the project's root: Rscript docs/validation/scripts/mixtures.R
set.seed(1)
y <- 100 * diff(log(read.csv("resources/samples/pepper.csv")$black))
lagged <- function(k, skip) y[(skip + 1 - k):(length(y) - k)]

mar <- function(p) {
  part <- function(q) dnorm(lagged(0, 1), q[1] + q[2] * lagged(1, 1), exp(q[3]))
  plogis(p[7]) * part(p[1:3]) + plogis(-p[7]) * part(p[4:6])
}
marArch <- function(p) {
  part <- function(q) {
    error <- function(k) lagged(k, 2) - q[1] - q[2] * lagged(k + 1, 2)
    dnorm(error(0), 0, sqrt(exp(2 * q[3]) + q[4]^2 * error(1)^2))
  }
  plogis(p[9]) * part(p[1:4]) + plogis(-p[9]) * part(p[5:8])
}
gmtd <- function(p) {
  w <- exp(c(0, p[8:9])) / sum(exp(c(0, p[8:9])))
  means <- list(p[1] * lagged(1, 2) + p[2] * lagged(2, 2), p[4] * lagged(1, 2), p[6] * lagged(2, 2))
  Reduce(`+`, Map(function(w, m, s) w * dnorm(lagged(0, 2), m, exp(s)), w, means, p[c(3, 5, 7)]))
}

# The best maximum at which no component has shrunk onto a few points, in the units of the log changes.
best <- function(density, count, logSds) {
  fits <- replicate(40, simplify = FALSE, {
    start <- rnorm(count, 0, 0.5)
    start[logSds] <- runif(length(logSds), 0, 2.5)
    optim(start, function(p) -sum(log(density(p) + 1e-300)), method = "BFGS", control = list(maxit = 500, reltol = 1e-12))
  })
  regular <- Filter(function(fit) min(fit$par[logSds]) > log(0.5), fits)
  fit <- regular[[which.min(sapply(regular, `[[`, "value"))]]
  length(density(fit$par)) * log(100) - fit$value
}
print(c(mar = best(mar, 7, c(3, 6)), marArch = best(marArch, 9, c(3, 7)), gmtd = best(gmtd, 9, c(3, 5, 7))), digits = 7)
