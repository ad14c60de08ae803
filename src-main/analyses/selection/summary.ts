import { traitsOf } from '@shared/model/spec';
import type { Series } from '@shared/series';
import type { FitResult } from '../../engine/evaluation/result';
import { rankedAhead } from '../../report/wording';
import { summariseFit, type BatchSummary } from '../batch/summary';
import type { Compared } from '../comparison/report/compared';
import { inConfidenceSet } from '../comparison/report/recommendation';

/** One series' comparison in brief. A figure that needs a hold-out is NaN without one. */
export interface SelectionSummary {
  /** The winner, fitted again to all the data. */
  final: BatchSummary;
  /** The ranked models as they were asked for, best first. */
  order: string[];
  /** Such as `1 to 6 months ahead`; null where BIC decided. */
  ahead: string | null;
  holdout: number;
  crps: number;
  mape: number;
  /** Its CRPS over that of the naive forecast, if that was ranked. */
  againstNaive: number;
  /** The other models that the hold-out cannot rule out. */
  rivals: number;
}

export function summariseSelection(series: Series, { ranked }: Compared, final: FitResult): SelectionSummary {
  const [{ fit, deciding }, ...others] = ranked;
  const { crps = NaN, mape = NaN } = deciding?.accuracy ?? {};
  const naive = ranked.find((each) => traitsOf(each.fit.fitted.spec).benchmark)?.deciding;
  const inSet = others.filter(({ deciding: own }) => own && !Number.isNaN(own.setPValue) && inConfidenceSet(own));
  return {
    final: summariseFit(series, final),
    order: ranked.map((each) => each.fit.requested),
    ahead: deciding && rankedAhead(series, fit),
    holdout: fit.settings.holdout,
    crps,
    mape,
    againstNaive: crps / (naive?.accuracy.crps ?? NaN),
    rivals: Number.isNaN(deciding?.setPValue ?? NaN) ? NaN : inSet.length,
  };
}
