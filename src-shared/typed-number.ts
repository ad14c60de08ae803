// A number as people type it in a box, with either decimal mark. What could be two numbers is neither.

const PLAIN = /^(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const GROUPED = /^[1-9]\d{0,2}(([, ]\d{3})+|([, ]\d{2})+[, ]\d{3})(\.\d*)?$/;
const DECIMAL_COMMA = /^(\d*|[1-9]\d{0,2}([. ]\d{3})+),\d*$/;

/** Every number that the text could mean: none, one, or two for the like of `1,250`. */
export function typedNumbers(text: string): number[] {
  const [, sign, digits] = /^([-+−]?) ?(.*)$/s.exec(text.replace(/\s+/g, ' ').trim()) ?? [];
  if (!/\d/.test(digits)) return [];
  const readings = [
    PLAIN.test(digits) && digits,
    GROUPED.test(digits) && digits.replace(/[, ]/g, ''),
    DECIMAL_COMMA.test(digits) && digits.replace(/[. ]/g, '').replace(',', '.'),
  ];
  const factor = sign === '' || sign === '+' ? 1 : -1;
  // Adding zero turns −0 into 0.
  return readings.flatMap((each) => (each ? [factor * Number(each) + 0] : [])).filter(Number.isFinite);
}
