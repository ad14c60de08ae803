// The warnings that bear on publishing a forecast, in brief, for tables with a row for each series.

import type { Note, Remedy } from '@shared/notes';
import { forecastRegressors, USE_LOGS } from '@shared/remedies';
import { warning, type Block } from '@shared/report/report';
import { listed } from '@shared/report/text';

interface Caution {
  mark: string;
  /** Comes before the names of the series, or their number. */
  subject: string;
  advice: string;
  remedy?(note: Note): Remedy;
}

const CAUTIONS: Record<string, Caution> = {
  'stale-series': {
    mark: 'stale',
    subject: 'The data end well before those of the other series, so the forecast is for earlier dates',
    advice: 'Append newer prices, or take such series out of the group.',
  },
  'never-observed': {
    mark: 'out of season',
    subject: 'Some forecasts are for a time of year that has never had a value',
    advice: 'Publish only the other dates.',
  },
  'negative-forecast': {
    mark: 'below zero',
    subject: 'A forecast or limit is below zero, which the series has never been',
    advice: 'A model of the logs keeps them positive.',
    remedy: () => USE_LOGS,
  },
  'implausible-forecast': {
    mark: 'implausible',
    subject: 'A forecast or limit lies more than a factor of ten outside all that was observed',
    advice: 'Use a model whose limits widen more slowly, or a shorter horizon.',
  },
  'conditional-forecast': {
    mark: 'conditional',
    subject: 'Forecasts or scores are conditional on values of a regressor that were not known in time',
    advice: 'Have the regressor forecast too, or lag it.',
    remedy: ({ values }) => forecastRegressors([...new Set([values.scored, values.given].flat() as string[])]),
  },
};

const MOST_NAMED = 6;

export const isCaution = ({ code }: Note): boolean => Object.hasOwn(CAUTIONS, code);

/** Such as `stale, below zero`; null for none. */
export function cautionMarks(warnings: Note[]): string | null {
  return warnings.flatMap(({ code }) => CAUTIONS[code]?.mark ?? []).join(', ') || null;
}

/** One warning for each kind of caution, naming the series that have it. */
export function cautionBlocks(rows: { name: string; warnings: Note[] }[]): Block[] {
  return Object.entries(CAUTIONS).flatMap(([code, { subject, advice, remedy }]) => {
    const found = rows.flatMap(({ name, warnings }) =>
      warnings.filter((note) => note.code === code).map((note) => ({ name, note })),
    );
    if (found.length === 0) return [];
    const names =
      found.length > MOST_NAMED
        ? `${found.length} of the ${rows.length} series`
        : listed(found.map(({ name }) => name));
    return warning({ text: `${subject}: ${names}.`, advice, remedy: remedy?.(found[0].note) });
  });
}
