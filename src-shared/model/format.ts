import type { MeanSpec, ModelSpec, SearchedOrder, VarianceSpec } from './spec';
import { quoteColumn } from './terms';

function armaTerms(mean: MeanSpec): string[] {
  const searched = (name: SearchedOrder): boolean => mean.search.includes(name);
  const [p, d, q] = (['p', 'd', 'q'] as const).map((name) => (searched(name) ? 'auto' : String(mean[name])));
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
    ...mean.regressors.map((column) => `x(${quoteColumn(column)})`),
  ];
}

function varianceTerms(variance: VarianceSpec): string[] {
  switch (variance.family) {
    case 'arima':
      return [];
    case 'sv':
      return [variance.method === 'exact' ? variance.model : `${variance.model}(${variance.method})`];
    case 'garch': {
      const { model, orders, regressors } = variance;
      const text = orders === 'auto' ? orders : model === 'arch' ? orders.q : `${orders.q},${orders.p}`;
      return [`${model}(${text})`, ...regressors.map((column) => `vx(${quoteColumn(column)})`)];
    }
    case 'mixture': {
      if (variance.orders === 'auto') return [`${variance.model}(auto)`];
      if (variance.model === 'gmtd') return [`gmtd(${variance.orders.p})`];
      const { ar, arch } = variance.orders;
      return [`${variance.model}(${[ar.length, ar, ...(variance.model === 'mar' ? [] : [arch])].join(';')})`];
    }
  }
}

/** The model text that `parseModel` reads back as the same spec. */
export function formatModel(spec: ModelSpec): string {
  if (spec.kind !== 'composed') return spec.kind;
  const terms = [
    ...meanTerms(spec.mean),
    ...varianceTerms(spec.variance),
    ...(spec.mean.inMean ? ['inmean'] : []),
    ...(spec.errors === 'normal' ? [] : [spec.errors]),
    ...(spec.mean.noConstant ? ['noconst'] : []),
  ];
  return terms.length > 0 ? terms.join('+') : 'arma(0,0)';
}
