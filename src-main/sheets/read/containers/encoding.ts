import { Refusal } from '@shared/refusal';

const SAMPLE_BYTES = 4096;

interface Decoded {
  text: string;
  /** The code page, where it had to be guessed. */
  guessed?: string;
}

function utf16Order(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Without a mark, digits and separators leave every other byte zero.
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0];
  sample.forEach((byte, i) => (zeros[i % 2] += Number(byte === 0)));
  if (zeros[1] > sample.length / 8 + 4 * zeros[0]) return 'utf-16le';
  return zeros[0] > sample.length / 8 + 4 * zeros[1] ? 'utf-16be' : undefined;
}

function tryDecode(bytes: Uint8Array, encoding: string, fatal: boolean = false): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Western text has an accent here and there; Cyrillic has whole words of high bytes. */
function guessCodePage(sample: string): string {
  const letters = sample.match(/[\xc0-\xff]/g)?.length ?? 0;
  const inWords = sample.match(/[\xc0-\xff]{3,}/g)?.join('').length ?? 0;
  return inWords > letters / 2 ? 'windows-1251' : 'windows-1252';
}

export function decodeText(bytes: Uint8Array, encoding?: string): Decoded {
  if (encoding !== undefined) {
    const text = tryDecode(bytes, encoding);
    if (text !== undefined) return { text };
    throw new Refusal(`"${encoding}" is not a known encoding. Use a name such as utf-8, utf-16le or windows-1250.`);
  }
  const order = utf16Order(bytes);
  const hasUtf8Mark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const unicode = order ? tryDecode(bytes, order) : tryDecode(bytes, 'utf-8', !hasUtf8Mark);
  if (unicode !== undefined) return { text: unicode };

  const sample = Buffer.from(bytes.subarray(0, 16 * SAMPLE_BYTES)).toString('latin1');
  const declared = /(?:<meta[^<>]{0,200}charset|^<\?xml[^<>]{0,100}encoding)=["']?([\w-]+)/i.exec(sample)?.[1];
  const text = declared === undefined ? undefined : tryDecode(bytes, declared, true);
  if (text !== undefined) return { text };
  const guessed = guessCodePage(sample);
  return { text: new TextDecoder(guessed).decode(bytes), guessed };
}
