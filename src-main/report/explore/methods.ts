import type { Methods } from '@shared/report/report';
import { listed } from '@shared/report/text';
import type { Description, SeriesTests } from '../../engine/diagnostics/describe';
import { withReferences } from '../references';
import { filterSentence } from './cross-correlation';
import { subjectName } from './wording';

/** Each test as a paper would name it, with the work to cite. */
const CITED: [keyof SeriesTests, name: string][] = [
  ['adf', 'the augmented Dickey–Fuller test (Dickey and Fuller 1979)'],
  ['phillipsPerron', 'the unit-root test of Phillips and Perron (1988)'],
  ['kpss', 'the KPSS test of stationarity (Kwiatkowski et al. 1992)'],
  ['ljungBox', 'the portmanteau test of Ljung and Box (1978)'],
  ['archLm', 'the ARCH-LM test (Engle 1982)'],
  ['lumsdaineNg', 'the ARCH test on recursive residuals of Lumsdaine and Ng (1999)'],
  ['jarqueBera', 'the normality test of Jarque and Bera (1980)'],
  ['shapiroWilk', 'the Shapiro–Wilk test (Royston 1995)'],
  ['bds', 'the BDS test of independence (Brock et al. 1996)'],
];

/** Names only what could be computed. */
export function exploreMethods({
  tests,
  settings,
  statistics,
  seasonalIndices,
  instability,
  longMemory,
  crossCorrelation,
}: Description): Methods {
  const run = CITED.filter(([key]) => !tests[key].reason);
  const names = listed(run.map(([, name]) => name));
  const comparison = seasonalIndices.kind === 'ratio' ? 'ratios to' : 'differences from';
  const sentences = [
    run.length > 0 && `We applied ${names} to ${subjectName(settings)} (${statistics.n} values).`,
    !tests.ocsb.reason && 'Seasonal unit roots were tested as in Osborn et al. (1988), with simulated p-values.',
    !longMemory.values.gph.reason &&
      `Long memory was estimated by the regression of Geweke and Porter-Hudak (1983) on the lowest ${longMemory.values.gph.frequencies} Fourier frequencies, and by the local Whittle method (Robinson 1995) on the lowest ${longMemory.values.localWhittle.frequencies}.`,
    !seasonalIndices.reason && `Seasonal indices are mean ${comparison} a centred moving average.`,
    !instability.reason && 'Instability around a trend was measured by the index of Cuddy and Della Valle (1978).',
    crossCorrelation &&
      !crossCorrelation.reason &&
      `Cross-correlations were computed after prewhitening (Box and Jenkins 1976). ${filterSentence(crossCorrelation)}`,
  ].filter(Boolean);
  return sentences.length > 0 ? withReferences(sentences.join(' ')) : withReferences();
}
