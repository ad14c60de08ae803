import type { GarchModel } from '@shared/model/spec';
import { aparch } from './aparch';
import { egarch } from './egarch';
import { garch } from './garch';
import { gjr } from './gjr';
import { igarch } from './igarch';
import type { Orders, VarianceModel } from './model';

export const VARIANCE_MODELS: Record<GarchModel, (orders: Orders, fixed: Record<string, number>) => VarianceModel> = {
  arch: garch,
  garch,
  gjr,
  egarch,
  igarch,
  aparch,
};
