import { isPerSeries } from '@shared/analyses';
import type { GrowthRequest, GrowthSettings } from '@shared/analyses/growth';
import { Refusal } from '@shared/refusal';
import type { Series } from '@shared/series';
import type { Setting } from '../../report/settings';
import type { NewMember } from '../../store/results';
import { storedType } from '../../store/stored-type';
import type { AnalysisKind, Presentation, Saved } from '../kind';
import { forEachSeries, orUnreadable } from '../members';
import type { Growth } from './engine/analyse';
import { growthReport } from './report';
import { groupReport } from './report/group';
import { growthJson } from './report/json';

const GROWTH = storedType<Growth>('growth', 1);

function listedSettings({ split, breaks, log }: GrowthSettings): Setting[] {
  return [
    ['Sub-periods from', split?.join(', ')],
    ['Breaks looked for', breaks && `in ${breaks}${log ? ', of the logs' : ''}`],
  ];
}

function presentMember({ request, results }: Saved<GrowthRequest>, position: number): Presentation {
  const [series, result] = [results.series(position), results.result(GROWTH, position)];
  const { settings } = request;
  return {
    report: () => growthReport(series, result),
    json: () => growthJson(result),
    settings: listedSettings(settings),
    series,
    reproducedBy: { kind: 'growth', seriesId: results.member(position).origin?.seriesId ?? request.seriesId, settings },
  };
}

export const growth: AnalysisKind<GrowthRequest> = {
  async run(run) {
    const inGroup = isPerSeries(run.request);
    const analyse = async (series: Series): Promise<NewMember> => {
      const result = await run.compute('growth.analyse', { series, settings: run.request.settings, inGroup });
      return { model: null, series, result: [GROWTH, result] };
    };
    if (inGroup) return forEachSeries(run, analyse);
    const [source] = run.sources;
    const member = await analyse(await source.read());
    run.save(() => run.results.saveMember(0, source.label, member));
  },

  present(saved) {
    const { name, request, results, finished } = saved;
    const members = results.members();
    if (members.length === 0) return null;
    if (!isPerSeries(request)) return presentMember(saved, 0);
    return {
      report() {
        const rows = members.map(({ position, label, error }) => ({
          name: label,
          ...(error === null ? orUnreadable(() => ({ growth: results.result(GROWTH, position) })) : { error }),
        }));
        return groupReport(name, rows, finished);
      },
      json() {
        throw new Refusal('The growth of a group is read one series at a time. Name one.');
      },
      settings: listedSettings(request.settings),
    };
  },

  presentMember,
};
