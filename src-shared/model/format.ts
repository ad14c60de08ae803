import { eventIn } from './regressor';
import { definitionOf, errorsOf, meanOf, type MeanSpec, type ModelSpec, type SearchedOrder } from './spec';
import { quoteColumn } from './terms';

function armaTerms(mean: MeanSpec): string[] {
  const searched = (name: SearchedOrder): boolean => mean.search.includes(name);
  const [p, d, q] = (['p', 'd', 'q'] as const).map((name) => (searched(name) ? 'auto' : String(mean[name])));
  if (mean.fractional) {
    return [...(d === '0' ? [] : [`diff(${d})`]), p === 'auto' && q === 'auto' ? 'arfima(auto)' : `arfima(${p},${q})`];
  }
  const { seasonal } = mean;
  const period = seasonal?.period ? `[${seasonal.period}]` : '';
  if (searched('seasonal')) {
    if (p !== 'auto' || q !== 'auto' || period) return [`sarima(${p},${d},${q})(auto)${period}`];
    return d === 'auto' ? ['arima(auto)'] : [`diff(${d})`, 'arima(auto)'];
  }
  if (seasonal) return [`sarima(${p},${d},${q})(${seasonal.p},${seasonal.d},${seasonal.q})${period}`];
  if (p === '0' && q === '0') return d === '0' ? [] : [`diff(${d})`];
  if (d !== '0') return [`arima(${p},${d},${q})`];
  if (q === '0') return [`ar(${p})`];
  return [p === 'auto' && q === 'auto' ? 'arma(auto)' : `arma(${p},${q})`];
}

function meanTerms(mean: MeanSpec): string[] {
  const harmonics = mean.search.includes('harmonics') ? 'auto' : mean.harmonics;
  return [
    ...armaTerms(mean),
    ...(mean.trend ? ['trend'] : []),
    ...(harmonics ? [`season(${harmonics})`] : []),
    ...mean.regressors.map((text) => (eventIn(text) ? text : `x(${quoteColumn(text)})`)),
  ];
}

/** The model text that `parseModel` reads back as the same spec. */
export function formatModel(spec: ModelSpec): string {
  const mean = meanOf(spec);
  const errors = errorsOf(spec);
  const terms = [
    ...(mean ? meanTerms(mean) : []),
    ...definitionOf(spec).format(spec),
    ...(mean?.inMean ? ['inmean'] : []),
    ...(errors === 'normal' ? [] : [errors]),
    ...(mean?.noConstant ? ['noconst'] : []),
  ];
  return terms.length > 0 ? terms.join('+') : 'arma(0,0)';
}
