import type { Report } from '@shared/report/report';
import { CASE_NAMES } from '@shared/systems';
import type { Setting } from '../../../report/settings';
import type { MarketStudy } from '../engine/result';
import { asymmetrySection } from './asymmetry';
import { causalitySection } from './causality';
import { cointegrationSection } from './cointegration';
import { correlationSection } from './correlations';
import { dccSections } from './dcc';
import { forecastSections } from './forecasts';
import { marketsMethods } from './methods';
import { responseSection } from './responses';
import { sampleSection } from './sample';
import { spilloverSections } from './spillover';
import { summarySection } from './summary';
import { checkSection, systemSection } from './system';
import { unitRootSection } from './unit-roots';
import { namesOf, someOf, spanText } from './wording';

export function marketsReport(study: MarketStudy): Report {
  const { joint, calendar, settings } = study;
  const scope = joint ? `${spanText(calendar, joint.common.times, joint.length)}; ${joint.system.model}` : 'In pairs';
  return {
    title: `Links between ${someOf(namesOf(study))}`,
    subtitle: `${scope}${settings.log ? ', on logs' : ''}`,
    sections: [
      summarySection(study),
      sampleSection(study),
      correlationSection(study),
      unitRootSection(study),
      cointegrationSection(study),
      causalitySection(study),
      ...(joint
        ? [
            systemSection(study, joint),
            checkSection(study, joint),
            responseSection(study, joint),
            asymmetrySection(study, joint),
            ...spilloverSections(study, joint),
            ...dccSections(study, joint),
            ...forecastSections(study, joint),
          ]
        : []),
    ],
    methods: marketsMethods(study),
  };
}

export function studySettings(study: MarketStudy): Setting[] {
  const { joint, settings } = study;
  return [
    ['Series, in order', namesOf(study).join(', ')],
    ['Model', joint?.system.model],
    ['Logs', settings.log ? 'yes' : 'no'],
    ['Longest gap filled', settings.fill],
    ['Lags in levels', joint?.lags ?? settings.lags],
    ['Deterministic terms', joint && CASE_NAMES[settings.deterministic]],
    ['Seasonal dummies', settings.seasonal ? 'yes' : 'no'],
    ['Hold-out', settings.holdout],
    ['Horizon', joint && settings.horizon],
    ['Level of limits and bands, %', joint && settings.level],
    ['Seed', joint && settings.seed],
  ].flatMap(([name, value]) => (value === null ? [] : [[name, value] as Setting]));
}
