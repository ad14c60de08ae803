import type { GrowthSettings } from '@shared/analyses/growth';
import type { Series } from '@shared/series';
import { analyseGrowth, type Growth } from './engine/analyse';

export function analyse(input: { series: Series; settings: GrowthSettings; inGroup: boolean }): Growth {
  return analyseGrowth(input.series, input.settings, input.inGroup);
}
