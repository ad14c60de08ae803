import { z } from 'zod';
import { parseModel } from '../model/parse';
import { batch } from './batch';
import { comparison } from './comparison';
import { fit } from './fit';
import { growth } from './growth';
import type { KindDescription, Scope } from './kind';
import { outlook } from './outlook';
import { replay } from './replay';
import { markets } from './markets';
import { selection } from './selection';

/** Under the name that is the `kind` of their requests, in the order of the command line's help. */
const KINDS = {
  fit,
  comparison,
  selection,
  batch,
  outlook,
  replay,
  markets,
  growth,
};

export type KindName = keyof typeof KINDS;
type Schema = (typeof KINDS)[KindName]['schema'];

/** What the user asked for. It is stored with the analysis, which can then be resumed, updated or reopened. */
export const analysisRequestSchema = z.discriminatedUnion(
  'kind',
  Object.values(KINDS).map(({ schema }) => schema) as [Schema, ...Schema[]],
);
export type AnalysisRequest = z.infer<Schema>;
export type RequestOf<Kind extends KindName> = Extract<AnalysisRequest, { kind: Kind }>;

export const KIND_NAMES = Object.keys(KINDS) as KindName[];

export const describeKind = (kind: KindName): KindDescription => KINDS[kind];

/** Refuses a model text that the kind cannot read. */
export function checkModels(kind: KindName, models: string[]): void {
  const { readSystem = parseModel } = describeKind(kind);
  for (const model of models) readSystem(model);
}

/** Whether it has one member for each series of a group. */
export function isPerSeries(request: AnalysisRequest): boolean {
  const { groupId, by }: Scope = request;
  return describeKind(request.kind).perSeries === true && (groupId ?? by) !== undefined;
}
