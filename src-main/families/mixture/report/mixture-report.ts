import type { MixtureDetails } from '../engine/details';
import type { MixtureState } from '../engine/state';
import type { ReportedFit } from '../../../report/family-reporter';

export type MixtureReport = ReportedFit<MixtureState, MixtureDetails>;
