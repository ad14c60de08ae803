import { stage } from '@shared/progress';
import type { Family } from '../../../engine/family';
import { searchAnyMean } from '../../arfima/engine/search';
import { detailsOf, type GarchDetails } from './details';
import { fitGarch } from './fit';
import { garchNesting } from './nesting';
import { GarchRun } from './run';
import { searchOrders } from './search';
import type { GarchFit, GarchState } from './state';

export const family: Family<GarchState, GarchDetails> = {
  estimate(spec, sample, options) {
    if (spec.kind !== 'composed') throw new Error(`The GARCH family cannot fit ${spec.kind}.`);
    const meanShare = spec.mean.search.length > 0 ? 0.7 : 0;
    const { mean, searches } = searchAnyMean(spec.mean, sample, {
      ...options,
      progress: stage(options.progress, 0, meanShare),
    });
    const rest = { ...options, progress: stage(options.progress, meanShare, 1) };
    const { variance } = spec;
    const fit =
      variance.family === 'garch' && variance.orders === 'auto'
        ? searchOrders({ ...spec, mean }, variance, sample, rest)
        : fitGarch({ ...spec, mean }, sample, rest);
    return { ...fit, searches: [...searches, ...fit.searches] };
  },
  run: (model, sample) => new GarchRun(model as GarchFit, sample),
  details: (model, sample, context) => detailsOf(model as GarchFit, sample, context),
  nests: garchNesting,
};
