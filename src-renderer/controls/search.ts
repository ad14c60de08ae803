/** Lists longer than this get a search box. */
export const LONGEST_PLAIN_LIST = 40;

const plain = (text: string): string =>
  text
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase()
    .trim();

/** The options whose labels hold every word of a query, whatever the case and accents: the very label first, then those that start with it. */
export function searched<Option extends readonly [unknown, string]>(
  options: readonly Option[],
  query: string,
): Option[] {
  const wanted = plain(query);
  if (wanted === '') return [...options];
  const words = wanted.split(/\s+/);
  const rank = (label: string): number => (label === wanted ? 0 : label.startsWith(wanted) ? 1 : 2);
  return options
    .map((option) => ({ option, label: plain(option[1]) }))
    .filter(({ label }) => words.every((word) => label.includes(word)))
    .sort((a, b) => rank(a.label) - rank(b.label))
    .map(({ option }) => option);
}
