import { archLags, archTests, ljungBoxOfSquares, signBiasTests } from './arch-tests';
import type { ArchTests, SignBiasTests } from './arch-tests';
import { correlogram, correlogramLags, ljungBox, portmanteauLags, type Correlogram } from './correlogram';
import { MOST_FOR_SHAPIRO_WILK, shapiroWilk } from './shapiro-wilk';
import { countPresent, squaredDeviations } from './standardise';
import { jarqueBera, shapeOf, type Shape } from './summary';
import type { TestResult } from './test-result';

export interface ResidualTests extends ArchTests, SignBiasTests {
  ljungBox: TestResult;
  ljungBoxSquares: TestResult;
  jarqueBera: TestResult;
  /** Absent from fits of format 1, and beyond the size for which it is valid. */
  shapiroWilk?: TestResult;
}

export interface ResidualChecks extends Shape {
  /** Aligned with the start of the series; NaN where there is none. */
  residuals: Float64Array;
  n: number;
  tests: ResidualTests;
  correlogram: Correlogram;
  squaresCorrelogram: Correlogram;
}

/** The degrees of freedom that Ljung–Box keeps beyond the fitted ARMA parameters. */
const LEAST_DF = 3;

/** Tests standardised residuals, with NaN where there is none, for what the model should have removed. */
export function checkResiduals(
  residuals: Float64Array,
  armaParameterCount: number,
  period: number = 1,
): ResidualChecks {
  const n = countPresent(residuals);
  const lags = portmanteauLags(n, period);
  const meanLags = Math.max(lags, armaParameterCount + LEAST_DF);
  const shown = Math.max(meanLags, correlogramLags(n, period));
  return {
    residuals,
    n,
    ...shapeOf(residuals),
    tests: {
      ljungBox: ljungBox(residuals, meanLags, armaParameterCount),
      ljungBoxSquares: ljungBoxOfSquares(residuals, lags),
      ...archTests(residuals, archLags(residuals, period)),
      ...signBiasTests(residuals),
      jarqueBera: jarqueBera(residuals),
      ...(n <= MOST_FOR_SHAPIRO_WILK && { shapiroWilk: shapiroWilk(residuals) }),
    },
    correlogram: correlogram(residuals, shown, armaParameterCount),
    squaresCorrelogram: correlogram(squaredDeviations(residuals), shown),
  };
}
