const NAMED: Record<string, string> = {
  t: 't',
  skewt: 'skew-t',
  inmean: 'M',
  trend: 'trend',
  noconst: 'no constant',
  diff: 'I',
  season: 'Fourier',
  step: 'step',
  pulse: 'pulse',
  naive: 'Naive',
  snaive: 'Seasonal naive',
  auto: 'Automatic',
  theta: 'Theta',
  structural: 'Structural',
};

/** The terms of a model text. A column's name may hold a plus sign, but only inside brackets. */
function termsOf(model: string): string[] {
  const terms = [''];
  let depth = 0;
  for (const character of model) {
    depth += Number(character === '(') - Number(character === ')');
    if (character === '+' && depth === 0) terms.push('');
    else terms[terms.length - 1] += character;
  }
  return terms;
}

/** A model as a journal names it: `AR(1)-EGARCH(1,1)-t` for `ar(1)+egarch(1,1)+t`. */
export function modelLabel(model: string): string {
  const named = (word: string): string => (Object.hasOwn(NAMED, word) ? NAMED[word] : word.toUpperCase());
  return termsOf(model)
    .map((term) => term.replace(/^[a-z-]+/, named))
    .join('-');
}
