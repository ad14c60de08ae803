import type { ComposedSpec, ModelSpec } from '@shared/model/spec';
import type { SvSpec } from '@shared/models/sv';
import { formatPercent } from '@shared/report/format';
import { normalQuantile } from '../../../engine/math/special';
import type { SvDetails } from '../engine/details';
import type { SvState } from '../engine/state';
import type { StatePath } from '../engine/volatility';
import type { ReportedFit } from '../../../report/family-reporter';

export type SvReport = ReportedFit<SvState, SvDetails>;

export function svSpecOf(spec: ModelSpec): SvSpec & { studentErrors: boolean } {
  const { variance, errors } = spec as ComposedSpec;
  return { ...(variance as SvSpec), studentErrors: errors === 't' };
}

/** The dates of the shocks. */
export function shockTimes({ series, details }: SvReport): Float64Array {
  return series.times.slice(details.first, details.first + details.shocks.length);
}

export function volatilityLabel({ series, settings }: SvReport): string {
  return `Standard deviation${settings.log ? ', in logs' : series.unit ? ` (${series.unit})` : ''}`;
}

export function limitsName({ settings }: SvReport): string {
  return `${settings.level}% limits`;
}

export interface VolatilityBand {
  /** The root of the expected variance. */
  centre: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
}

/** The standard deviation of the shock, taking h as normal with the given moments. */
export function volatilityBand({ model, settings }: SvReport, { mean, variance }: StatePath): VolatilityBand {
  const z = normalQuantile(0.5 + settings.level / 200);
  const at = (shift: (spread: number) => number): Float64Array =>
    mean.map((h, t) => Math.sqrt(Math.exp(h + shift(variance[t])) + model.state.volatility.floor));
  return { centre: at((p) => p / 2), lower: at((p) => -z * Math.sqrt(p)), upper: at((p) => z * Math.sqrt(p)) };
}

export function zeroShareSentence({ model }: SvReport): string {
  const { zeroShare } = model.state;
  return zeroShare > 0
    ? `${formatPercent(zeroShare)} of the changes in the series are exactly zero.`
    : 'No change in the series is exactly zero.';
}
