import { timeLabel } from '@shared/calendar';
import { scenarioNames } from '@shared/futures';
import type { SeriesChoice } from '@shared/import/choice';
import { wordDataNote } from '@shared/import/notes';
import { tableBlock, type Section } from '@shared/report/report';
import type { Cell } from '@shared/report/table';
import type { Series } from '@shared/series';
import type { FitSettings } from '@shared/settings';
import { formatStepRange, isRefitted } from '@shared/steps';

export interface Provenance {
  fileName: string;
  choice: SeriesChoice;
  /** Absent for a group. */
  series?: Series;
  by?: string;
  /** Of a group: its name, and the members whose values the user has corrected. */
  group?: { name: string; corrected: string[] };
  /** The kind's own. */
  settings: Setting[];
  note: string;
  createdAt: string;
  productVersion: string;
  commandLine: string;
}

export type Setting = [name: string, value: Cell | undefined];

function dataSettings({ fileName, choice, series, by, group }: Provenance): Setting[] {
  const label = (index: number): string | undefined => series && timeLabel(series.calendar, series.times[index]);
  return [
    ['File', fileName],
    ['Sheet', choice.sheet],
    ['Values', choice.value],
    ['Dates', choice.date?.join(', ')],
    ...(choice.where ?? []).map(({ column, value }): Setting => ['Filter', `${column} is ${value}`]),
    ['Group', group?.name],
    ['One series for each', by],
    ['With corrections', group?.corrected.join(', ')],
    ['Read as missing', choice.missing?.join(', ')],
    ['Resampled', choice.resample && `${choice.resample}, by ${choice.aggregate ?? 'mean'}`],
    ['Deflated by', choice.deflate],
    ['Frequency', series?.calendar.frequency],
    ['Sample', series && `${label(0)} to ${label(series.times.length - 1)}`],
    ...(series?.notes ?? []).map((note): Setting => ['On the data', wordDataNote(note).text]),
  ];
}

export function modelSettings(models: string[], settings: Partial<FitSettings>, rolled: boolean): Setting[] {
  const { backtest, tuning } = settings;
  const refits = isRefitted(backtest);
  return [
    ...models.map((model): Setting => ['Model', model]),
    ['Logs', settings.log === undefined ? undefined : settings.log ? 'yes' : 'no'],
    ['Seasonal period', settings.period],
    ...Object.entries(settings.fixed ?? {}).map(([name, value]): Setting => [`Fixed ${name}`, value]),
    ['Hold-out', settings.holdout],
    ['Rolled forward', rolled ? 'Earlier parameters were kept, and the new observations joined the hold-out' : ''],
    ['Estimation window', backtest?.window],
    ['Refitted every', refits ? backtest?.refitEvery : undefined],
    ['Further steps scored', backtest?.steps.join(', ')],
    ['Steps that the forecast is for', settings.at && formatStepRange(settings.at)],
    ['Horizon', settings.horizon],
    ['Level of the limits, %', settings.level],
    ['Price to pass', settings.threshold],
    ['Side of that price', settings.threshold === undefined ? undefined : settings.direction],
    ['Mean price over', settings.average && `${settings.average.from} to ${settings.average.to}`],
    ...Object.entries(settings.future ?? {}).map(([name, rule]): Setting => [
      `Future of ${name}`,
      [rule].flat().join(', '),
    ]),
    ...scenarioNames(settings.scenarios ?? []).map((name): Setting => ['Scenario', name]),
    ['Search criterion', tuning?.criterion?.toUpperCase()],
    ['Starting values', tuning?.starts],
    ['Particles', tuning?.particles],
    ['Mixture density', tuning?.density],
    ['Seed', settings.seed],
  ];
}

/** Everything that produced a result, so that a reader can produce it again. */
export function settingsSection(provenance: Provenance): Section {
  const settings: Setting[] = [
    ...dataSettings(provenance),
    ...provenance.settings,
    ['Note', provenance.note],
    ['Run', `${provenance.createdAt.slice(0, 16).replace('T', ' ')} UTC, by Agrivol ${provenance.productVersion}`],
    ['Command line', provenance.commandLine],
  ];
  const table = tableBlock({
    id: 'settings',
    title: 'Settings that produced these results',
    columns: [
      { label: 'Setting', kind: 'text' },
      { label: 'Value', kind: 'text' },
    ],
    rows: settings.flatMap(([name, value]) => (value === undefined || value === '' ? [] : [[name, value]])),
  });
  return { id: 'settings', title: 'Settings', blocks: [table] };
}
