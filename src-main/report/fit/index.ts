import { chartBlock, lead, warning, type Report, type Section } from '@shared/report/report';
import type { Series } from '@shared/series';
import type { FitResult } from '../../engine/evaluation/result';
import { forecastSections } from '../forecast/forecast-section';
import { riskSections } from '../forecast/risk-section';
import { reporterOf } from '../reporters';
import { residualSection } from '../residuals';
import { fittedChart, fittedSection } from './fitted-section';
import { holdoutSections } from './holdout-section';
import { fitMethods, reportedFit } from './methods';
import { parameterSection } from './parameter-section';
import { searchSections } from './search-section';
import { distrust } from './status';
import { span } from './wording';

function fitSentence(series: Series, fit: FitResult): string {
  const { fitted, settings } = fit;
  const estimated = fitted.parameters.some(({ role }) => role === 'estimated');
  const subject = `${settings.log ? 'the log of ' : ''}${series.name}, ${span(series, 0, fit.estimationLength)}`;
  if (!estimated) return `${fit.model} was run through ${subject}, with every parameter held at the value given.`;
  const outcome =
    fitted.status === 'boundary' ? 'with an estimate on the edge of its range' : 'and the estimation converged';
  return `${fit.model} was fitted to ${subject}, ${outcome}.`;
}

function summarySection(series: Series, fit: FitResult): Section {
  const blocks = [lead(distrust(fit) ?? fitSentence(series, fit)), chartBlock(fittedChart(series, fit))];
  return { id: 'summary', title: 'Summary', blocks: [...blocks, ...fit.warnings.map(warning)] };
}

export function fitReport(series: Series, fit: FitResult): Report {
  const { fitted, residuals } = fit;
  return {
    title: `${fit.model} for ${series.name}`,
    subtitle:
      fit.model === fit.requested
        ? span(series, 0, fit.length)
        : `Chosen by ${fit.requested}; ${span(series, 0, fit.length)}`,
    sections: [
      summarySection(series, fit),
      parameterSection(fit),
      ...forecastSections(series, fit),
      ...riskSections(series, fit, fit.risk),
      ...holdoutSections(series, fit),
      ...searchSections(fitted.searches),
      fittedSection(series, fit),
      ...reporterOf(fitted.family).sections(reportedFit(series, fit)),
      residualSection({ ...residuals, series, spec: fitted.spec }),
    ],
    methods: fitMethods(series, fit),
  };
}
