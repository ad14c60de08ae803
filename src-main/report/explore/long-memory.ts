import { note, tableBlock, type Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import type { Description } from '../../engine/diagnostics/describe';
import { BANDWIDTHS, MOST_VALUES, type MemoryEstimate } from '../../engine/diagnostics/long-memory';
import { rejects } from '../../engine/diagnostics/test-result';
import { normalPValue } from '../../engine/math/special';
import { noteText } from '../note-wording';
import { numberColumn, textColumn } from '../wording';
import { subjectName } from './wording';

const METHODS = { gph: 'GPH', localWhittle: 'Local Whittle' } as const;

function ofSeries(test: MemoryEstimate, differences: number): string {
  const { d, se } = test;
  const belowOne = d < 1 && rejects({ ...test, pValue: normalPValue((d - 1) / se) });
  if (!rejects(test))
    return belowOne || d < 0.5 ? 'No long memory is found.' : 'The estimate is too rough to tell 0 from 1.';
  if (d < 0)
    return differences > 0
      ? 'Shocks are partly reversed: a whole difference may be too much.'
      : 'Shocks are partly reversed.';
  if (!belowOne) return 'A unit root is not ruled out. Take a difference, and look again.';
  return d < 0.5 ? 'Shocks fade slowly, as under long memory.' : 'Not stationary, but shocks fade in the end.';
}

function ofSquares(test: MemoryEstimate, { correlogram }: Description): string {
  if (!rejects(test) || test.d < 0) return 'No long memory in volatility is found.';
  // The squares of a persistent series are persistent whatever its volatility does.
  return Math.abs(correlogram.acf[0]) > 0.5
    ? 'This may only echo the memory of the values themselves.'
    : 'Volatility fades slowly, as under FIGARCH.';
}

export function longMemorySection(description: Description): Section {
  const { longMemory, settings, statistics } = description;
  const rows = (['values', 'squares'] as const).flatMap((part) =>
    (['gph', 'localWhittle'] as const).map((method) => {
      const test = longMemory[part][method];
      const reading = (): string => (part === 'values' ? ofSeries(test, settings.diff) : ofSquares(test, description));
      const name = `${METHODS[method]}${part === 'squares' ? ', squares' : ''}`;
      const meaning = test.reason ? `Not estimated: ${noteText(test.reason)}.` : reading();
      return [name, test.frequencies || null, test.d, test.se, test.pValue, meaning];
    }),
  );
  const table: Table = {
    id: 'long-memory',
    title: `Long memory of ${subjectName(settings)}`,
    columns: [
      textColumn('Method'),
      { label: 'Frequencies', kind: 'integer' },
      numberColumn('d', 3),
      numberColumn('Standard error', 3),
      { label: 'p-value', kind: 'pValue' },
      textColumn('What it means, at the 5% level'),
    ],
    rows,
    notes: [
      `The p-value is for d = 0. GPH uses the lowest n^${BANDWIDTHS.gph} frequencies, and local Whittle the lowest n^${BANDWIDTHS.localWhittle}. Squares are of deviations from the mean.`,
      'In a short series, ordinary autocorrelation, a season, a trend or a break can each pass for long memory.',
      ...(statistics.n > MOST_VALUES ? [`Only the latest ${MOST_VALUES} values are used.`] : []),
    ],
  };
  const { reason } = longMemory.values.gph;
  const blocks = [reason ? note(`Long memory is not estimated: ${noteText(reason)}.`) : tableBlock(table)];
  return { id: 'long-memory', title: 'Long memory', blocks };
}
