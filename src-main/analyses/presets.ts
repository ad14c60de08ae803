// The analyses of the five source papers, set up for the user's series.

import { seasonalPeriod } from '@shared/calendar';
import type { Preset } from '@shared/commands';
import type { SeriesEntry } from '@shared/project';
import type { SeriesOutline } from '@shared/series';
import { DEFAULT_FIT_SETTINGS, type CompareSettings } from '@shared/settings';

interface PaperPreset extends Omit<Preset, 'request'> {
  /** One model is a fit, and several a comparison. */
  analysis(series: SeriesOutline): { models: string[]; settings: CompareSettings };
}

/** The paper's own hold-out, where the series is long enough for it. */
const holdout = ({ count }: SeriesOutline, papers: number): number => Math.min(papers, Math.floor(count / 5));

/** The paper takes a period of 12 even for weekly prices, so that is the fallback. */
function mixturePipeline({ calendar }: SeriesOutline): string {
  const period = calendar.frequency === 'quarterly' ? seasonalPeriod(calendar) : 12;
  return `diff(1)+trend+sarima(0,1,1)(0,1,1)[${period}]`;
}

const MIXTURE_PAPER = 'Ghosh, Iquebal and Prajneshu (2006)';

const PAPER_PRESETS: PaperPreset[] = [
  {
    title: 'Threshold volatility',
    text: 'AR-SVT by the Kalman filter, against AR-SV, ARIMA and three GARCH models.',
    source: 'Ghosh, Gurung and Prajneshu (2015)',
    analysis: (series) => ({
      models: ['+svt(qml)', '+sv(qml)+noconst', '+garch(1,1)', '+egarch(1,1)+t', '+gjr(1,1)', ''].map(
        (rest) => `arima(1,1,0)${rest}`,
      ),
      settings: { log: false, holdout: holdout(series, 10) },
    }),
  },
  {
    title: 'State-space volatility',
    text: 'Volatility forecasts of the best ARMA, against SV by quasi-likelihood.',
    source: 'Saini and Mittal (2014)',
    analysis: (series) => ({
      models: ['arma(auto)', 'diff(1)+sv(qml)'],
      settings: { log: series.isPositive, holdout: holdout(series, 30), tuning: { criterion: 'aic' } },
    }),
  },
  {
    title: 'Particle filter',
    text: 'SV by particle filter and EM, against EGARCH.',
    source: 'Gurung, Prajneshu and Ghosh (2014)',
    analysis: (series) => ({
      models: ['arima(1,1,0)+sv(particle)', 'arima(1,1,0)+egarch(1,1)'],
      settings: { log: false, holdout: holdout(series, 17) },
    }),
  },
  {
    title: 'The GARCH family',
    text: 'GARCH against its asymmetric and in-mean forms, on a rolling window.',
    source: 'Pradhan, NPTEL lecture on volatility modelling',
    analysis: (series) => ({
      models: ['garch(1,1)', 'gjr(1,1)', 'egarch(1,1)', 'garch(1,1)+inmean'].map((model) => `diff(1)+${model}`),
      settings: { log: series.isPositive, backtest: { window: 'rolling', refitEvery: 1, steps: [] } },
    }),
  },
  {
    title: 'Mixture pipeline',
    text: 'Difference, trend and airline model, then MAR-ARCH on the residuals.',
    source: MIXTURE_PAPER,
    analysis: (series) => ({
      models: [`${mixturePipeline(series)}+mar-arch(2;0,1;1,1)`],
      settings: { log: false, holdout: holdout(series, 19) },
    }),
  },
  {
    title: 'Three mixtures',
    text: 'GMTD, MAR and MAR-ARCH after that pipeline, at one step and two.',
    source: MIXTURE_PAPER,
    analysis: (series) => ({
      models: ['gmtd(2)', 'mar(3;2,2,1)', 'mar-arch(2;0,1;1,1)'].map((model) => `${mixturePipeline(series)}+${model}`),
      settings: { log: false, holdout: holdout(series, 19), backtest: { window: 'fixed', refitEvery: 1, steps: [2] } },
    }),
  },
];

export function presetsFor({ id: seriesId, outline }: SeriesEntry): Preset[] {
  return PAPER_PRESETS.map(({ analysis, ...about }) => {
    const { models, settings } = analysis(outline);
    const request: Preset['request'] =
      models.length === 1
        ? { kind: 'fit', seriesId, model: models[0], settings: { ...DEFAULT_FIT_SETTINGS, ...settings } }
        : { kind: 'comparison', seriesId, models, settings };
    return { ...about, request };
  });
}
