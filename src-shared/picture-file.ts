export interface PictureFile {
  type: 'png' | 'jpg';
  /** In pixels. */
  width: number;
  height: number;
}

const PNG_SIGNATURE = 0x89504e47;
const JPEG_SIGNATURE = 0xffd8;
/** The markers from C0 to CF that do not start a frame. */
const NOT_FRAMES = [0xc4, 0xc8, 0xcc];

function jpegSize(view: DataView): PictureFile | null {
  for (let at = 2; at + 9 <= view.byteLength; at += 2 + view.getUint16(at + 2)) {
    const marker = view.getUint8(at + 1);
    if (marker >> 4 === 0xc && !NOT_FRAMES.includes(marker)) {
      return { type: 'jpg', height: view.getUint16(at + 5), width: view.getUint16(at + 7) };
    }
  }
  return null;
}

/** The type and size of a PNG or JPEG file; null for anything else. */
export function pictureOf(bytes: Uint8Array): PictureFile | null {
  if (bytes.length < 24) return null;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const png = { type: 'png', width: view.getUint32(16), height: view.getUint32(20) } as const;
  const picture =
    view.getUint32(0) === PNG_SIGNATURE ? png : view.getUint16(0) === JPEG_SIGNATURE ? jpegSize(view) : null;
  return picture && picture.width > 0 && picture.height > 0 ? picture : null;
}
