// How a project file stores a workbook. Every version must be readable for ever.
//
// One byte of version, then a zlib stream of frames, each a little-endian uint32 length and that many bytes.
// The first frame is the JSON of the workbook with each sheet's `columns` replaced by their count. Each column then has
// two frames: the JSON of its cells, and its ids as four planes of bytes, the least significant first.
import { deflateSync, inflateSync } from 'node:zlib';
import { dataNote } from '@shared/import/notes';
import type { Note } from '@shared/notes';
import { Refusal } from '@shared/refusal';
import type { Cell, Column, Sheet, Workbook } from './workbook';

const VERSION = 2;

type Outline = Omit<Workbook, 'sheets'> & { sheets: (Omit<Sheet, 'columns'> & { columns: number })[] };

function toPlanes(ids: Uint32Array): Uint8Array {
  const planes = new Uint8Array(4 * ids.length);
  for (let plane = 0; plane < 4; plane++) {
    for (let i = 0; i < ids.length; i++) planes[plane * ids.length + i] = ids[i] >>> (8 * plane);
  }
  return planes;
}

function fromPlanes(planes: Uint8Array): Uint32Array {
  const ids = new Uint32Array(planes.length / 4);
  for (let plane = 0; plane < 4; plane++) {
    for (let i = 0; i < ids.length; i++) ids[i] |= planes[plane * ids.length + i] << (8 * plane);
  }
  return ids;
}

/** Version 1 had one note, a sentence that named the encoding. */
function upgradeNote(note: Note | string): Note {
  if (typeof note !== 'string') return note;
  return dataNote('encoding-guessed', { encoding: note.includes('1251') ? 'windows-1251' : 'windows-1252' });
}

export function packWorkbook(workbook: Workbook): Uint8Array {
  const json = (value: unknown): Uint8Array => Buffer.from(JSON.stringify(value));
  const outline: Outline = {
    ...workbook,
    sheets: workbook.sheets.map((sheet) => ({ ...sheet, columns: sheet.columns.length })),
  };
  const columns = workbook.sheets.flatMap((sheet) => sheet.columns);
  const frames = [json(outline), ...columns.flatMap(({ cells, ids }) => [json(cells), toPlanes(ids)])];
  const framed = frames.flatMap((frame) => {
    const length = Buffer.alloc(4);
    length.writeUInt32LE(frame.length);
    return [length, frame];
  });
  return new Uint8Array(Buffer.concat([Uint8Array.of(VERSION), deflateSync(Buffer.concat(framed), { level: 3 })]));
}

export function unpackWorkbook(packed: Uint8Array): Workbook {
  if (packed[0] > VERSION) throw new Refusal('This dataset was saved by a newer Agrivol. Update Agrivol to open it.');
  try {
    const stream = inflateSync(packed.subarray(1));
    let end = 0;
    const frame = (): Buffer => {
      const start = end + 4;
      end = start + stream.readUInt32LE(end);
      return stream.subarray(start, end);
    };
    const column = (): Column => ({ cells: JSON.parse(frame().toString()) as Cell[], ids: fromPlanes(frame()) });
    const outline = JSON.parse(frame().toString()) as Outline;
    const sheets = outline.sheets.map((sheet) => ({
      ...sheet,
      columns: Array.from({ length: sheet.columns }, column),
    }));
    return { ...outline, sheets, notes: outline.notes.map(upgradeNote) };
  } catch {
    throw new Refusal('The copy of this dataset in the project is damaged. Import its file again.');
  }
}
