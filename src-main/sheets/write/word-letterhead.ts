// What makes a report a bulletin: the institute's name and logo above it, and a line to sign on below.

import { AlignmentType, BorderStyle, ImageRun, Paragraph, TextRun } from 'docx';
import { pictureOf } from '@shared/picture-file';
import type { Letterhead } from '@shared/report/report';
import { printable } from '@shared/report/text';
import { TEXT_WIDTH } from './word-styles';

/** In pixels: 1.6 cm high, or 6 cm wide. */
const LOGO_ROOM = { width: 227, height: 60 };
const RULE = { style: BorderStyle.SINGLE, size: 6, color: '000000', space: 6 };

function logoRuns(logo: Uint8Array | undefined): (ImageRun | TextRun)[] {
  const picture = logo && pictureOf(logo);
  if (!logo || !picture) return [];
  const scale = Math.min(LOGO_ROOM.width / picture.width, LOGO_ROOM.height / picture.height);
  const transformation = { width: scale * picture.width, height: scale * picture.height };
  const altText = { name: 'Logo', title: 'Logo', description: 'Logo' };
  return [new ImageRun({ type: picture.type, data: logo, transformation, altText }), new TextRun('   ')];
}

export function letterheadContent({ institute = '', logo }: Letterhead = {}): Paragraph[] {
  if (!institute && !logo) return [];
  const children = [...logoRuns(logo), new TextRun(printable(institute))];
  return [new Paragraph({ style: 'Letterhead', border: { bottom: RULE }, children })];
}

export function signatureContent({ signatory }: Letterhead = {}): Paragraph[] {
  if (!signatory) return [];
  const place = {
    alignment: AlignmentType.RIGHT,
    indent: { left: Math.round(0.55 * TEXT_WIDTH) },
    spacing: { before: 900 },
  };
  return [new Paragraph({ ...place, border: { top: RULE }, text: printable(signatory) })];
}
