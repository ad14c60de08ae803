import { Refusal } from '../refusal';
import { listed } from '../report/text';
import { closestSpelling } from '../spelling';
import type { FamilyDefinition } from './definition';
import { MEAN_TERMS } from './mean-terms';
import { flagRule, regressorRule, wholeModelRefusal, type Draft, type TermRule } from './rule';
import {
  composed,
  constantMean,
  definitionNamed,
  ERROR_LAWS,
  errorLawsFor,
  FAMILY_NAMES,
  type ModelSpec,
  type SearchedOrder,
} from './spec';
import { splitTerms, type Term } from './terms';

type Definition = FamilyDefinition<ModelSpec>;

const FAMILIES = FAMILY_NAMES.map(definitionNamed);
const NAMED_BY = new Map(FAMILIES.flatMap((family) => Object.keys(family.terms).map((name) => [name, family])));

/** The terms that name no family. */
const RULES = new Map<string, TermRule>([
  ...Object.entries(MEAN_TERMS),
  ...FAMILIES.flatMap(({ regressorTerms = {} }) => Object.entries(regressorTerms)).map(
    ([name, example]) => [name, regressorRule(example, (draft) => (draft.columns[name] ??= []))] as const,
  ),
  ...ERROR_LAWS.map((law) => [law, flagRule(law, 'error law', (draft) => (draft.errors = law))] as const),
]);

function ruleFor({ name }: Term): TermRule {
  const rule = RULES.get(name);
  if (rule) return rule;
  const names = [...RULES.keys(), ...NAMED_BY.keys()];
  const meant = closestSpelling(name, names);
  const example = meant && (RULES.get(meant)?.example ?? NAMED_BY.get(meant)?.terms[meant]);
  const remedy = example ? `Did you mean ${example}?` : `The terms are ${names.join(', ')}.`;
  throw new Refusal(`"${name}" is not a model term. ${remedy}`);
}

const isWhole = (family: Definition): boolean => family.meanParts.length === 0 && !family.regressorTerms;

function takes(family: Definition, term: Term): boolean {
  const { part, needs } = ruleFor(term);
  if (part === 'error law') return !isWhole(family) || family.errorLaws !== undefined;
  return term.name in MEAN_TERMS
    ? family.meanParts.includes(needs ?? part)
    : term.name in (family.regressorTerms ?? {});
}

function misplaced(term: Term, family: Definition, naming: Term | undefined): Refusal {
  if (naming && isWhole(family)) {
    if (family.terms[naming.name] === naming.name) return wholeModelRefusal(naming);
    return new Refusal(`"${naming.text}" is a whole model. Write it alone, without "${term.text}".`);
  }
  const [owner] = FAMILIES.filter((each) => takes(each, term));
  const [example] = Object.values(owner.terms);
  if (!example) return new Refusal(`"${term.text}" cannot be joined to "${naming?.text}". Remove it.`);
  const remedy = naming ? `Put one, such as ${example}, in place of ${naming.text}` : `Add one, such as ${example}`;
  return new Refusal(`${term.text} needs a model of the ${owner.title} family. ${remedy}, or remove it.`);
}

const SEARCH_ORDER: SearchedOrder[] = ['p', 'd', 'q', 'seasonal', 'harmonics'];

function readShared(terms: Term[]): Draft {
  const draft: Draft = { mean: constantMean(), errors: 'normal', columns: {}, differencingGiven: false };
  const setBy = new Map<string, Term>();
  for (const term of terms) {
    const rule = ruleFor(term);
    const earlier = rule.part !== 'regressors' && setBy.get(rule.part);
    if (earlier) throw new Refusal(`"${earlier.text}" and "${term.text}" both set the ${rule.part}. Keep one.`);
    setBy.set(rule.part, term);
    rule.read({ ...term, example: rule.example }, draft);
  }
  const { mean } = draft;
  mean.search = SEARCH_ORDER.filter((name) => mean.search.includes(name) && !(name === 'd' && draft.differencingGiven));
  return draft;
}

function refuseRivals(naming: Term[]): void {
  if (naming.length < 2) return;
  const [first, second] = naming;
  const ofVariance = [first, second].every(({ name }) => NAMED_BY.get(name)?.variances);
  const clash = ofVariance ? 'both set the variance' : 'are different models, which cannot be joined';
  throw new Refusal(`"${first.text}" and "${second.text}" ${clash}. Keep one.`);
}

function impliedBy(terms: Term[]): Term | undefined {
  const owner = FAMILIES.find(({ regressorTerms = {} }) =>
    terms.some(({ name }) => Object.hasOwn(regressorTerms, name)),
  );
  return owner?.impliedTerm ? splitTerms(owner.impliedTerm)[0] : undefined;
}

/** Reads a model text such as `arima(1,1,0)+garch(1,1)+t`, or refuses it with the remedy. */
export function parseModel(text: string): ModelSpec {
  if (text.trim() === '') throw new Refusal('No model was given. Name one, such as arima(1,1,0)+garch(1,1).');
  const terms = splitTerms(text);
  const naming = terms.filter(({ name }) => NAMED_BY.has(name));
  const shared = terms.filter((term) => !naming.includes(term));
  const draft = readShared(shared);
  refuseRivals(naming);
  const term = naming.at(0) ?? impliedBy(shared);
  const family = NAMED_BY.get(term?.name ?? '') ?? definitionNamed('arima');
  const refused = shared.find((each) => !takes(family, each));
  if (refused) throw misplaced(refused, family, term);
  if (!term) return composed(draft, { family: 'arima' });
  const spec = family.read({ ...term, example: family.terms[term.name] }, draft);
  const laws = errorLawsFor(spec);
  if (laws.includes(draft.errors)) return spec;
  throw new Refusal(`"${term.text}" takes only ${listed([...laws])} errors. Remove "${draft.errors}".`);
}
