# The likelihoods that test/families/sv/exact pins, from a grid filter written apart from Agrivol's.
# From the project's root: Rscript docs/validation/scripts/stochastic-volatility.R
y <- read.csv("test/fixtures/data/dem2gbp.csv")
y <- y[[ncol(y)]]

logLik <- function(mu, level, phi, sigma, rho = 0, nodes = 80) {
  spread <- sigma / sqrt(1 - phi^2)
  h <- seq(level - 7 * spread, level + 7 * spread, length.out = nodes)
  moves <- function(shock) {
    centre <- level + phi * (h - level) + sigma * rho * shock
    dnorm(outer(h, centre, "-"), 0, sigma * sqrt(1 - rho^2)) * (h[2] - h[1])
  }
  steady <- moves(0)
  predicted <- dnorm(h, level, spread) * (h[2] - h[1])
  total <- 0
  for (e in y - mu) {
    joint <- predicted * dnorm(e, 0, exp(h / 2))
    total <- total + log(sum(joint))
    predicted <- drop((if (rho == 0) steady else moves(e * exp(-h / 2))) %*% joint) / sum(joint)
  }
  total
}
maximum <- function(start) {
  found <- optim(start, function(p) -do.call(logLik, as.list(p)), method = "L-BFGS-B",
    lower = start - 0.05 - 0.25 * (names(start) == "rho"), upper = start + 0.05,
    control = list(parscale = c(0.01, 0.1, 0.01, 0.04, 0.05)[seq_along(start)], factr = 1e4))
  print(c(found$par, logLik = -found$value), digits = 9)
}

print(logLik(0, -2, 0.93, 0.4), digits = 9)
start <- c(mu = 0, level = -2.05, phi = 0.93, sigma = 0.41)
maximum(start)
maximum(c(start, rho = -0.01))
