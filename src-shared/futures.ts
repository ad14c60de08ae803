// What a forecast takes a regressor to be after the last observation, and the scenarios set beside it.

import { z } from 'zod';
import { LIMITS } from './limits';
import { Refusal } from './refusal';

/** `file`, like no rule at all, takes the regressor's own values, whether or not they were known in time. */
const FUTURE_RULES = ['forecast', 'last', 'seasonal', 'file'] as const;
export const MOST_SCENARIOS = 6;

const column = z.string().min(1).max(1000);
/** For the dates after the last observation, in the regressor's own units, before any log or lag. */
const values = z.array(z.number()).max(LIMITS.horizon);

export const futuresSchema = z.record(column, z.union([z.enum(FUTURE_RULES), values]));
export const scenariosSchema = z
  .array(
    z.union([z.strictObject({ column, percent: z.number().gt(-100).max(10_000) }), z.strictObject({ column, values })]),
  )
  .max(MOST_SCENARIOS);

/** The regressors that are other series of the project: the id or name of each, by its name in the model. */
export const sourcesSchema = z.record(column, z.union([z.number().int().positive(), column]));

export type Futures = z.infer<typeof futuresSchema>;
export type Sources = z.infer<typeof sourcesSchema>;
export type FutureRule = Futures[string];
export type Scenario = z.infer<typeof scenariosSchema>[number];

export function hasTypedValues({ future = {}, scenarios = [] }: { future?: Futures; scenarios?: Scenario[] }): boolean {
  return Object.values(future).some(Array.isArray) || scenarios.some((scenario) => 'values' in scenario);
}

function readValues(text: string): number[] | null {
  const numbers = text.split(',').map((item) => (item.trim() === '' ? NaN : Number(item)));
  return numbers.every(Number.isFinite) ? numbers : null;
}

export function readFutureRule(column: string, text: string): FutureRule {
  const rule = FUTURE_RULES.find((name) => name === text.toLowerCase()) ?? readValues(text);
  if (rule) return rule;
  throw new Refusal(
    `"${text}" is no future for "${column}". Give forecast, last, seasonal, or values parted by commas.`,
  );
}

export function readScenario(column: string, text: string): Scenario {
  const isChange = text.endsWith('%');
  const numbers = readValues(isChange ? text.slice(0, -1) : text);
  if (numbers && !isChange) return { column, values: numbers };
  if (numbers?.length === 1 && numbers[0] > -100) return { column, percent: numbers[0] };
  throw new Refusal(
    `"${text}" is no scenario for "${column}". Give a change such as -20%, or values parted by commas.`,
  );
}

/** Such as `arrivals 20% lower`. Scenarios of typed values are told apart by their place. */
export function scenarioNames(scenarios: Scenario[]): string[] {
  return scenarios.map((scenario, at) =>
    'percent' in scenario
      ? `${scenario.column} ${Math.abs(scenario.percent)}% ${scenario.percent < 0 ? 'lower' : 'higher'}`
      : `${scenario.column} as in scenario ${at + 1}`,
  );
}
