# The values in test/engine/diagnostics/long-memory.test.ts. Run from the repository's root.
last <- function(file) rev(read.csv(file.path("test/fixtures/data", file)))[[1]]

# Robinson's (1995) objective as printed, with R's own transform and minimiser.
localWhittle <- function(x) {
  n <- length(x)
  j <- seq_len(floor(n^0.65))
  I <- Mod(fft(x)[j + 1])^2
  lambda <- 2 * pi * j / n
  optimize(function(d) log(mean(lambda^(2 * d) * I)) - 2 * d * mean(log(lambda)), c(-1, 2), tol = 1e-10)$minimum
}

returns <- last("dem2gbp.csv")
for (x in list(last("nile.csv"), returns, (returns - mean(returns))^2)) {
  gph <- fracdiff::fdGPH(x)
  cat(sprintf("%.7f", c(gph$d, gph$sd.as, localWhittle(x))), "\n")
}
