// Text as outlines, shaped by HarfBuzz. resvg's own text piles up the vowel signs of Indian scripts.
import { Buffer as GlyphBuffer, shape } from 'harfbuzzjs';
import { parseDocument } from 'htmlparser2';
import { FONT_SIZE } from '@shared/charts/style';
import { escapeMarkup } from '@shared/report/text';
import { covers, type Typeface, type Typefaces } from './figure-fonts';

/** Places are in ems, from the start of the baseline, with y upwards. */
interface Line {
  glyphs: { typeface: Typeface; id: number; x: number; y: number }[];
  width: number;
}

/** From the middle of a line of Arial down to its baseline, in ems. */
const CENTRAL_TO_BASELINE = 0.347;
const ANCHORS: Record<string, number> = { middle: 0.5, end: 1 };
const FOLLOWS_ITS_LETTER = /[\p{M}\p{Cf} ]/u;
/** ECharts takes the width of this letter for the height of a line. */
const LINE_HEIGHT_PROBE = '国';

const sizeOf = (font: string): number => Number(/([\d.]+)px/.exec(font)?.[1] ?? FONT_SIZE);

/** A text cut wherever its font changes. */
function runsOf(text: string, font: string, { regular, bold, others }: Typefaces): [Typeface, string][] {
  const candidates = [/\bbold\b/.test(font) ? bold : regular, ...others];
  const runs: [Typeface, string][] = [];
  for (const letter of text) {
    const last = runs.at(-1);
    const stays = last && FOLLOWS_ITS_LETTER.test(letter) && covers(last[0], letter);
    const typeface = stays ? last[0] : (candidates.find((each) => covers(each, letter)) ?? regular);
    if (last?.[0] === typeface) last[1] += letter;
    else runs.push([typeface, letter]);
  }
  // A space between two scripts must not follow a right-to-left one to its far end.
  return runs.flatMap(([typeface, run]) =>
    run.split(/(?<! )(?= +$)/).map((part): [Typeface, string] => [typeface, part]),
  );
}

const buffer = new GlyphBuffer();

export function shapedLine(text: string, font: string, typefaces: Typefaces): Line {
  const line: Line = { glyphs: [], width: 0 };
  for (const [typeface, run] of runsOf(text, font, typefaces)) {
    buffer.reset();
    buffer.addText(run);
    buffer.guessSegmentProperties();
    shape(typeface.font, buffer);
    const positions = buffer.getGlyphPositions();
    buffer.getGlyphInfos().forEach(({ codepoint: id }, index) => {
      const { xAdvance, xOffset, yOffset } = positions[index];
      line.glyphs.push({ typeface, id, x: line.width + xOffset / typeface.em, y: yOffset / typeface.em });
      line.width += xAdvance / typeface.em;
    });
  }
  return line;
}

/** In pixels, for a CSS font. */
export function textWidth(text: string, font: string, typefaces: Typefaces): number {
  return sizeOf(font) * (text === LINE_HEIGHT_PROBE ? 1 : shapedLine(text, font, typefaces).width);
}

function outlined(element: string, typefaces: Typefaces): string {
  const [node] = parseDocument(element, { xmlMode: true }).children;
  if (!('attribs' in node)) return element;
  const { style = '', x = 0, y = 0, transform = '', 'text-anchor': anchor, ...rest } = node.attribs;
  const text = node.children.map((child) => ('data' in child ? child.data : '')).join('');
  const { glyphs, width } = shapedLine(text, style, typefaces);
  const size = sizeOf(style);
  const [left, baseline] = [Number(x) - size * width * (ANCHORS[anchor] ?? 0), Number(y) + size * CENTRAL_TO_BASELINE];
  const paths = glyphs.map((glyph) => {
    const scale = size / glyph.typeface.em;
    const matrix = [scale, 0, 0, -scale, left + size * glyph.x, baseline - size * glyph.y].join(' ');
    return `<path transform="matrix(${matrix})" d="${glyph.typeface.font.glyphToPath(glyph.id)}"/>`;
  });
  const paint = Object.entries(rest).filter(([name]) => /^(fill|opacity|clip-path)/.test(name));
  const attributes = [...paint, ['transform', transform]].map(([name, value]) => `${name}="${escapeMarkup(value)}"`);
  return `<g ${attributes.join(' ')}>${paths.join('')}</g>`;
}

/** An SVG of ECharts, which centres every text on its y, with its text replaced by outlines. */
export function withOutlinedText(svg: string, typefaces: Typefaces): string {
  return svg.replace(/<text [^>]*>[^<]*<\/text>/g, (element) => outlined(element, typefaces));
}
