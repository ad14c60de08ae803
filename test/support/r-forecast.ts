// Runs R's forecast package, which must be installed, on monthly series.

import { execFileSync } from 'node:child_process';

/** `body` is R code that reads the series `y` and ends in a vector of numbers. There is one vector for each series. */
export function inR(body, series) {
  const script = `
    suppressMessages(library(forecast))
    input <- file('stdin')
    for (line in readLines(input)) {
      y <- ts(scan(text = line, quiet = TRUE), frequency = 12)
      cat(format(suppressWarnings({ ${body} }), digits = 12), '\\n')
    }
    close(input)`;
  const input = series.map((values) => `${values.join(' ')}\n`).join('');
  const output = execFileSync('Rscript', ['-e', script], { input, encoding: 'utf8' });
  return output
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/).map(Number));
}
