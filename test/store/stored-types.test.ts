import { readFileSync, writeFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { FAMILIES } from '@main/families/registry';
import { fromStored, toStored, Unreadable } from '@main/store/stored-type';
import { scratchFolder } from '../support/product';
import { PINNED_SHAPES, shapesIn, storedShapes } from '../support/stored-shapes';

test('no stored type has changed its fields without a new version', () => {
  const shapes = storedShapes();
  const advice = 'Raise the version, add its upgrade, and run "npm run study pin-shapes".';
  expect(JSON.parse(readFileSync(PINNED_SHAPES, 'utf8')), advice).toMatchObject(shapes);
  const families = Object.entries(FAMILIES).map(([name, { version }]) => `family ${name}@${version}`);
  expect(Object.keys(shapes)).toEqual(expect.arrayContaining([...families, 'fit@2', 'series@2']));
});

test('a shape changes with any field, however deep, and not with names of types or the order of fields', () => {
  const folder = scratchFolder();
  onTestFinished(folder.remove);
  const types = [
    '{ a: number; b: Inner[] }',
    '{ b: { c: string }[]; a: number }',
    '{ a: number; b: { c: number }[] }',
    '{ a?: number; b: Inner[] }',
  ];
  const calls = types.map((type, at) => `storedType<${type}>('t${at}', 1);`);
  writeFileSync(folder.file('types.ts'), `interface Inner { c: string }\n${calls.join('\n')}`);
  const [first, ...others] = Object.values(shapesIn([folder.file('types.ts')]));
  expect(others.map((shape) => shape === first)).toEqual([true, false, false]);
});

test('a value is upgraded from its own version, and one of another type or a later version is unreadable', () => {
  const type = (version, name = 'price') => ({ name, version, upgrade: (value, from) => `${value} from ${from}` });
  expect([
    fromStored(type(3), '7'),
    fromStored(type(3), toStored(type(2), 7)),
    fromStored(type(3), toStored(type(3), 7)),
  ]).toEqual(['7 from 1', '7 from 2', 7]);
  for (const text of [toStored(type(4), 7), toStored(type(3, 'other'), 7), '{']) {
    expect(() => fromStored(type(3), text)).toThrow(Unreadable);
  }
});
