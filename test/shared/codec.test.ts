import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decode, encode } from '@shared/codec';

test('keeps every number, missing ones too, bit for bit', () => {
  const property = fc.property(fc.float64Array(), fc.double(), fc.uint8Array(), (values, double, bytes) => {
    const data = { values, nested: [{ double: double + 0, bytes }], view: values.subarray(1) };
    expect(decode(encode(data))).toEqual(data);
  });
  fc.assert(property, { seed: 1 });
});

test('takes a Node buffer as bytes', () => {
  expect(decode(encode({ bytes: Buffer.from([1, 2]) }))).toEqual({ bytes: Uint8Array.of(1, 2) });
});

test('refuses what it would lose', () => {
  expect(() => encode({ lookup: new Map() })).toThrow('"lookup" is a Map');
  expect(() => encode({ counts: new Int32Array(1) })).toThrow('Int32Array');
});
