import type { FitRequest } from '@shared/analyses/fit';
import type { AnalysisKind } from '../kind';
import { fitMember, presentFit, rolledFits } from '../saved-fit';

export const fit: AnalysisKind<FitRequest> = {
  async run(run) {
    const { model, settings } = run.request;
    const series = await run.sources[0].read();
    const previous = rolledFits(run)({ label: model });
    const result = await run.compute('fit', { series, model, settings, previous }, { progress: run.progress });
    run.save(() => run.results.saveMember(0, model, fitMember(series, result)));
  },

  present: (saved) => (saved.results.members().length > 0 ? presentFit(saved, 0) : null),
};
