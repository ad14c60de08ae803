export const PRINT_DPI = 300;
/** Printed dots to each CSS pixel. */
export const PRINT_ZOOM = PRINT_DPI / 96;

const SIGNATURE_LENGTH = 8;
/** A chunk's length, type and checksum. */
const CHUNK_FRAME = 12;
const INCHES_PER_METRE = 1 / 0.0254;

function crc32(bytes: Uint8Array): number {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

function resolutionChunk(dpi: number): Uint8Array {
  const chunk = new Uint8Array(CHUNK_FRAME + 9);
  const view = new DataView(chunk.buffer);
  view.setUint32(0, 9);
  chunk.set(new TextEncoder().encode('pHYs'), 4);
  for (const offset of [8, 12]) view.setUint32(offset, Math.round(dpi * INCHES_PER_METRE));
  view.setUint8(16, 1); // The unit is the metre.
  view.setUint32(17, crc32(chunk.subarray(4, 17)));
  return chunk;
}

/** A PNG that states its resolution, so that Word and a journal's checks see its true size. */
export function withResolution(png: Uint8Array, dpi: number): Uint8Array {
  const view = new DataView(png.buffer, png.byteOffset, png.byteLength);
  const parts = [png.subarray(0, SIGNATURE_LENGTH)];
  for (let start = SIGNATURE_LENGTH, end; start < png.length; start = end) {
    end = start + CHUNK_FRAME + view.getUint32(start);
    const type = String.fromCharCode(...png.subarray(start + 4, start + 8));
    if (type !== 'pHYs') parts.push(png.subarray(start, end));
    if (type === 'IHDR') parts.push(resolutionChunk(dpi));
  }
  const result = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  parts.reduce((offset, part) => (result.set(part, offset), offset + part.length), 0);
  return result;
}
