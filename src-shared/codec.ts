// JSON that keeps what plain JSON loses: NaN, the infinities and typed arrays. Projects are stored in it.

const CHUNK = 0x8000;

function toBase64(view: ArrayBufferView): string {
  const bytes = new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
  let binary = '';
  for (let start = 0; start < bytes.length; start += CHUNK) {
    binary += String.fromCharCode.apply(null, bytes.subarray(start, start + CHUNK) as unknown as number[]);
  }
  return btoa(binary);
}

function fromBase64(text: string): Uint8Array {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < binary.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

export function encode(value: unknown): string {
  return JSON.stringify(value ?? null, function (this: Record<string, unknown>, key: string, item: unknown): unknown {
    // A Node Buffer has already been through its own toJSON by now, so look at the original.
    const original = this[key];
    if (original instanceof Float64Array) return { $float64: toBase64(original) };
    if (original instanceof Uint8Array) return { $bytes: toBase64(original) };
    if (ArrayBuffer.isView(original) || original instanceof Map || original instanceof Set) {
      throw new TypeError(`"${key}" is a ${original.constructor.name}, which cannot be stored.`);
    }
    return typeof item === 'number' && !Number.isFinite(item) ? { $number: String(item) } : item;
  });
}

function revived(item: unknown): unknown {
  if (typeof item !== 'object' || item === null) return item;
  if (Array.isArray(item)) return item.map(revived);
  const fields = item as Record<string, unknown>;
  if (typeof fields.$number === 'string') return Number(fields.$number);
  if (typeof fields.$bytes === 'string') return fromBase64(fields.$bytes);
  if (typeof fields.$float64 === 'string') return new Float64Array(fromBase64(fields.$float64).buffer);
  for (const key of Object.keys(fields)) if (typeof fields[key] === 'object') fields[key] = revived(fields[key]);
  return fields;
}

/** A walk of its own, because a reviver makes `JSON.parse` several times slower. */
export const decode = (text: string): unknown => revived(JSON.parse(text));
