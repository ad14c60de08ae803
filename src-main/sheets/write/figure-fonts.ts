// The fonts of printed figures are bundled with Agrivol, so that a figure is the same on every computer.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Blob, Face, Font } from 'harfbuzzjs';

type Inlined = () => Promise<{ default: string }>;

/** Arimo has Arial's widths. */
const LATIN: Inlined[] = [
  () => import('@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf?inline'),
  () => import('@expo-google-fonts/arimo/700Bold/Arimo_700Bold.ttf?inline'),
];

/** By Unicode's name for the script. */
const SCRIPTS: Record<string, Inlined> = {
  Devanagari: () =>
    import('@expo-google-fonts/noto-sans-devanagari/400Regular/NotoSansDevanagari_400Regular.ttf?inline'),
  Arabic: () => import('@expo-google-fonts/noto-sans-arabic/400Regular/NotoSansArabic_400Regular.ttf?inline'),
  Bengali: () => import('@expo-google-fonts/noto-sans-bengali/400Regular/NotoSansBengali_400Regular.ttf?inline'),
  Gujarati: () => import('@expo-google-fonts/noto-sans-gujarati/400Regular/NotoSansGujarati_400Regular.ttf?inline'),
  Gurmukhi: () => import('@expo-google-fonts/noto-sans-gurmukhi/400Regular/NotoSansGurmukhi_400Regular.ttf?inline'),
  Kannada: () => import('@expo-google-fonts/noto-sans-kannada/400Regular/NotoSansKannada_400Regular.ttf?inline'),
  Malayalam: () => import('@expo-google-fonts/noto-sans-malayalam/400Regular/NotoSansMalayalam_400Regular.ttf?inline'),
  Oriya: () => import('@expo-google-fonts/noto-sans-oriya/400Regular/NotoSansOriya_400Regular.ttf?inline'),
  Tamil: () => import('@expo-google-fonts/noto-sans-tamil/400Regular/NotoSansTamil_400Regular.ttf?inline'),
  Telugu: () => import('@expo-google-fonts/noto-sans-telugu/400Regular/NotoSansTelugu_400Regular.ttf?inline'),
};

/** Where each system keeps fonts for symbols, Chinese, Korean, Thai and more. */
const SYSTEM_FONTS = [
  ...['seguisym.ttf', 'msyh.ttc', 'malgun.ttf', 'LeelawUI.ttf', 'ebrima.ttf', 'Nirmala.ttf', 'Nirmala.ttc'].map(
    (file) => join(process.env.SystemRoot ?? 'C:\\Windows', 'Fonts', file),
  ),
  '/System/Library/Fonts/Supplemental/Arial Unicode.ttf',
  '/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf',
  '/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc',
];

export async function inlinedBytes(load: Inlined): Promise<Uint8Array> {
  const address = (await load()).default;
  return Buffer.from(address.slice(address.indexOf(',') + 1), 'base64');
}

/** A font with the number of its units to the em. */
export interface Typeface {
  font: Font;
  em: number;
}

export interface Typefaces {
  regular: Typeface;
  bold: Typeface;
  /** For the letters that those two lack. */
  others: Typeface[];
}

const opened = new Map<Inlined | string, Promise<Typeface | undefined>>();

async function open(source: Inlined | string): Promise<Typeface | undefined> {
  const bytes = await (typeof source === 'string' ? readFile(source).catch(() => undefined) : inlinedBytes(source));
  const face = bytes && new Face(new Blob(bytes));
  return face && { font: new Font(face), em: face.upem };
}

async function openAll(sources: (Inlined | string)[]): Promise<Typeface[]> {
  for (const source of sources) if (!opened.has(source)) opened.set(source, open(source));
  return (await Promise.all(sources.map((source) => opened.get(source)))).filter((each) => each !== undefined);
}

export const covers = ({ font }: Typeface, letter: string): boolean =>
  font.nominalGlyph(letter.codePointAt(0) ?? 0) !== undefined;

/** The fonts that a text needs. The computer's own are read only for letters that no other has. */
export async function typefacesFor(text: string): Promise<Typefaces> {
  const scripts = Object.entries(SCRIPTS).filter(([name]) => new RegExp(`\\p{Script=${name}}`, 'u').test(text));
  const bundled = await openAll([...LATIN, ...scripts.map(([, load]) => load)]);
  const isCovered = [...new Set(text)].every((letter) => bundled.some((each) => covers(each, letter)));
  const [regular, bold, ...others] = [...bundled, ...(isCovered ? [] : await openAll(SYSTEM_FONTS))];
  return { regular, bold, others };
}
