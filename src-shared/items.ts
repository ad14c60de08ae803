import { z } from 'zod';

export const idSchema = z.number().int().positive();

/** Anything in the tree of a project. */
export const itemSchema = z.strictObject({ kind: z.enum(['dataset', 'series', 'group', 'analysis']), id: idSchema });
export type Item = z.infer<typeof itemSchema>;

export interface ItemEntry {
  id: number;
  name: string;
  note: string;
}

/** The name, or with the first number after it that makes it unlike the others. */
export function unusedName(name: string, others: ItemEntry[]): string {
  const taken = new Set(others.map((entry) => entry.name));
  let number = 1;
  while (taken.has(number === 1 ? name : `${name} ${number}`)) number += 1;
  return number === 1 ? name : `${name} ${number}`;
}
