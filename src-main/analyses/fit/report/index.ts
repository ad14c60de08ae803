import { chartBlock, lead, type Report, type Section } from '@shared/report/report';
import type { Series } from '@shared/series';
import type { FitResult } from '../../../engine/evaluation/result';
import { averageSections } from '../../../report/forecast/average-section';
import { forecastSections } from '../../../report/forecast/forecast-section';
import { regressorSections } from '../../../report/forecast/regressor-sections';
import { riskSections } from '../../../report/forecast/risk-section';
import { reporterOf } from '../../../families/registry';
import { residualSection } from './residuals';
import { fittedChart, fittedSection } from './fitted-section';
import { holdoutSections } from './holdout-section';
import { fitMethods, reportedFit } from './methods';
import { parameterSection } from './parameter-section';
import { searchSections } from './search-section';
import { chartWithWarnings, unsoundFitWarning } from './status';
import { span } from '../../../report/wording';

function fitSentence(series: Series, fit: FitResult): string {
  const { fitted, settings } = fit;
  const estimated = fitted.parameters.some(({ role }) => role === 'estimated');
  const subject = `${settings.log ? 'the log of ' : ''}${series.name}, ${span(series, 0, fit.estimationLength)}`;
  if (!estimated) return `The model was run through ${subject}, with every parameter held at the value given.`;
  const outcome =
    fitted.status === 'boundary' ? 'with an estimate on the edge of its range' : 'and the estimation converged';
  return `The model was fitted to ${subject}, ${outcome}.`;
}

/** The report opens with the forecast, or where there is none with the fitted values. */
function openingSection(series: Series, fit: FitResult): Section {
  const summary = {
    id: 'summary',
    title: 'Summary',
    blocks: [lead(fitSentence(series, fit)), chartBlock(fittedChart(series, fit))],
  };
  const [section = summary] = forecastSections(series, fit);
  const [sentence, picture, ...rest] = section.blocks;
  const doubt = unsoundFitWarning(fit);
  return { ...section, blocks: [doubt ? lead(doubt) : sentence, ...chartWithWarnings(picture, fit), ...rest] };
}

export function fitReport(series: Series, fit: FitResult): Report {
  const { fitted, residuals } = fit;
  const chosenBy = fit.model === fit.requested ? '' : `; chosen by ${fit.requested}`;
  return {
    title: `${fit.model} for ${series.name}`,
    subtitle: `${span(series, 0, fit.length)}${fit.settings.log ? ', in logs' : ''}${chosenBy}`,
    sections: [
      openingSection(series, fit),
      ...averageSections(series, fit),
      ...regressorSections(series, fit),
      ...riskSections(series, fit, fit.risk),
      parameterSection(series, fit),
      ...holdoutSections(series, fit),
      ...searchSections(fitted.searches),
      fittedSection(series, fit),
      ...reporterOf(fitted.family).sections(reportedFit(series, fit)),
      residualSection({ ...residuals, series, spec: fitted.spec }),
    ],
    methods: fitMethods(series, fit),
  };
}
