// A comparison laid out as one of the source papers, under that paper's own numbers.

import { modelLabel } from '@shared/model/label';
import { splitTerms } from '@shared/model/terms';
import { lead, note, warning, type Block, type Methods, type Report } from '@shared/report/report';
import { listed } from '@shared/report/text';
import type { PaperName } from '@shared/settings';
import { isFromOneOrigin } from '@shared/steps';
import { wordingOf } from '../../../../report/note-wording';
import { withReferences } from '../../../../report/references';
import { span } from '../../../../report/wording';
import { dataMethods, holdoutMethods, mergeMethods, modelMethods } from '../../../fit/report/methods';
import { PAPERS } from '../../engine/papers';
import type { Compared } from '../compared';
import { testSection } from '../score-sections';
import { volatilityFits, type Layout, type PaperResults } from './exhibits';
import { garch } from './garch';
import { mixtures } from './mixtures';
import { particle } from './particle';
import { stateSpace } from './state-space';
import { threshold } from './threshold';

const LAYOUTS: Record<PaperName, Layout> = { threshold, 'state-space': stateSpace, particle, garch, mixtures };

/** Each once, naming the models that share it. */
function cautions({ fits, comparison }: PaperResults): Block[] {
  const all = [
    ...comparison.unranked.map(({ model, reason }) => ({ model, text: `Left out of the tables. ${reason}` })),
    ...fits.flatMap(({ model, warnings }) => warnings.map((each) => ({ model, text: wordingOf(each).text }))),
  ];
  return [...new Set(all.map(({ text }) => text))].map((text) => {
    const models = all.filter((each) => each.text === text).map(({ model }) => model);
    return warning(`${listed(models)}: ${text}`);
  });
}

/** The leading terms that the rival models share, and labels without them, which are short enough to head a column. */
function sharedTerms({ fits }: PaperResults): { shared: string; labels: Record<string, string> } | null {
  const rivals = volatilityFits(fits);
  const terms = rivals.map(({ model }) => splitTerms(model).map(({ text }) => text));
  const count = terms[0].findIndex((term, i) => terms.some((own) => own[i] !== term || i === own.length - 1));
  if (rivals.length < 2 || count < 1) return null;
  const labels = rivals.map(({ model }, k) => [model, modelLabel(terms[k].slice(count).join('+'))]);
  return { shared: terms[0].slice(0, count).join('+'), labels: Object.fromEntries(labels) };
}

/** A published method that several models share is described once. What is said of one fit cites nothing, and stays. */
function describedOnce(parts: Methods[]): Methods[] {
  return parts.map(({ paragraphs, references }, at) => {
    const earlier = references.length > 0 ? parts.slice(0, at).flatMap((part) => part.paragraphs) : [];
    return { paragraphs: paragraphs.filter((text) => !earlier.includes(text)), references };
  });
}

function paperMethods({ series, fits }: PaperResults, source: string): Methods {
  const unlogged = fits.filter(({ settings }) => !settings.log).map(({ model }) => model);
  const logged = fits.find(({ settings }) => settings.log);
  const exception = logged && unlogged.length > 0 ? ` ${listed(unlogged)} was fitted without logarithms.` : '';
  return mergeMethods([
    dataMethods(series, logged ?? fits[0]),
    withReferences(`The analysis follows ${source}.${exception}`),
    // The report has no forecast beyond the data.
    ...describedOnce(
      fits.flatMap((fit) => modelMethods(series, { ...fit, settings: { ...fit.settings, horizon: 0 } })),
    ),
    ...holdoutMethods(series, fits[0]),
  ]);
}

/** At least one model must have been ranked. */
export function paperReport(name: PaperName, comparison: Compared): Report {
  const { series, plan, ranked } = comparison;
  const { title, source } = PAPERS[name];
  const fits = ranked.toSorted((a, b) => a.outcome - b.outcome).map(({ fit }) => fit);
  const results = { series, fits, comparison };
  const layout = LAYOUTS[name];
  const finding = layout.finding(results);
  const isTested =
    !layout.isOfVolatility && ranked.length > 1 && ranked[0].steps.length > 0 && !isFromOneOrigin(plan.settings);
  const common = sharedTerms(results);
  const summary = [
    ...(finding
      ? [lead(isTested ? `${finding} The tests at the end say whether the forecasts really differ.` : finding)]
      : []),
    note(
      `This repeats the analysis of ${source}.${common ? ` The models that it compares all begin with ${modelLabel(common.shared)}.` : ''}`,
    ),
    ...cautions(results),
  ];
  return {
    title: `${title}: ${series.name}`,
    subtitle: span(series, 0, fits[0].length),
    sections: [
      { id: 'comparison', title: 'Summary', blocks: summary },
      ...layout.sections(results),
      ...(isTested ? [testSection(comparison)] : []),
    ],
    methods: paperMethods(results, source),
    labels: common?.labels,
  };
}
