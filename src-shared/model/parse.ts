import { LIMITS } from '../limits';
import { Refusal } from '../refusal';
import { closestSpelling } from '../spelling';
import {
  constantMean,
  errorLawsFor,
  SV_METHODS,
  WHOLE_MODELS,
  type ErrorLawName,
  type GarchModel,
  type MeanSpec,
  type ModelSpec,
  type SearchedOrder,
  type SvSpec,
  type VarianceSpec,
} from './spec';
import { splitTerms, unquoteColumn, type Term } from './terms';

interface Draft {
  mean: MeanSpec;
  variance: VarianceSpec;
  errors: ErrorLawName;
  varianceRegressors: string[];
  differencingGiven: boolean;
}

interface TermRule {
  example: string;
  /** Terms that share a part exclude each other. */
  part?: string;
  read(term: Term, draft: Draft): void;
}

function malformed(term: Term): Refusal {
  return new Refusal(`"${term.text}" is not written correctly. Write it like ${RULES.get(term.name)?.example}.`);
}

function groups(term: Term, count: number): string[] {
  if (term.groups.length !== count || (term.period !== null && term.name !== 'sarima')) throw malformed(term);
  return term.groups;
}

function order(term: Term, text: string, least: number, most: number): number {
  if (!/^\d+$/.test(text.trim())) throw malformed(term);
  const value = Number(text);
  if (value < least || value > most) {
    throw new Refusal(`${text.trim()} is out of range in "${term.text}". Use a number from ${least} to ${most}.`);
  }
  return value;
}

function list(term: Term, text: string, count: number): string[] {
  const items = text.split(',');
  if (items.length !== count) throw malformed(term);
  return items;
}

const isAuto = (text: string): boolean => text.trim().toLowerCase() === 'auto';

const MEAN_LIMITS = { p: LIMITS.armaOrder, d: LIMITS.differences, q: LIMITS.armaOrder, harmonics: LIMITS.harmonics };

function readMeanOrders(term: Term, text: string, names: (keyof typeof MEAN_LIMITS)[], draft: Draft): void {
  const items = isAuto(text) ? names.map(() => text) : list(term, text, names.length);
  names.forEach((name, index) => {
    if (isAuto(items[index])) {
      draft.mean.search.push(name);
      return;
    }
    // Differences add up, so diff(1) may stand before a model that differences again.
    draft.mean[name] += order(term, items[index], 0, MEAN_LIMITS[name] - draft.mean[name]);
    draft.differencingGiven ||= name === 'd';
  });
}

function meanRule(example: string, part: string, names: (keyof typeof MEAN_LIMITS)[]): TermRule {
  return { example, part, read: (term, draft) => readMeanOrders(term, groups(term, 1)[0], names, draft) };
}

function readArima(term: Term, draft: Draft): void {
  const seasonal = term.name === 'sarima' && !(term.groups.length === 1 && isAuto(term.groups[0]));
  const [ordinary, seasonalText] = groups(term, seasonal ? 2 : 1);
  readMeanOrders(term, ordinary, ['p', 'd', 'q'], draft);
  const period = term.period === null ? null : order(term, term.period, 2, LIMITS.period);
  if (isAuto(seasonal ? seasonalText : ordinary)) {
    draft.mean.search.push('seasonal');
    if (period !== null) draft.mean.seasonal = { p: 0, d: 0, q: 0, period };
  } else if (seasonal) {
    const [p, d, q] = list(term, seasonalText, 3);
    draft.mean.seasonal = {
      p: order(term, p, 0, LIMITS.seasonalOrder),
      d: order(term, d, 0, LIMITS.seasonalDifferences),
      q: order(term, q, 0, LIMITS.seasonalOrder),
      period,
    };
  }
}

function flagRule(example: string, part: string, set: (draft: Draft) => void): TermRule {
  return {
    example,
    part,
    read(term, draft) {
      groups(term, 0);
      set(draft);
    },
  };
}

function regressorRule(example: string, listOf: (draft: Draft) => string[]): TermRule {
  return {
    example,
    read(term, draft) {
      const column = unquoteColumn(groups(term, 1)[0]);
      const columns = listOf(draft);
      if (column === '') throw malformed(term);
      if (columns.some((other) => other.toLowerCase() === column.toLowerCase())) {
        throw new Refusal(`The regressor "${column}" is in the model twice. Remove one.`);
      }
      if (columns.push(column) > LIMITS.regressors) {
        throw new Refusal(`A model takes at most ${LIMITS.regressors} regressors. Remove some.`);
      }
    },
  };
}

function varianceRule(example: string, read: (term: Term) => VarianceSpec): TermRule {
  return { example, part: 'variance', read: (term, draft) => void (draft.variance = read(term)) };
}

function garchRule(model: GarchModel): TermRule {
  return varianceRule(model === 'arch' ? 'arch(1)' : `${model}(1,1)`, (term) => {
    const [text] = groups(term, 1);
    if (isAuto(text)) return { family: 'garch', model, orders: 'auto', regressors: [] };
    const [q, p = '0'] = list(term, text, model === 'arch' ? 1 : 2);
    const orders = {
      q: order(term, q, 1, LIMITS.varianceOrder),
      p: order(term, p, model === 'igarch' ? 1 : 0, LIMITS.varianceOrder),
    };
    return { family: 'garch', model, orders, regressors: [] };
  });
}

function svRule(model: SvSpec['model']): TermRule {
  return varianceRule(`${model}, ${model}(qml) or ${model}(particle)`, (term) => {
    const [typed = 'exact'] = groups(term, Math.min(1, term.groups.length));
    const method = SV_METHODS.find((name) => name === typed.toLowerCase());
    if (!method) throw malformed(term);
    return { family: 'sv', model, method };
  });
}

function marRule(model: 'mar' | 'mar-arch'): TermRule {
  return varianceRule(model === 'mar' ? 'mar(2;1,1)' : 'mar-arch(2;1,1;1,1)', (term) => {
    const [text] = groups(term, 1);
    if (isAuto(text)) return { family: 'mixture', model, orders: 'auto' };
    const [count, ...lists] = text.split(';');
    if (lists.length !== (model === 'mar' ? 1 : 2)) throw malformed(term);
    const components = order(term, count, 1, LIMITS.components);
    const [ar, arch = ar.map(() => 0)] = lists.map((orders) =>
      list(term, orders, components).map((item) => order(term, item, 0, LIMITS.componentOrder)),
    );
    return { family: 'mixture', model, orders: { ar, arch } };
  });
}

function readGmtd(term: Term): VarianceSpec {
  const [text] = groups(term, 1);
  const orders = isAuto(text) ? 'auto' : { p: order(term, text, 1, LIMITS.components - 1) };
  return { family: 'mixture', model: 'gmtd', orders };
}

const errorRule = (law: ErrorLawName): TermRule => flagRule(law, 'error law', (draft) => (draft.errors = law));

const RULES = new Map<string, TermRule>(
  Object.entries({
    ar: meanRule('ar(1)', 'ARMA orders', ['p']),
    ma: meanRule('ma(1)', 'ARMA orders', ['q']),
    arma: meanRule('arma(1,1)', 'ARMA orders', ['p', 'q']),
    arima: { example: 'arima(1,1,0)', part: 'ARMA orders', read: readArima },
    sarima: { example: 'sarima(0,1,1)(0,1,1)[12]', part: 'ARMA orders', read: readArima },
    diff: meanRule('diff(1)', 'differencing', ['d']),
    season: meanRule('season(2)', 'seasonal harmonics', ['harmonics']),
    trend: flagRule('trend', 'trend', (draft) => (draft.mean.trend = true)),
    inmean: flagRule('inmean', 'in-mean term', (draft) => (draft.mean.inMean = true)),
    const: flagRule('const', 'constant', () => undefined),
    noconst: flagRule('noconst', 'constant', (draft) => (draft.mean.noConstant = true)),
    x: regressorRule('x(rainfall)', (draft) => draft.mean.regressors),
    vx: regressorRule('vx(arrivals)', (draft) => draft.varianceRegressors),
    garch: garchRule('garch'),
    arch: garchRule('arch'),
    gjr: garchRule('gjr'),
    tgarch: garchRule('gjr'),
    egarch: garchRule('egarch'),
    igarch: garchRule('igarch'),
    aparch: garchRule('aparch'),
    sv: svRule('sv'),
    svl: svRule('svl'),
    svt: svRule('svt'),
    mar: marRule('mar'),
    'mar-arch': marRule('mar-arch'),
    gmtd: varianceRule('gmtd(2)', readGmtd),
    normal: errorRule('normal'),
    t: errorRule('t'),
    ged: errorRule('ged'),
    skewt: errorRule('skewt'),
  }),
);

function ruleFor(term: Term): TermRule {
  const rule = RULES.get(term.name);
  if (rule) return rule;
  if (WHOLE_MODELS.some((name) => name === term.name)) {
    throw new Refusal(`"${term.name}" is a whole model. Write it alone, with no orders and no other terms.`);
  }
  const names = [...RULES.keys(), ...WHOLE_MODELS];
  const meant = closestSpelling(term.name, names);
  const remedy = meant ? `Did you mean ${RULES.get(meant)?.example ?? meant}?` : `The terms are ${names.join(', ')}.`;
  throw new Refusal(`"${term.name}" is not a model term. ${remedy}`);
}

function refuseMismatches({ mean, variance, errors, varianceRegressors }: Draft): void {
  if (variance.family !== 'garch' && (mean.inMean || varianceRegressors.length > 0)) {
    const term = mean.inMean ? 'inmean' : 'vx(…)';
    throw new Refusal(`${term} needs a variance model of the GARCH family. Add one, such as garch(1,1), or remove it.`);
  }
  if (errorLawsFor(variance).includes(errors)) return;
  if (variance.family === 'mixture') {
    throw new Refusal(`The components of a mixture are normal. Remove "${errors}", or add a component.`);
  }
  throw new Refusal(
    `Stochastic volatility takes normal errors, or t errors by the exact or particle method. Remove "${errors}".`,
  );
}

const SEARCH_ORDER: SearchedOrder[] = ['p', 'd', 'q', 'seasonal', 'harmonics'];

/** Reads a model text such as `arima(1,1,0)+garch(1,1)+t`, or refuses it with the remedy. */
export function parseModel(text: string): ModelSpec {
  const whole = WHOLE_MODELS.find((name) => name === text.trim().toLowerCase());
  if (whole) return { kind: whole };
  if (text.trim() === '') throw new Refusal('No model was given. Name one, such as arima(1,1,0)+garch(1,1).');
  const draft: Draft = {
    mean: constantMean(),
    variance: { family: 'arima' },
    errors: 'normal',
    varianceRegressors: [],
    differencingGiven: false,
  };
  const setBy = new Map<string | undefined, Term>();
  for (const term of splitTerms(text)) {
    const rule = ruleFor(term);
    const earlier = rule.part && setBy.get(rule.part);
    if (earlier) throw new Refusal(`"${earlier.text}" and "${term.text}" both set the ${rule.part}. Keep one.`);
    setBy.set(rule.part, term);
    rule.read(term, draft);
  }
  refuseMismatches(draft);
  const { mean, variance, errors } = draft;
  mean.search = SEARCH_ORDER.filter((name) => mean.search.includes(name) && !(name === 'd' && draft.differencingGiven));
  if (variance.family === 'garch') variance.regressors = draft.varianceRegressors;
  return { kind: 'composed', mean, variance, errors };
}
