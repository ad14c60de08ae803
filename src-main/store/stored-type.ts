// Every stored value carries its type and version, and is upgraded when it is read. The file is never rewritten for it.

import { decode, encode } from '@shared/codec';
import { Refusal } from '@shared/refusal';

export interface StoredType<Value> {
  name: string;
  /** Raised whenever the fields change, which test/store/stored-types.test.ts checks. */
  version: number;
  /** From any earlier version to this one. A new optional field needs none. */
  upgrade?(stored: never, from: number): Value;
}

interface Envelope {
  $type: string;
  $version: number;
  value: unknown;
}

/** A stored value that cannot be used. Whatever else the project holds still can. */
export class Unreadable extends Refusal {
  constructor(reason: string = 'it is damaged') {
    super(`A saved result cannot be read, because ${reason}. Refit the analysis; nothing else is affected.`);
  }
}

/** Declares a type, and lets the test of its fields find it. */
export function storedType<Value>(
  name: string,
  version: number,
  upgrade?: StoredType<Value>['upgrade'],
): StoredType<Value> {
  return { name, version, upgrade };
}

export function toStored<Value>({ name, version }: StoredType<Value>, value: Value): string {
  return encode({ $type: name, $version: version, value } satisfies Envelope);
}

function envelopeOf(name: string, stored: unknown): Envelope {
  const isEnvelope = typeof stored === 'object' && stored !== null && '$type' in stored;
  // Format 1 stored the bare value.
  return isEnvelope ? (stored as Envelope) : { $type: name, $version: 1, value: stored };
}

export function fromStored<Value>({ name, version, upgrade }: StoredType<Value>, text: string): Value {
  try {
    const { $type, $version, value } = envelopeOf(name, decode(text));
    if ($type !== name) throw new Unreadable();
    if ($version > version) throw new Unreadable('a newer Agrivol saved it');
    return $version < version && upgrade ? upgrade(value as never, $version) : (value as Value);
  } catch (error) {
    throw error instanceof Unreadable ? error : new Unreadable();
  }
}
