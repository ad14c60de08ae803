// The controls of the model wizard, as data. Each shows one value of a spec, and `set` returns the spec with it changed.

interface Control<Value, Spec> {
  label: string;
  help?: string;
  value: Value;
  set(value: Value): Spec;
}

export interface ChoiceField<Spec, Value extends string = string> extends Control<Value, Spec> {
  kind: 'choice';
  options: readonly (readonly [value: Value, label: string])[];
}

export interface OrderField<Spec> extends Control<number | 'auto', Spec> {
  kind: 'order';
  /** 0 unless given. */
  min?: number;
  max: number;
  /** Whether `auto` is offered. */
  searchable?: boolean;
}

/** A whole number that may be left empty. */
export interface CountField<Spec> extends Control<number | undefined, Spec> {
  kind: 'count';
  min: number;
  max: number;
  /** What an empty box means. */
  blank: string;
}

export interface CheckField<Spec> extends Control<boolean, Spec> {
  kind: 'check';
}

/** A choice of regressors. */
export interface ColumnsField<Spec> extends Control<string[], Spec> {
  kind: 'columns';
}

export type Field<Spec> =
  ChoiceField<Spec> | OrderField<Spec> | CountField<Spec> | CheckField<Spec> | ColumnsField<Spec>;

export type OptionTexts<Value extends string> = Record<Value, [label: string, help?: string]>;

/** A choice whose help is that of the chosen option. */
export function choiceField<Value extends string, Spec>(
  label: string,
  texts: OptionTexts<Value>,
  value: NoInfer<Value>,
  set: (value: Value) => Spec,
): ChoiceField<Spec, Value> {
  const options = (Object.keys(texts) as Value[]).map((key) => [key, texts[key][0]] as const);
  return { kind: 'choice', label, help: texts[value][1], options, value, set };
}
