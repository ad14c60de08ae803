import type { GarchModel } from '@shared/models/garch';
import { aparch } from './aparch';
import { egarch } from './egarch';
import { garch } from './garch';
import { gjr } from './gjr';
import { igarch } from './igarch';
import type { Orders, VarianceModel } from './model';

type Builder = (orders: Orders, fixed: Record<string, number>, boundEachLag: boolean) => VarianceModel;

export const VARIANCE_MODELS: Record<Exclude<GarchModel, 'figarch'>, Builder> = {
  arch: garch,
  garch,
  gjr,
  egarch,
  igarch,
  aparch,
};
