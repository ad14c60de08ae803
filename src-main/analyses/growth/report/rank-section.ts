// The Mann–Kendall test and Sen's slope.

import { formatNumber, pValuePhrase } from '@shared/report/format';
import { lead, tableBlock, type Section } from '@shared/report/report';
import type { Series } from '@shared/series';
import { rejects } from '../../../engine/diagnostics/test-result';
import { noteText } from '../../../report/note-wording';
import { amount, integerColumn, numberColumn, pValueColumn, textColumn } from '../../../report/wording';
import type { Growth } from '../engine/analyse';
import { stepName } from './rates';

function rankSentence(series: Series, { mannKendall: plain, corrected, sen, calendar }: Growth): string {
  const direction = plain.s < 0 ? 'a falling' : 'a rising';
  const slope = `Sen's slope is ${amount(series, sen.slope)} a ${stepName(calendar)}.`;
  const finding = `The Mann–Kendall test finds ${rejects(plain) ? direction : 'no'} trend (${pValuePhrase(plain.pValue)})`;
  if (!rejects(plain) || corrected.reason) return `${finding}. ${slope}`;
  return `${finding}, ${rejects(corrected) ? 'also when' : 'but not once it is'} corrected for autocorrelation (${pValuePhrase(corrected.pValue)}). ${slope}`;
}

export function rankSection(series: Series, growth: Growth): Section {
  const { mannKendall: plain, corrected, sen, calendar } = growth;
  if (plain.reason) return { id: 'mann-kendall', title: 'Mann–Kendall', blocks: [] };
  const correction = corrected.reason
    ? `The corrected test was not run: ${noteText(corrected.reason)}.`
    : `The correction multiplies the variance of S by ${formatNumber(corrected.factor, 3)}. ${corrected.factor < 1 ? 'That makes it the less cautious test here, so quote the ordinary one.' : 'It removes only a part of the effect of strong autocorrelation.'}`;
  const blocks = [
    lead(rankSentence(series, growth)),
    tableBlock({
      id: 'mann-kendall',
      title: 'Mann–Kendall test',
      columns: [textColumn('Test'), integerColumn('S'), numberColumn('τ', 3), numberColumn('z', 3), pValueColumn()],
      rows: [
        ['Ordinary', plain.s, plain.tau, plain.statistic, plain.pValue],
        ['Corrected for autocorrelation', plain.s, plain.tau, corrected.statistic, corrected.pValue],
      ],
      notes: [correction],
    }),
    tableBlock({
      id: 'sen-slope',
      title: `Sen's slope, a ${stepName(calendar)}`,
      columns: ['Slope', 'Lower 95%', 'Upper 95%'].map((label) => ({ label, kind: 'significant' })),
      rows: [[sen.slope, sen.lower, sen.upper]],
      notes: ['The limits assume independent values.'],
    }),
  ];
  return { id: 'mann-kendall', title: 'Mann–Kendall', blocks };
}
