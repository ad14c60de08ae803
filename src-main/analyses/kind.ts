// The one interface between a kind of analysis and the store, runner and hosts, which know no kind by name.

import type { AnalysisRequest } from '@shared/analyses';
import type { IssueEntry } from '@shared/bulletin';
import type { FitRequest } from '@shared/analyses/fit';
import type { JsonObject } from '@shared/commands';
import type { Progress } from '@shared/progress';
import type { Member } from '@shared/project';
import type { Report } from '@shared/report/report';
import type { Series } from '@shared/series';
import type { Pool } from '../jobs/pool';
import type { Setting } from '../report/settings';
import type { NewIssue } from '../store/issues';
import type { Project } from '../store/project';
import type { MemberOrigin, Results } from '../store/results';

/** A series that an analysis reads, as it was when the run began. */
export interface Source {
  /** Its name, which no other series of its group has. */
  label: string;
  /** Absent for a series of a table that could not be read. */
  origin?: MemberOrigin;
  /** The time of its last observation, if it could be read. */
  last?: number;
  /** With the regressors that the request's models name. Refuses if it cannot be read. */
  read(): Promise<Series>;
}

/** One run of an analysis, from its start or from where it stopped. */
export interface Run<Request = AnalysisRequest> {
  request: Request;
  /** Its one series, or the members of its group in order. Nothing else is read, so these are its inputs. */
  sources: Source[];
  results: Results;
  /** Of the analysis that this one replaces, if it is an update. */
  earlier?: Results;
  /** The parameters of `earlier` are to be kept. */
  rolls: boolean;
  /** Runs a task in an engine, which is killed if the analysis is cancelled. */
  compute: Pool['run'];
  /** The number of engines. */
  engines: number;
  /** Someone is watching, so partial results are worth making. */
  interactive: boolean;
  progress: Progress;
  /** Writes to `results` in one transaction, and soon shows them. */
  save(write: () => void): void;
  logError(during: string, error: unknown): void;
}

export interface Saved<Request = AnalysisRequest> {
  /** For what belongs to its group, such as earlier issues. */
  project: Project;
  name: string;
  request: Request;
  results: Results;
  rolled: boolean;
  /** False while it runs, and after it was stopped. */
  finished: boolean;
}

/** A saved result, or one member of it. Nothing is refitted for it. */
export interface Presentation {
  report(): Report;
  /** For Word, where that is laid out otherwise. */
  document?(): Report;
  json(): JsonObject;
  /** What issuing it would freeze. */
  issue?(productVersion: string): NewIssue;
  /** The standing issue that it is, if it has been issued. */
  issuedAs?: IssueEntry;
  /** For the table of settings. */
  settings: Setting[];
  /** Where it is of one series. */
  series?: Series;
  /** What gives these numbers from the same data, if not its own request; null where no request does. */
  reproducedBy?: AnalysisRequest | null;
  /** What turns its model, or its winner, into a final forecast from all the data. */
  final?: FitRequest;
}

export interface AnalysisKind<Request = AnalysisRequest> {
  /** Computes and saves whatever the results still lack. */
  run(run: Run<Request>): Promise<void>;
  /** null while there is nothing to show. */
  present(saved: Saved<Request>): Presentation | null;
  /** Each member is a single fit, unless the kind presents them itself. */
  presentMember?(saved: Saved<Request>, position: number): Presentation;
  /** In the order to offer them, if not that of their positions. */
  members?(saved: Saved<Request>): Member[];
}
