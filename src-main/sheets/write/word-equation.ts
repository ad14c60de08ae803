// TeX becomes a Word equation that can be edited: KaTeX turns it into MathML, and this file turns that into OMML.
import { BuilderElement, Paragraph, type ParagraphChild, TextRun, XmlComponent } from 'docx';
import { DomUtils, parseDocument } from 'htmlparser2';
import katex from 'katex';
import type { Notation } from '@shared/report/report';
import { printable } from '@shared/report/text';

type Element = ReturnType<typeof DomUtils.findAll>[number];

const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' };
const SCRIPTS: Record<string, string[]> = {
  msub: ['sub'],
  msup: ['sup'],
  msubsup: ['sub', 'sup'],
  munder: ['sub'],
  mover: ['sup'],
  munderover: ['sub', 'sup'],
};
const COMBINING_ACCENTS: Record<string, string> = { '^': '\u0302', '~': '\u0303', ˉ: '\u0305', '‾': '\u0305' };
const BIG_OPERATORS = ['∑', '∏', '∫'];
/** What ends the operand of a sum. */
const TERM_ENDS = ['+', '−', '=', '∼', '≈', ','];

class MathText extends XmlComponent {
  constructor(text: string) {
    super('m:t');
    this.root.push({ _attr: { 'xml:space': 'preserve' } }, text);
  }
}

const tag = (name: string, ...children: XmlComponent[]): XmlComponent =>
  new BuilderElement({ name: `m:${name}`, children });
const setting = (name: string, value: string): XmlComponent =>
  new BuilderElement<{ value: string }>({ name: `m:${name}`, attributes: { value: { key: 'm:val', value } } });

const childrenOf = (node: Element): Element[] => node.children.filter((child): child is Element => 'attribs' in child);
const textOf = (node: Element): string => DomUtils.textContent(node).replace(/[\u2061-\u2064]/g, '');
const operatorOf = (node: Element): string => (node.name === 'mo' ? textOf(node) : '');
const isApplication = (node?: Element): boolean => node?.name === 'mo' && DomUtils.textContent(node) === '\u2061';
const baseOf = (node: Element): Element => (node.name in SCRIPTS ? childrenOf(node)[0] : node);
const argument = (name: string, nodes: Element[]): XmlComponent => tag(name, ...sequence(nodes));

function run(text: string, look?: 'upright' | 'text'): XmlComponent[] {
  if (text === '') return [];
  const properties = look ? [tag('rPr', look === 'text' ? tag('nor') : setting('sty', 'p'))] : [];
  const font = new BuilderElement<{ ascii: string; other: string }>({
    name: 'w:rFonts',
    attributes: { ascii: { key: 'w:ascii', value: 'Cambria Math' }, other: { key: 'w:hAnsi', value: 'Cambria Math' } },
  });
  return [tag('r', ...properties, new BuilderElement({ name: 'w:rPr', children: [font] }), new MathText(text))];
}

function scripted(node: Element, base: XmlComponent[]): XmlComponent {
  const [, first, second] = childrenOf(node);
  const body = tag('e', ...base);
  switch (node.name) {
    case 'msub':
      return tag('sSub', body, argument('sub', [first]));
    case 'msup':
      return tag('sSup', body, argument('sup', [first]));
    case 'munder':
      return tag('limLow', body, argument('lim', [first]));
    case 'mover':
      if (!(textOf(first) in COMBINING_ACCENTS)) return tag('limUpp', body, argument('lim', [first]));
      return tag('acc', tag('accPr', setting('chr', COMBINING_ACCENTS[textOf(first)])), body);
    default:
      return tag('sSubSup', body, argument('sub', [first]), argument('sup', [second]));
  }
}

function bigOperator(node: Element, operand: Element[]): XmlComponent {
  const limits = ['sub', 'sup'].map((name) => {
    const place = SCRIPTS[node.name]?.indexOf(name) ?? -1;
    return { name, nodes: place < 0 ? [] : [childrenOf(node)[place + 1]] };
  });
  const hidden = limits.filter(({ nodes }) => nodes.length === 0).map(({ name }) => setting(`${name}Hide`, '1'));
  const properties = tag('naryPr', setting('chr', textOf(baseOf(node))), setting('limLoc', 'undOvr'), ...hidden);
  return tag('nary', properties, ...limits.map(({ name, nodes }) => argument(name, nodes)), argument('e', operand));
}

function bracketed(open: string, close: string, inside: Element[], grows: boolean): XmlComponent {
  const properties = tag('dPr', setting('begChr', open), setting('endChr', close), setting('grow', grows ? '1' : '0'));
  return tag('d', properties, argument('e', inside));
}

function row(nodes: Element[]): XmlComponent[] {
  const [open, close] = [nodes[0], nodes[nodes.length - 1]].map(
    (node) => node?.name === 'mo' && node.attribs.fence === 'true',
  );
  if (!open || nodes.length < 2) return sequence(nodes);
  const closer = close ? textOf(nodes[nodes.length - 1]) : '';
  return [bracketed(textOf(nodes[0]), closer, nodes.slice(1, close ? -1 : undefined), true)];
}

function single(node: Element): XmlComponent[] {
  const children = childrenOf(node);
  if (node.name in SCRIPTS) return [scripted(node, single(children[0]))];
  if (children.length > 0 && (node.name === 'mi' || node.name === 'mo')) return row(children);
  switch (node.name) {
    case 'mi':
      if (textOf(node).length > 1) return run(textOf(node), 'text');
      return run(textOf(node), node.attribs.mathvariant === 'normal' ? 'upright' : undefined);
    case 'mn':
    case 'mo':
      return run(textOf(node));
    case 'mtext':
      return run(textOf(node), 'text');
    case 'mspace':
      return run(parseFloat(node.attribs.width) >= 1 ? '\u2003' : '\u2009', 'text');
    case 'mfrac':
      return [tag('f', argument('num', [children[0]]), argument('den', [children[1]]))];
    case 'msqrt':
      return [tag('rad', tag('radPr', setting('degHide', '1')), tag('deg'), argument('e', children))];
    case 'mtable':
      return [tag('m', ...children.map((line) => tag('mr', ...childrenOf(line).map((cell) => argument('e', [cell])))))];
    case 'mrow':
    case 'mstyle':
    case 'mpadded':
    case 'mtd':
      return row(children);
    default:
      throw new Error(`No Word form for <${node.name}>.`);
  }
}

/** The index of the first node from `start`, outside brackets opened after it, that is one of `operators`; else -1. */
function findOperator(nodes: Element[], start: number, operators: string[]): number {
  for (let index = start, depth = 0; index < nodes.length; index++) {
    const operator = operatorOf(baseOf(nodes[index]));
    if (depth === 0 && operators.includes(operator)) return index;
    if (operator in CLOSERS) depth++;
    else if (Object.values(CLOSERS).includes(operator)) depth--;
  }
  return -1;
}

/** MathML lists brackets and sums flat, where Word wants them to hold what they apply to. */
function sequence(nodes: Element[]): XmlComponent[] {
  const parts: XmlComponent[] = [];
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index];
    const opener = operatorOf(node);
    const close = opener in CLOSERS ? findOperator(nodes, index + 1, [CLOSERS[opener]]) : -1;
    if (close >= 0) {
      const group = bracketed(opener, CLOSERS[opener], nodes.slice(index + 1, close), false);
      parts.push(nodes[close].name in SCRIPTS ? scripted(nodes[close], [group]) : group);
      index = close;
    } else if (BIG_OPERATORS.includes(operatorOf(baseOf(node)))) {
      const next = findOperator(nodes, index + 1, TERM_ENDS);
      const end = next < 0 ? nodes.length : next;
      parts.push(bigOperator(node, nodes.slice(index + 1, end)));
      index = end - 1;
    } else if (isApplication(nodes[index + 1])) {
      // Word spaces operators, but would run a name such as ln into its neighbours.
      const [before, after] = [nodes[index - 1], nodes[index + 2]];
      const gap = (isNeeded: boolean): XmlComponent[] => (isNeeded ? run('\u2009', 'text') : []);
      const isBracket = (next: Element): boolean =>
        operatorOf(next.name === 'mrow' ? childrenOf(next)[0] : next) in CLOSERS;
      const followsFactor = before && (before.name !== 'mo' || Object.values(CLOSERS).includes(textOf(before)));
      parts.push(...gap(followsFactor), ...single(node), ...gap(after && !isBracket(after)));
    } else parts.push(...single(node));
  }
  return parts;
}

function wordMath(tex: string): XmlComponent {
  const mathml = katex.renderToString(printable(tex), { output: 'mathml', strict: 'ignore' });
  const [semantics] = DomUtils.getElementsByTagName('semantics', parseDocument(mathml, { xmlMode: true }));
  return tag('oMathPara', tag('oMathParaPr', setting('jc', 'left')), tag('oMath', ...single(childrenOf(semantics)[0])));
}

/** Word takes the mathematics. A reader that cannot set it, such as LibreOffice without Math, takes the text. */
function withFallback(math: XmlComponent, plain: string): XmlComponent {
  const choice = new BuilderElement<{ requires: string }>({
    name: 'mc:Choice',
    attributes: { requires: { key: 'Requires', value: 'm' } },
    children: [math],
  });
  const fallback = new BuilderElement({ name: 'mc:Fallback', children: [new TextRun(plain)] });
  return new BuilderElement({ name: 'mc:AlternateContent', children: [choice, fallback] });
}

/** An equation that can be edited in Word; plain text if it uses notation that has no Word form here. */
export function equationParagraph({ tex, plain }: Notation): Paragraph {
  const text = printable(plain);
  try {
    return new Paragraph({ style: 'Equation', children: [withFallback(wordMath(tex), text) as ParagraphChild] });
  } catch {
    return new Paragraph({ style: 'Equation', text });
  }
}
