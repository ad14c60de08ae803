import type { KindName, RequestOf } from '@shared/analyses';
import { batch } from './batch';
import { comparison } from './comparison';
import { fit } from './fit';
import type { AnalysisKind } from './kind';
import { outlook } from './outlook';
import { replay } from './replay';

const KINDS: { [Kind in KindName]: AnalysisKind<RequestOf<Kind>> } = {
  fit,
  comparison,
  batch,
  outlook,
  replay,
};

export const kindNamed = (name: KindName): AnalysisKind => KINDS[name] as AnalysisKind;
