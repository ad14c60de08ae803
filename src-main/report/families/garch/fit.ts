import type { GarchDetails } from '../../../engine/models/garch/details';
import type { GarchFit, GarchState } from '../../../engine/models/garch/state';
import type { ReportedFit } from '../../family-reporter';

export type ReportedGarch = ReportedFit<GarchState, GarchDetails> & { model: GarchFit };
