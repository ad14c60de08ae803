# Writes a simulated group of four markets, and what R makes of it, for test/systems and test/analyses/markets.
# From the repository's root, with the packages urca, vars, lmtest and sandwich: Rscript docs/validation/scripts/markets.R
suppressMessages({library(urca); library(vars); library(lmtest); library(sandwich)})

set.seed(18)
n <- 180
y <- matrix(7, n + 50, 4, dimnames = list(NULL, c("north", "south", "east", "west")))
for (t in 3:(n + 50)) {
  shocks <- 0.05 * (rnorm(4) + 0.8 * rnorm(1))
  pull <- c(0, 0.35, 0.2, 0.5) * (y[t - 1, 1] + c(0, 0.1, -0.2, 0.3) - y[t - 1, ])
  y[t, ] <- y[t - 1, ] + 0.004 + pull + 0.25 * (y[t - 1, 1] - y[t - 2, 1]) + 0.02 * sin(2 * pi * t / 12 + 1:4) + shocks
}
prices <- round(exp(y[-(1:50), ]), 1)
dates <- seq(as.Date("2005-01-01"), by = "month", length.out = n)
write.csv(data.frame(date = dates, prices), "test/fixtures/data/four-markets.csv", row.names = FALSE, quote = FALSE)
y <- log(prices)

values <- list()
var <- VAR(y, p = 2, type = "both", season = 12)
values$varEstimates <- coef(var)$south[1:8, 1]
values$varErrors <- coef(var)$south[1:8, 2]
values$varLogLik <- as.numeric(logLik(var))
values$varRoots <- roots(var)
values$varForecast <- predict(var, n.ahead = 6)$fcst$east[c(1, 6), 1:2]
values$criteria <- VARselect(y, 5)$criteria[1:3, 3]
changes <- predict(VAR(diff(y), p = 2), n.ahead = 6)$fcst$west[, 1]
values$changesForecast <- y[n, "west"] + cumsum(changes)[c(1, 6)]

rank <- ca.jo(y, ecdet = "const", K = 2, spec = "transitory")
values$onePrice <- blrtest(rank, cbind(rbind(diag(3), -1, 0), c(0, 0, 0, 0, 1)), r = 3)@teststat
values$weakExogeneity <- sapply(1:4, function(i) alrtest(rank, diag(4)[, -i], r = 3)@teststat)
levels <- vec2var(rank, r = 3)
values$vecmResponses <- irf(levels, impulse = "south", n.ahead = 12, boot = FALSE)$irf$south[c(1, 4, 13), "west"]
values$vecmShares <- 100 * fevd(levels, 10)$east[10, ]

lagged <- function(x, k) c(rep(NA, k), head(x, length(x) - k))
full <- lm(y[, 2] ~ lagged(y[, 2], 1) + lagged(y[, 2], 2) + lagged(y[, 2], 3) + lagged(y[, 1], 3) + lagged(y[, 1], 1) + lagged(y[, 1], 2))
values$todaYamamoto <- unlist(waldtest(full, 5:6, test = "Chisq")[2, 3:4])

# The threshold models by one regression for each candidate, and the asymmetric error-correction model.
u <- residuals(lm(y[, "south"] ~ y[, "north"]))
du <- c(NA, diff(u))
d <- na.omit(data.frame(du, u1 = lagged(u, 1), du1 = lagged(du, 1)))
split <- function(signal, at) lm(du ~ 0 + I(u1 * (signal >= at)) + I(u1 * (signal < at)) + du1, d)
values$thresholds <- unlist(lapply(list(d$u1, d$du1), function(signal) {
  candidates <- Filter(function(at) min(mean(signal < at), mean(signal >= at)) >= 0.15, signal)
  best <- candidates[which.min(sapply(candidates, function(at) deviance(split(signal, at))))]
  lapply(c(0, best), function(at) {
    fit <- split(signal, at)
    c(at, coef(fit)[1:2], anova(lm(du ~ 0 + du1, d), fit)$F[2], anova(lm(du ~ 0 + u1 + du1, d), fit)$F[2])
  })
}))
dx <- c(NA, diff(y[, "north"])); dy <- c(NA, diff(y[, "south"])); gap <- -lagged(u, 1); dx1 <- lagged(dx, 1)
ecm <- lm(dy ~ pmax(gap, 0) + pmin(gap, 0) + pmax(dx, 0) + pmin(dx, 0) + pmax(dx1, 0) + pmin(dx1, 0) + lagged(dy, 1))
contrast <- function(w) sum(w * coef(ecm))^2 / drop(w %*% vcovHC(ecm, "HC3") %*% w)
values$ecm <- c(coef(ecm)[2:3], sqrt(vcovHC(ecm, "HC3")[2, 2]), contrast(c(0, 1, -1, 0, 0, 0, 0, 0)), contrast(c(0, 0, 0, 1, -1, 1, -1, 0)))

lines <- sprintf('  "%s": [%s]', names(values), sapply(values, function(x) paste(signif(x, 9), collapse = ", ")))
writeLines(c("{", paste(lines, collapse = ",\n"), "}"), "test/fixtures/data/four-markets-r.json")
