// The smoothed components in the terms in which they are read: after logs, the level as a price and the rest in per cent.

import type { StructuralSpec } from '@shared/models/structural';
import { formatNumber } from '@shared/report/format';
import { unitLabel } from '@shared/series';
import { estimateNamed } from '../../../engine/family';
import { normalQuantile } from '../../../engine/math/special';
import type { ReportedFit } from '../../../report/family-reporter';
import { amount, axisLabel, periods } from '../../../report/wording';
import type { StructuralState } from '../engine/design';
import type { StructuralDetails } from '../engine/details';
import type { Smoothed } from '../engine/smoother';

export type StructuralReport = ReportedFit<StructuralState, StructuralDetails, StructuralSpec>;

export interface Curve {
  id: string;
  name: string;
  /** The name as a table gives it, with its unit where that is not the series' own. */
  label: string;
  axis: string;
  values: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
}

export interface Curves {
  level: Curve;
  slope: Curve | null;
  season: Curve | null;
  cycle: Curve | null;
  coefficients: Curve[];
}

const same = (value: number): number => value;
const percent = (value: number): number => 100 * Math.expm1(value);

export function curvesOf({ model, details, series, settings }: StructuralReport): Curves {
  const z = normalQuantile(0.5 + settings.level / 200);
  const curve = (id: string, name: string, axis: string, { mean, variance }: Smoothed, shown = same): Curve => {
    const [values, lower, upper] = [0, -z, z].map((shift) =>
      mean.map((centre, t) => shown(centre + shift * Math.sqrt(variance[t]))),
    );
    return { id, name, label: name, axis, values, lower, upper };
  };
  const effect = (name: string, smoothed: Smoothed | null, per: string = ''): Curve | null => {
    if (!smoothed) return null;
    const axis = `${settings.log ? 'Per cent' : unitLabel(series)} ${per}`.trim();
    const unit = `${settings.log ? '%' : ''} ${per}`.trim();
    const label = unit ? `${name} (${unit})` : name;
    return { ...curve(name.toLowerCase(), name, axis, smoothed, settings.log ? percent : same), label };
  };
  return {
    level: curve('level', 'Level', axisLabel(series), details.level, settings.log ? Math.exp : same),
    slope: effect('Slope', details.slope, `per ${periods(series, 1)}`),
    season: effect('Season', details.season),
    cycle: effect('Cycle', details.cycle),
    coefficients: details.coefficients.map((smoothed, k) =>
      curve(`coefficient-${k + 1}`, `Coefficient of ${model.spec.drifting[k]}`, 'Coefficient', smoothed),
    ),
  };
}

export function listOf({ level, slope, season, cycle, coefficients }: Curves): Curve[] {
  return [level, slope, season, cycle, ...coefficients].filter((curve) => curve !== null);
}

/** The size of a slope, season or cycle, for a sentence. */
export function effectSize({ series, settings }: StructuralReport, value: number): string {
  return settings.log ? `${formatNumber(Math.abs(value), 2)}%` : amount(series, Math.abs(value));
}

export function estimateOf({ model }: StructuralReport, name: string): number {
  return estimateNamed(model.parameters, name);
}
