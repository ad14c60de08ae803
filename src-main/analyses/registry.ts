import type { KindName, RequestOf } from '@shared/analyses';
import { batch } from './batch';
import { comparison } from './comparison';
import { fit } from './fit';
import { growth } from './growth';
import type { AnalysisKind } from './kind';
import { outlook } from './outlook';
import { replay } from './replay';
import { markets } from './markets';
import { selection } from './selection';

const KINDS: { [Kind in KindName]: AnalysisKind<RequestOf<Kind>> } = {
  fit,
  comparison,
  selection,
  batch,
  outlook,
  replay,
  markets,
  growth,
};

export const kindNamed = (name: KindName): AnalysisKind => KINDS[name] as AnalysisKind;
