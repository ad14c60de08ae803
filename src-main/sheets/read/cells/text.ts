// The zeros of Arabic, Persian and the Indian scripts, each followed by its other nine digits.
const ZEROS = [0x660, 0x6f0, 0x966, 0x9e6, 0xa66, 0xae6, 0xb66, 0xbe6, 0xc66, 0xce6, 0xd66];
const FOOTNOTE =
  /(\s*([*†‡#@^&~¹²³⁰⁴-⁹]|\$\$|\([a-z]{1,4}\.?\)|\[\w{1,3}\]|\((prov|prelim|revis|estim|final|forecast|proj)[a-z]*\.?\)))+$| \d\/$|(?<=\d)\s?[pre]$|^[*†‡]+\s*/gi;

function westernDigit(digit: string): string {
  const code = digit.charCodeAt(0);
  const zero = ZEROS.find((start) => code >= start && code <= start + 9);
  return zero === undefined ? digit : String(code - zero);
}

/** With ordinary letters and digits for the full-width ones of East Asian keyboards. */
export function halfWidth(text: string): string {
  return text.replace(/[！-～]/g, (fullWidth) => fullWidth.normalize('NFKC'));
}

/** A short cell without what decorates a number or a date: footnote marks, other scripts' digits, Excel's quoting. */
export function undecorated(text: string): string {
  return halfWidth(text.replace(/^="(.*)"$|^'(.*?)'?$/, '$1$2'))
    .replace(/(?![0-9])\p{Nd}/gu, westernDigit)
    .replace(/[−–—‐‑]/g, '-')
    .replace(/\s+/g, ' ')
    .replace(FOOTNOTE, '')
    .trim();
}

/** Labels and headers match whatever their case and spacing. */
export function matchKey(text: string): string {
  return text.normalize('NFC').toLowerCase().replace(/\s+/g, ' ').trim();
}

/** Only the letters and digits of a header, for the loosest match. */
export function squeezed(text: string): string {
  // Files that were made from XML spell a space _x0020_.
  return matchKey(undecorated(text.slice(0, 200).replace(/_x00[\da-f]{2}_/gi, ' '))).replace(/[^\p{L}\p{M}\d%]/gu, '');
}

export function withoutUnit(text: string): string {
  return text.replace(/\s*[([][^()[\]]*[)\]]$/, '');
}

/** A header as lower-case words without accents: `priceMod` and `Price_Mod` are both `price mod`. */
export function headerWords(header: string): string {
  return withoutAccents(header.replace(/([a-z])([A-Z])/g, '$1 $2').toLowerCase())
    .replace(/[^\p{L}\p{M}\d%]+/gu, ' ')
    .trim();
}

export function withoutAccents(text: string): string {
  return text.normalize('NFD').replace(/[\u0300-\u036f]/g, '');
}

/** The label of a row or column that sums up others. */
export function isSummaryLabel(text: string): boolean {
  return /\b((sub|grand)?totals?|average|avg|mean|median|sum|annual|min(imum)?|max(imum)?|std?dev|sd|cv|count|m13)\b/i.test(
    text,
  );
}
