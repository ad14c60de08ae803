// Everything is set by a named style, so that a journal's template can restyle the report at once.
import { AlignmentType, BorderStyle, type IStylesOptions } from 'docx';

export const TWIPS_PER_POINT = 20;
/** A4 with margins of 2.5 cm, in twips. */
export const PAGE = { width: 11_906, height: 16_838, margin: 1417 };
export const TEXT_WIDTH = PAGE.width - 2 * PAGE.margin;
export const LANDSCAPE_WIDTH = PAGE.height - 2 * PAGE.margin;
export const HALF_WIDTH = Math.floor(TEXT_WIDTH / 2);
/** In points: the second is for tables that would not fit at the first. */
export const TABLE_FONTS = { TableText: 10, TableTextSmall: 8.5 };

const FONT = { ascii: 'Times New Roman', hAnsi: 'Times New Roman', cs: 'Nirmala UI' };
const sized = (points: number): { size: number; sizeComplexScript: number } => ({
  size: 2 * points,
  sizeComplexScript: 2 * points,
});

export const STYLES: IStylesOptions = {
  default: {
    document: { run: { font: FONT, ...sized(11), language: { value: 'en-GB' } } },
    title: { run: { ...sized(18), bold: true }, paragraph: { spacing: { after: 80 } } },
    heading1: {
      run: { ...sized(13), bold: true, color: '000000' },
      paragraph: { spacing: { before: 360, after: 120 }, keepNext: true, outlineLevel: 0 },
    },
    heading2: {
      run: { ...sized(11), bold: true, color: '000000' },
      paragraph: { spacing: { before: 160 }, outlineLevel: 1 },
    },
  },
  paragraphStyles: [
    { id: 'Normal', name: 'Normal', quickFormat: true },
    ...[
      {
        id: 'Letterhead',
        name: 'Letterhead',
        run: { ...sized(14), bold: true },
        paragraph: { spacing: { after: 280 } },
      },
      { id: 'Subtitle', name: 'Subtitle', run: { color: '444444' }, paragraph: { spacing: { after: 240 } } },
      { id: 'BodyText', name: 'Body Text', paragraph: { spacing: { before: 80, after: 120, line: 264 } } },
      {
        id: 'Warning',
        name: 'Warning',
        run: sized(10),
        paragraph: {
          spacing: { before: 80, after: 120 },
          indent: { left: 180 },
          border: { left: { style: BorderStyle.SINGLE, size: 12, color: '777777', space: 6 } },
        },
      },
      { id: 'Entry', name: 'Entry', run: sized(9.5), paragraph: { spacing: { before: 40, after: 40 } } },
      { id: 'Note', name: 'Note', run: sized(9), paragraph: { spacing: { before: 50, after: 50 } } },
      {
        id: 'Caption',
        name: 'caption',
        run: sized(10),
        paragraph: { spacing: { before: 200, after: 80 }, indent: { right: 200 }, keepLines: true },
      },
      {
        id: 'Figure',
        name: 'Figure',
        paragraph: { alignment: AlignmentType.CENTER, spacing: { before: 160 }, keepNext: true },
      },
      { id: 'Equation', name: 'Equation', paragraph: { indent: { left: 400 }, spacing: { before: 60, after: 60 } } },
      {
        id: 'Bibliography',
        name: 'Bibliography',
        run: sized(10),
        paragraph: { indent: { left: 400, hanging: 400 }, spacing: { after: 60 } },
      },
      { id: 'TableText', name: 'Table Text', run: sized(TABLE_FONTS.TableText) },
      { id: 'TableTextSmall', name: 'Table Text Small', run: sized(TABLE_FONTS.TableTextSmall) },
    ].map((style) => ({ ...style, basedOn: 'Normal', quickFormat: true })),
  ],
};
