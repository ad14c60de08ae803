import { tableBlock, type Report, type Section } from '@shared/report/report';
import type { Series } from '@shared/series';
import { textColumn, valueLabel } from '../../../report/wording';
import type { Growth } from '../engine/analyse';
import { breakSection } from './break-section';
import { curveSection } from './curve-section';
import { growthMethods } from './methods';
import { rankSection } from './rank-section';
import { rateSection, stretchesOf } from './rate-section';
import { INSTABILITY_COLUMNS, instabilityCells, instabilityNote, spanOf } from './rates';

function instabilitySection(growth: Growth): Section {
  const { calendar } = growth;
  const table = tableBlock({
    id: 'instability',
    title: 'Instability',
    columns: [textColumn('Period'), ...INSTABILITY_COLUMNS],
    rows: stretchesOf(growth).map((each) => [spanOf(each, calendar), ...instabilityCells(each.instability)]),
    notes: [instabilityNote(calendar)],
  });
  return { id: 'instability', title: 'Instability', blocks: growth.whole.instability.reason ? [] : [table] };
}

export function growthReport(series: Series, growth: Growth): Report {
  const sections = [
    rateSection(series, growth),
    curveSection(series, growth),
    rankSection(series, growth),
    breakSection(series, growth),
    instabilitySection(growth),
  ];
  return {
    title: 'Growth and trend',
    subtitle: `${valueLabel(series)}, ${spanOf(growth.whole, growth.calendar)}`,
    sections: sections.filter(({ blocks }) => blocks.length > 0),
    methods: growthMethods([growth]),
  };
}
