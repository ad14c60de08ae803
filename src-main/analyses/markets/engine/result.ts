// What a study of markets stores. Series are referred to by their place in `series`.

import type { MARKETS_DEFAULTS, MarketsSettings } from '@shared/analyses/markets';
import type { Calendar } from '@shared/calendar';
import type { Note } from '@shared/notes';
import type { DeterministicCase } from '@shared/systems';
import type { Spillover } from '../../../systems/engine/responses';
import type { LagSelection } from '../../../systems/var/engine/lag-order';
import type { RankTest } from '../../../systems/vecm/engine/johansen';
import type { CommonSample, Coverage } from './common-sample';
import type { SeriesBacktest, SeriesForecast } from './forecasts';
import type { GrangerForm, TestMatrix } from './granger';
import type { PairTables } from './pairs';
import type { SystemResult } from './system-result';
import type { Leader, Transmission } from './transmission';
import type { UnitRoots } from './unit-roots';
import type { DccResult, SpilloverResult } from './volatility';

/** With the defaults, and the choices that hold for the whole study. */
export type StudySettings = MarketsSettings &
  Required<Pick<MarketsSettings, keyof typeof MARKETS_DEFAULTS | 'log' | 'fill' | 'seasonal'>>;

export interface StudiedSeries extends Coverage {
  name: string;
  unit?: string;
  unitRoots: UnitRoots;
}

export interface SystemBacktest {
  /** As chosen and estimated without the hold-out. */
  model: string;
  holdout: number;
  series: SeriesBacktest[];
}

/** What needs all the series at once. */
export interface JointStudy {
  common: CommonSample;
  /** The number of leading dates that the tests and estimates use. */
  length: number;
  lagSelection: LagSelection;
  lags: number;
  johansen: RankTest[];
  /** The rank that the corrected trace test finds in each case; NaN where the case cannot be fitted. */
  ranksByCase: Record<DeterministicCase, number>;
  rank: number;
  /** Within the system, in the form that suits the orders of integration, with `causalityLags` tested. */
  causality: TestMatrix;
  causalityLags: number;
  leader: Leader | null;
  system: SystemResult;
  /** Of the system as fitted. */
  spillover: Spillover;
  source: number;
  transmission: Transmission[];
  spillovers: SpilloverResult[];
  dcc: DccResult | null;
  /** Empty where none was asked for, or the last dates have a gap. */
  forecasts: SeriesForecast[];
  backtest: SystemBacktest | null;
}

export interface MarketStudy {
  series: StudiedSeries[];
  calendar: Calendar;
  settings: StudySettings;
  /** One for each choice that was left open. */
  reasons: Note[];
  warnings: Note[];
  /** On the common sample where there is a system, and otherwise each pair on its own. */
  pairs: PairTables;
  grangerForm: GrangerForm;
  /** Toda and Yamamoto's untested lags. */
  extraLags: number;
  joint: JointStudy | null;
}
