import { namesSystem, type MarketsRequest } from '@shared/analyses/markets';
import { Refusal } from '@shared/refusal';
import type { Series } from '@shared/series';
import { storedType } from '../../store/stored-type';
import type { AnalysisKind, Source } from '../kind';
import { chosenPlaces } from './engine/admission';
import type { MarketStudy } from './engine/result';
import { afterEarlier, leavingOut } from './notes';
import { marketsReport, studySettings } from './report';
import { marketsJson } from './report/json';

const STUDY = storedType<MarketStudy>('market-study', 1);

async function readMember({ label, read }: Source): Promise<Series> {
  try {
    return { ...(await read()), name: label };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(`${label} cannot be read. ${error.message}`, { remedies: [leavingOut([label])] });
  }
}

export const markets: AnalysisKind<MarketsRequest> = {
  async run({ request: { model, settings }, sources, compute, progress, results, save }) {
    try {
      const places = chosenPlaces(
        sources.map(({ label }) => label),
        settings,
      );
      const series = await Promise.all(places.map((place) => readMember(sources[place])));
      const study = await compute('markets.study', { series, model, settings }, { progress });
      save(() => results.put(STUDY, study));
    } catch (error) {
      if (!(error instanceof Refusal && error.hints?.remedies)) throw error;
      const remedies = error.hints.remedies.map((remedy) => afterEarlier(remedy, settings));
      throw new Refusal(error.message, { ...error.hints, remedies });
    }
  },

  present({ request, results }) {
    const study = results.get(STUDY);
    if (!study) return null;
    const { log, seasonal } = study.settings;
    return {
      report: () => marketsReport(study),
      json: () => marketsJson(study),
      settings: studySettings(study),
      // The command line would not choose these two once part of the system is named.
      reproducedBy: namesSystem(request.model, request.settings)
        ? { ...request, settings: { ...request.settings, log, seasonal } }
        : request,
    };
  },
};
