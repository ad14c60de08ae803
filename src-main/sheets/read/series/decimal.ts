import { dataNote } from '@shared/import/notes';
import { quoted } from '@shared/import/phrases';
import { type Advice, type Fix, Question } from '../advice';
import { cache } from '../cache';
import { NUMBER } from '../cells/kinds';
import { type DecimalMark, parseFigure } from '../cells/numbers';
import { distinctIds, type Field } from '../table/fields';
import type { Table } from '../table/table';
import { middle } from '../tally';

export interface DecimalDecision {
  /** Absent when it makes no difference. */
  mark?: DecimalMark;
  advice: Advice[];
}

interface Evidence {
  /** Cells that can be read with one mark only. */
  only: Record<DecimalMark, string[]>;
  /** Cells such as 1,234, which are a thousand times larger with one mark than with the other. */
  either: string[];
  /** The sizes of cells that are the same with both. */
  sizes: number[];
}

const SAMPLED_CELLS = 3000;
const FIXES: Record<DecimalMark, Fix> = {
  point: { label: 'The decimal mark is a point', change: { decimal: 'point' } },
  comma: { label: 'The decimal mark is a comma', change: { decimal: 'comma' } },
};
const SAY_WHICH = 'Say which the decimal mark is.';

function gather(table: Table, fields: Field[]): Evidence {
  const evidence: Evidence = { only: { point: [], comma: [] }, either: [], sizes: [] };
  for (const field of fields) {
    const ids = distinctIds(field, table.rows).filter((id) => field.kinds[id] === NUMBER);
    for (let i = 0; i < ids.length; i += Math.ceil(ids.length / SAMPLED_CELLS)) {
      const cell = field.cells[ids[i]];
      const [point, comma] =
        typeof cell === 'string'
          ? [parseFigure(cell, 'point'), parseFigure(cell, 'comma')]
          : [Number(cell), Number(cell)];
      if (point === comma) evidence.sizes.push(Math.abs(point));
      else if (Number.isNaN(point + comma)) evidence.only[Number.isNaN(comma) ? 'point' : 'comma'].push(String(cell));
      else evidence.either.push(String(cell));
    }
  }
  return evidence;
}

function byMajority({ only }: Evidence): DecimalMark | undefined {
  if (only.point.length === only.comma.length) return undefined;
  return only.point.length > only.comma.length ? 'point' : 'comma';
}

/** Beside 987, 1.234 is a thousand and more; beside 2, it is one and a bit. */
function bySize({ either, sizes }: Evidence): DecimalMark | undefined {
  const usual = middle(sizes.filter((size) => size > 0));
  const distance = (mark: DecimalMark): number =>
    Math.abs(Math.log(middle(either.map((text) => Math.abs(parseFigure(text, mark)))) / usual));
  return usual > 0 ? (distance('point') < distance('comma') ? 'point' : 'comma') : undefined;
}

function decide(table: Table, fields: Field[]): DecimalDecision {
  const own = gather(table, fields);
  const { point, comma } = own.only;
  if (Math.min(point.length, comma.length) > Math.max(point.length, comma.length) / 10) {
    const clash = `${quoted(point[0])} has a decimal point and ${quoted(comma[0])} a decimal comma`;
    throw new Question(`The numbers are mixed: ${clash}. Correct the file. ${SAY_WHICH}`, Object.values(FIXES));
  }
  const shown = byMajority(own);
  if (shown || own.either.length === 0) return { mark: shown, advice: [] };

  const [example] = own.either;
  const [asPoint, asComma] = [parseFigure(example, 'point'), parseFigure(example, 'comma')];
  const neighbours = table.fields.filter(({ role }) => role === 'number');
  const evident = bySize(own) ?? byMajority(gather(table, neighbours));
  if (!evident && table.sheet.separator === ';') {
    throw new Question(
      `Numbers such as ${quoted(example)} can be ${asPoint} or ${asComma}. ${SAY_WHICH}`,
      Object.values(FIXES),
    );
  }
  const mark = evident ?? 'point';
  const isPlain = mark === 'point' && !example.includes(',') && table.sheet.separator === ',';
  const note = dataNote('decimal-guessed', { example, value: parseFigure(example, mark) });
  return {
    mark,
    advice: isPlain ? [] : [{ kind: 'guess', note, fixes: [FIXES[mark === 'point' ? 'comma' : 'point']] }],
  };
}

const cachedDecision = cache<DecimalDecision>();

/** The decimal mark of a variable's columns, from their own cells first and then from the rest of the table. */
export function decideDecimal(table: Table, fields: Field[]): DecimalDecision {
  return cachedDecision(fields[0], fields.length, () => decide(table, fields));
}
