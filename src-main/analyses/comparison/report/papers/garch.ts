// Pradhan's NPTEL lecture, whose slides have no numbers.

import { chartBlock, tableBlock, type Section } from '@shared/report/report';
import { realisedVolatility, volatilityAccuracy } from '../../../../engine/evaluation/volatility-accuracy';
import { volatilityChart } from '../../../fit/report/holdout-section';
import { volatilityScoreTables } from '../../../fit/report/score-tables';
import { nestedPairs, nestedTable } from '../in-sample-section';
import { estimateBlocks, type Layout, type PaperResults } from './exhibits';
import { hasOneStepHoldout, volatilityFinding } from './volatility-errors';

function forecastSections({ series, fits }: PaperResults): Section[] {
  if (!hasOneStepHoldout(fits[0])) return [];
  const realised = realisedVolatility(series, fits[0]);
  const rows = fits.map((fit) => ({ label: fit.model, scores: volatilityAccuracy(fit, realised) }));
  const tables = volatilityScoreTables({ heading: 'Model', rows }, realised).map((table) => ({
    ...table,
    detail: false,
  }));
  const blocks = [chartBlock(volatilityChart(series, fits)), ...tables.map(tableBlock)];
  return [{ id: 'paper-forecasts', title: 'Forecasts of the hold-out', blocks }];
}

export const garch: Layout = {
  finding: volatilityFinding,
  isOfVolatility: true,
  sections(results) {
    const { fits, comparison } = results;
    const pairs = nestedPairs(comparison);
    return [
      {
        id: 'paper-estimates',
        title: 'Estimates',
        blocks: [...estimateBlocks(results, fits), ...(pairs.length > 0 ? [tableBlock(nestedTable(pairs))] : [])],
      },
      ...forecastSections(results),
    ];
  },
};
