import { inflateRawSync } from 'node:zlib';
import { Refusal } from '@shared/refusal';
import { FILE_LIMITS, refuseOversizedArchive } from '../limits';

const DIRECTORY_END = Buffer.from('PK\x05\x06');
const DIRECTORY_ENTRY = 0x02014b50;
const DEFLATED = 8;

interface Entry {
  name: string;
  declaredSize: number;
  /** From the start of its data to the end of the file, unless it is stored as it is. */
  deflated?: Buffer;
  stored?: Buffer;
}

/** The offsets are those of the zip format's central directory and local headers. Damage throws a RangeError. */
function entriesOf(zip: Buffer): Entry[] {
  const end = zip.lastIndexOf(DIRECTORY_END);
  if (end < 0) throw new RangeError('The archive has no directory.');
  const entries: Entry[] = [];
  for (let at = zip.readUInt32LE(end + 16); zip.readUInt32LE(at) === DIRECTORY_ENTRY;) {
    const [name, extra, comment] = [28, 30, 32].map((offset) => zip.readUInt16LE(at + offset));
    const local = zip.readUInt32LE(at + 42);
    const data = local + 30 + zip.readUInt16LE(local + 26) + zip.readUInt16LE(local + 28);
    const isOpen = zip.readUInt16LE(local + 8) === DEFLATED && (zip.readUInt16LE(local + 6) & 1) === 0;
    // The largest size says that the true one stands elsewhere.
    const declaredSize = zip.readUInt32LE(at + 24) % 0xffffffff;
    entries.push({
      name: zip.toString('utf8', at + 46, at + 46 + name),
      declaredSize,
      deflated: isOpen ? zip.subarray(data) : undefined,
      stored: zip.readUInt16LE(local + 8) === 0 ? zip.subarray(data, data + declaredSize) : undefined,
    });
    at += 46 + name + extra + comment;
  }
  return entries;
}

/** Its size is Infinity once it passes `most`, where the unzipping stops. */
function unzip({ declaredSize, deflated, stored }: Entry, most: number): { size: number; content?: Buffer } {
  try {
    const content = deflated ? inflateRawSync(deflated, { maxOutputLength: most + 1 }) : stored;
    return { size: deflated && content ? content.length : declaredSize, content };
  } catch (error) {
    // Whether a damaged part matters is for the reader of the workbook to say.
    return { size: error instanceof RangeError ? Infinity : declaredSize };
  }
}

/** Refuses an archive that is no workbook or unzips past the limit, whatever sizes it declares. Shows each part to `inspect`. */
export function checkArchive(zip: Buffer, fileName: string, inspect?: (name: string, content: Buffer) => void): void {
  const entries = entriesOf(zip);
  const declared = entries.reduce((total, { declaredSize }) => total + declaredSize, 0);
  refuseOversizedArchive(declared, fileName);
  if (!entries.some(({ name }) => /workbook\.(xml|bin)$|^content\.xml$|\.iwa$/i.test(name))) {
    throw new Refusal(
      `${fileName} is an archive or a document, not a workbook. Unzip it, or copy its table and paste it.`,
    );
  }
  let size = 0;
  for (const entry of entries) {
    const part = unzip(entry, FILE_LIMITS.unzippedBytes - size);
    size += part.size;
    refuseOversizedArchive(size, fileName);
    if (part.content) inspect?.(entry.name, part.content);
  }
}
