// The one table of commands. The Electron window, the browser page and the command line all speak it.

import { z } from 'zod';
import { analysisRequestSchema, type AnalysisRequest } from './analyses';
import type { FitRequest } from './analyses/fit';
import { modelTextSchema } from './analyses/kind';
import { bulletinSchema, type Bulletin, type IssueEntry } from './bulletin';
import { groupSourceSchema, labelsSchema } from './groups';
import { appendDecisionsSchema, type AppendSummary } from './import/append';
import { seriesChoiceSchema } from './import/choice';
import type { Interpretation } from './import/interpretation';
import type { WordedSeries } from './import/notes';
import { idSchema as id, itemSchema as item } from './items';
import { LIMITS } from './limits';
import type { Remedy } from './notes';
import { preferencesSchema, type Preferences } from './preferences';
import type { JobStatus, Member, ProjectTree } from './project';
import type { Failure } from './refusal';
import { paperOptionsSchema, type PaperPart } from './report/paper';
import type { Notation, Report } from './report/report';
import { describeSettingsSchema, forecastViewSchema, type FitSettings } from './settings';

const input = z.strictObject;
const nothing = input({});
const path = z.string().min(1).max(4096);
const name = z.string().trim().min(1, 'A name cannot be empty.').max(300);
const workbook = z.string().regex(/^[0-9a-f]{64}$/);
const choice = seriesChoiceSchema;
/** In order: each a label in the group's table, or the id of a saved series. */
const members = z
  .array(z.union([labelsSchema.element, id]))
  .min(1)
  .max(LIMITS.groupMembers);
const mode = z.enum(['roll', 'refit']);
const index = z.number().int().nonnegative();
const append = appendDecisionsSchema.extend({ id, workbook });
const paper = paperOptionsSchema.optional();
/** A workbook when absent. */
const format = z.enum(['xlsx', 'docx']).optional();
/** `first` is the place of the first series that has a picture of its own. */
const overview = input({ id, settings: describeSettingsSchema, first: index.optional() });
/** One model of a comparison or one series of a batch; the whole analysis when absent. */
const position = index.optional();
const forecastView = forecastViewSchema.extend({ id, position });
const figure = input({
  chartId: z.string(),
  png: z.custom<Uint8Array>((bytes) => bytes instanceof Uint8Array),
  width: z.number(),
  height: z.number(),
});

export const COMMAND_INPUTS = {
  'app.state': nothing,
  'app.remember': preferencesSchema.pick({ theme: true, view: true }),
  'app.logError': input({ message: z.string().max(20_000) }),
  'folder.list': input({ path: path.optional() }),

  /** Without a path, a new project of that name is made in the user's project folder. */
  'project.create': input({ name: name.optional(), path: path.optional() }),
  /** Opens a new project at the path, or the latest backup of the one there. */
  'project.replace': input({ path }),
  'project.restore': input({ path }),
  'project.createTemporary': nothing,
  'project.open': input({ path, readOnly: z.boolean().optional() }),
  'project.close': nothing,
  'project.copy': nothing,
  /** With `action`, only if that is still the last one. */
  'project.undo': input({ action: id.optional() }),
  'project.redo': nothing,
  'item.rename': input({ item, name }),
  'item.annotate': input({ item, note: z.string().max(20_000) }),
  'item.duplicate': input({ item }),
  'item.delete': input({ item }),

  'import.file': input({ path, encoding: z.string().max(40).optional() }),
  'import.paste': input({ text: z.string() }),
  'import.sample': input({ sample: z.string() }),
  'import.cancel': nothing,
  'import.rows': input({ workbook, sheet: z.string(), start: index, count: index.max(1000) }),
  'import.preview': input({ workbook, choice }),
  'dataset.add': input({ workbook }),
  'dataset.previewAppend': append,
  'dataset.append': append,

  /** Adds the workbook as a dataset too, and starts a project, where there is none yet. */
  'series.add': input({ workbook, choice, name: name.optional(), datasetId: id.optional() }),
  'series.get': input({ id }),
  'series.revise': input({ id, choice, name: name.optional() }),
  /** Remembers the choices of its Forecast tab. */
  'series.setForecastView': input({ id, view: forecastViewSchema }),
  'series.explore': input({ id, settings: describeSettingsSchema }),
  'series.describe': input({ id, settings: describeSettingsSchema }),

  /** The series that a table holds. */
  'group.labels': groupSourceSchema.omit({ series: true }),
  /** Without `members`, of the series that `source` names. */
  'group.add': input({ name: name.optional(), source: groupSourceSchema.optional(), members: members.optional() }),
  /** The group of these series, made if the project has none. */
  'group.of': groupSourceSchema,
  /** `choice` changes how the members that are not read yet will be. */
  'group.revise': input({ id, members, choice: choice.optional() }),
  /** The series that have appeared in the group's table since its members were chosen. */
  'group.newcomers': input({ id }),
  'group.overview': overview,

  'model.presets': input({ seriesId: id }),
  'model.equations': input({ model: modelTextSchema, log: z.boolean() }),
  /** A shorter `sample` is saved as a series, or a group, of its own. */
  'analysis.start': input({ request: analysisRequestSchema, sample: choice.pick({ from: true, to: true }).optional() }),
  /** Starts it, or goes on with the same one where it stopped, and waits. A refused analysis is not kept. */
  'analysis.run': input({ request: analysisRequestSchema }),
  'analysis.wait': input({ id }),
  'analysis.cancel': input({ id }),
  'analysis.resume': input({ id }),
  /** `roll` keeps the parameters and runs them over the new data; `refit` estimates them again. */
  'analysis.update': input({ id, mode }),
  /** Runs a changed request in the place of the analysis. */
  'analysis.replace': input({ id, request: analysisRequestSchema }),
  /** Several in one action. */
  'analysis.updateAll': input({ ids: z.array(id), mode }),
  'analysis.view': input({ id, position }),
  'analysis.members': input({ id }),
  'analysis.json': input({ id, position }),
  'analysis.outlook': forecastView,

  /** Freezes a finished outlook. Undo does not take it back. */
  'issue.add': input({ analysisId: id }),
  'issue.withdraw': input({ id, reason: z.string().trim().max(1000) }),
  'issue.view': input({ id }),
  /** Of every group when none is named. */
  'record.view': input({ groupId: id.optional() }),
  'record.json': input({ groupId: id.optional() }),
  'bulletin.get': input({ groupId: id }),
  'bulletin.set': input({ groupId: id, bulletin: bulletinSchema }),

  'export.issue': input({ id, format }),
  'export.record': input({ groupId: id.optional(), format }),
  /** Of the whole project when no analysis is named. */
  'export.workbook': input({ id: id.optional(), position, format, paper }),
  'export.explore': input({ id, settings: describeSettingsSchema, format }),
  'export.overview': overview.extend({ format }),
  'export.series': input({ id, format }),
  'export.outlook': forecastView.extend({ format }),
  /** The figures are drawn unless they are given. */
  'export.word': input({ id, position, figures: z.array(figure).max(500).optional(), paper }),
  /** What the short Word report of an analysis holds, and what else it could. */
  'export.contents': input({ id, position }),
};

export type ExportFormat = NonNullable<z.infer<typeof format>>;

export interface SampleEntry {
  id: string;
  title: string;
  description: string;
  credit: string;
  opens: 'series' | 'group';
}

export interface AppState {
  version: string;
  project: ProjectTree | null;
  jobs: JobStatus[];
  preferences: Preferences;
  samples: SampleEntry[];
  logPath: string;
}

export interface FolderListing {
  path: string;
  parent: string | null;
  entries: { name: string; path: string; isFolder: boolean }[];
}

export interface OpenedWorkbook {
  workbook: string;
  fileName: string;
}

export interface Suggestion {
  model: string;
  log: boolean;
  /** Where it is not that of the calendar. */
  period?: number;
  reason: string;
}

export interface AnalysisView {
  /** null until the first model has finished. */
  report: Report | null;
  /** Why the saved result cannot be shown. A refit replaces it. */
  unreadable?: string;
  issuedAs?: IssueEntry;
  /** The ways out of the refusal that it failed with. */
  remedies?: Remedy[];
  /** Best first in a comparison. */
  members: Member[];
  /** What would give this result, for the wizard; a member is the single fit that it is. */
  request: AnalysisRequest;
  /** Empty where no command gives the same numbers. */
  commandLine: string;
  /** Fits the model shown, or the winner, to all the data with the orders that it has; absent where it already is. */
  final?: FitRequest;
}

export interface ForecastAnswer extends Pick<AnalysisView, 'final'> {
  report: Report;
  /** The dates of the forecast. */
  steps: string[];
  /** The fit's, with those of the view. */
  settings: FitSettings;
}

/** A published analysis, set up for one series. */
export interface Preset {
  title: string;
  text: string;
  source: string;
  request: AnalysisRequest;
}

export type JsonObject = Record<string, unknown>;

export interface CommandOutputs {
  'app.state': AppState;
  'folder.list': FolderListing;
  'project.copy': Uint8Array;
  /** The name under which the file that was there is kept. */
  'project.replace': string | null;
  'project.restore': string | null;
  'item.duplicate': number;
  /** The action, for `project.undo`. */
  'item.delete': number;
  'import.file': OpenedWorkbook;
  'import.paste': OpenedWorkbook;
  /** The new series or group. */
  'import.sample': number;
  'import.rows': { start: number; rows: string[][] };
  'import.preview': Interpretation;
  'dataset.add': number;
  'dataset.previewAppend': AppendSummary;
  /** With its action, for `project.undo`, unless nothing changed. */
  'dataset.append': AppendSummary & { action?: number };
  'series.add': number;
  'series.get': WordedSeries;
  'series.explore': { report: Report; suggestion: Suggestion | null };
  'series.describe': JsonObject;
  'group.labels': string[];
  'group.add': number;
  'group.of': number;
  'group.newcomers': string[];
  'group.overview': Report;
  'model.presets': Preset[];
  'model.equations': Notation[];
  'analysis.start': number;
  'analysis.run': { id: number; resumed: boolean };
  'analysis.update': number;
  'analysis.replace': number;
  'analysis.updateAll': number[];
  'analysis.view': AnalysisView;
  'analysis.members': Member[];
  'analysis.json': JsonObject;
  /** `repeated` if this very outlook was the group's latest issue already. */
  'issue.add': { id: number; repeated: boolean };
  'issue.view': Report;
  'record.view': Report[];
  'record.json': JsonObject;
  'bulletin.get': Bulletin;
  'export.issue': Uint8Array;
  'export.record': Uint8Array;
  'analysis.outlook': ForecastAnswer;
  'export.workbook': Uint8Array;
  'export.explore': Uint8Array;
  'export.overview': Uint8Array;
  'export.series': Uint8Array;
  'export.outlook': Uint8Array;
  'export.word': Uint8Array;
  'export.contents': { parts: PaperPart[]; labels: { model: string; label: string }[] };
}

export type CommandName = keyof typeof COMMAND_INPUTS;
export type CommandInput<Name extends CommandName> = z.infer<(typeof COMMAND_INPUTS)[Name]>;
export type CommandOutput<Name extends CommandName> = Name extends keyof CommandOutputs
  ? CommandOutputs[Name]
  : undefined;

export type Invoke = <Name extends CommandName>(name: Name, input: CommandInput<Name>) => Promise<CommandOutput<Name>>;

/** A command's outcome as it crosses to a page. */
export type Reply = { output: unknown } | { failure: Failure };

export type AppEvent =
  | { kind: 'project'; project: ProjectTree | null }
  | { kind: 'jobs'; jobs: JobStatus[] }
  /** An analysis has a new result. */
  | { kind: 'analysis'; id: number }
  /** An analysis failed, and not even its failure could be saved. */
  | { kind: 'unsaved'; message: string };
