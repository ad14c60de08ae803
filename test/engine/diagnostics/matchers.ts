import { expect } from 'vitest';

export const closeTo = (values, digits) => values.map((value) => expect.closeTo(value, digits));
export const pick = (values, indices) => indices.map((index) => values[index]);
