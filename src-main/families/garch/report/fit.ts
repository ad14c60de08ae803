import type { GarchDetails } from '../engine/details';
import type { GarchFit, GarchState } from '../engine/state';
import type { ReportedFit } from '../../../report/family-reporter';

export type ReportedGarch = ReportedFit<GarchState, GarchDetails> & { model: GarchFit };
