// The analyses of the five source papers, set up for the user's series.

import { seasonalPeriod } from '@shared/calendar';
import type { SeriesOutline } from '@shared/series';
import type { CompareSettings, PaperName } from '@shared/settings';

type Outline = Pick<SeriesOutline, 'calendar' | 'count' | 'isPositive'>;

interface Paper {
  title: string;
  text: string;
  source: string;
  analysis(series: Outline): { models: string[]; settings: CompareSettings };
  /** Models of constant variance are fitted to prices, even where the others are fitted to logs. */
  armaOnPrices?: true;
}

/** The paper's own hold-out, where the series is long enough for it. */
const holdout = ({ count }: Outline, papers: number): number => Math.min(papers, Math.floor(count / 5));

/**
 * The paper takes a period of 12 even for weekly prices, so that is the fallback. It also removes a trend, which the
 * differences that follow would remove anyway.
 */
function mixturePipeline({ calendar }: Outline): string {
  const period = calendar.frequency === 'quarterly' ? seasonalPeriod(calendar) : 12;
  return `diff(1)+sarima(0,1,1)(0,1,1)[${period}]`;
}

export const PAPERS: Record<PaperName, Paper> = {
  threshold: {
    title: 'Threshold volatility',
    text: 'AR-SVT by the Kalman filter, against AR-SV, ARIMA and three GARCH models.',
    source: 'Ghosh, Gurung and Prajneshu (2015)',
    analysis: (series) => ({
      models: ['', '+garch(1,1)', '+egarch(1,1)+t', '+gjr(1,1)', '+sv(qml)+noconst', '+svt(qml)'].map(
        (rest) => `arima(1,1,0)${rest}`,
      ),
      settings: { log: false, holdout: holdout(series, 10) },
    }),
  },
  'state-space': {
    title: 'State-space volatility',
    text: 'Volatility forecasts of the best ARMA of prices, against SV of returns.',
    source: 'Saini and Mittal (2014)',
    analysis: (series) => ({
      models: ['arma(auto)', 'diff(1)+sv(qml)'],
      settings: { log: series.isPositive, holdout: holdout(series, 30), tuning: { criterion: 'aic' } },
    }),
    armaOnPrices: true,
  },
  particle: {
    title: 'Particle filter',
    text: 'SV by particle filter and EM, against EGARCH.',
    source: 'Gurung, Prajneshu and Ghosh (2014)',
    analysis: (series) => ({
      models: ['arima(2,1,0)', 'arima(1,1,0)+egarch(1,1)', 'arima(1,1,0)+sv(particle)'],
      settings: { log: false, holdout: holdout(series, 17) },
    }),
  },
  garch: {
    title: 'The GARCH family',
    text: 'GARCH against its asymmetric and in-mean forms, on a rolling window.',
    source: 'Pradhan, NPTEL lecture on volatility modelling',
    analysis: (series) => ({
      models: ['garch(1,1)', 'gjr(1,1)', 'egarch(1,1)', 'garch(1,1)+inmean', 'egarch(1,1)+inmean'].map(
        (model) => `diff(1)+${model}`,
      ),
      settings: { log: series.isPositive, backtest: { window: 'rolling', refitEvery: 1, steps: [] } },
    }),
  },
  mixtures: {
    title: 'Three mixtures',
    text: 'GMTD, MAR and MAR-ARCH on the residuals of an airline model, up to three steps ahead.',
    source: 'Ghosh, Iquebal and Prajneshu (2006)',
    analysis: (series) => ({
      models: ['gmtd(2)', 'mar(3;2,2,1)', 'mar-arch(2;0,1;1,1)'].map((model) => `${mixturePipeline(series)}+${model}`),
      settings: {
        log: false,
        holdout: holdout(series, 19),
        horizon: 3,
        backtest: { window: 'fixed', refitEvery: 1, steps: [2, 3] },
      },
    }),
  },
};
