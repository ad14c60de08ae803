import type { Report } from '@shared/report/report';
import type { Series } from '@shared/series';
import type { Description } from '../../engine/diagnostics/describe';
import { transformSeries } from '../../engine/diagnostics/transform';
import { span } from '../wording';
import { crossCorrelationSections } from './cross-correlation';
import { autocorrelationSection, dependenceSection } from './dependence';
import { findingsSection } from './findings';
import { instabilitySection } from './instability';
import { longMemorySection } from './long-memory';
import { exploreMethods } from './methods';
import { overviewSection } from './overview';
import { seasonSections } from './season';
import { stationaritySection } from './stationarity';

/** Everything that comes before a fit, with the findings ahead of the pictures and tests behind them. */
export function exploreReport(series: Series, description: Description): Report {
  return {
    title: `Exploring ${series.name}`,
    subtitle: span(series, 0, series.times.length),
    sections: [
      ...crossCorrelationSections(series, description.crossCorrelation),
      findingsSection(series, description),
      overviewSection(series, description, transformSeries(series, description.settings)),
      ...seasonSections(series, description),
      autocorrelationSection(description),
      stationaritySection(description),
      dependenceSection(description),
      longMemorySection(description),
      instabilitySection(description.instability),
    ],
    methods: exploreMethods(description),
  };
}
