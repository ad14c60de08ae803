import { editDistance } from '@shared/spelling';
import { isSummaryLabel, withoutAccents } from './text';

// English, Portuguese, Spanish, French, German, Italian, Dutch, Indonesian, Russian, Hindi and Marathi.
const NAMES = [
  'january janeiro enero janvier januar gennaio januari январь января जनवरी जानेवारी',
  'february febuary feburary fevereiro febrero fevrier februar febbraio februari февраль февраля फरवरी फ़रवरी फेब्रुवारी',
  'march marco marzo mars marz mrz maart mrt maret март марта मार्च',
  'april abril avril aprile апрель апреля अप्रैल एप्रिल',
  'may maio mayo mai maggio mei май мая मई मे',
  'june junho junio juin juni giugno июнь июня जून',
  'july julho julio juillet juli luglio июль июля जुलाई जुलै',
  'august agosto aout augustus agustus август августа अगस्त ऑगस्ट',
  'september setembro septiembre septembre settembre сентябрь сентября सितंबर सितम्बर सप्टेंबर',
  'october outubro octubre octobre oktober ottobre октябрь октября अक्टूबर अक्तूबर ऑक्टोबर',
  'november novembro noviembre novembre ноябрь ноября नवंबर नवम्बर नोव्हेंबर',
  'december dezembro diciembre decembre dezember dicembre desember декабрь декабря दिसंबर दिसम्बर डिसेंबर',
];

const MONTHS = new Map<string, number>();
NAMES.forEach((names, index) => {
  for (const name of withoutAccents(names).split(' ')) {
    for (const form of [name, name.slice(0, 3), name.slice(0, 4)]) MONTHS.set(form, index + 1);
  }
});
// Both juin and juillet start so.
MONTHS.delete('jui');

/** 1 to 12 for a lower-case name without accents, or for its first three or four letters. */
export function monthOfName(word: string): number | undefined {
  return MONTHS.get(word);
}

/**
 * The one month, of those that are possible, whose English name a lower-case word is with a letter added, dropped,
 * changed or out of place.
 */
export function misspeltMonth(word: string, possible?: (number | undefined)[]): number | undefined {
  if (word.length < 3 || word.length > 11 || isSummaryLabel(word)) return undefined;
  const near = NAMES.flatMap((names, index) => {
    const [name] = names.split(' ', 1);
    const isNear = [name, name.slice(0, 3), name.slice(0, 4)].some(
      (form) => editDistance(word, form) <= (form.length > 7 ? 2 : 1),
    );
    return isNear && (possible?.includes(index + 1) ?? true) ? [index + 1] : [];
  });
  return near.length === 1 ? near[0] : undefined;
}
