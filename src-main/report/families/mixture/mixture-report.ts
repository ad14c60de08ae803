import type { MixtureDetails } from '../../../engine/models/mixture/details';
import type { MixtureState } from '../../../engine/models/mixture/state';
import type { ReportedFit } from '../../family-reporter';

export type MixtureReport = ReportedFit<MixtureState, MixtureDetails>;
