import type { LeadDiagram } from '../report/chart';
import { fitted, textWidth } from './echarts';
import { type Shape, textShape } from './shapes';
import { type ChartTheme, COLOURS } from './style';

const BOX_HEIGHT = 26;
const PADDING = 12;
const LONGEST_NAME = 130;
const WIDEST_RING = 620;
/** Between an arrow's ends and the boxes. */
const CLEARANCE = 5;
/** Half the distance between the two arrows of a pair that lead each other. */
const PARTING = 4.5;
const HEAD = { length: 11, halfWidth: 4 };

interface Box {
  x: number;
  y: number;
  halfWidth: number;
  label: string;
}

export function leadDiagramHeight({ nodes }: LeadDiagram): number {
  return nodes.length <= 2 ? 70 : 160 + 22 * nodes.length;
}

/** Clockwise from the top; two stand side by side. */
function boxesOf(diagram: LeadDiagram, width: number, theme: ChartTheme): Box[] {
  const { length } = diagram.nodes;
  const labels = diagram.nodes.map(({ name }) => fitted(name, Math.min(LONGEST_NAME, width / 5), theme));
  const halfWidths = labels.map((label) => textWidth(label, theme) / 2 + PADDING);
  // Evenly spaced in height rather than in angle, since the boxes are wide.
  const depths = labels.map((_, i) => (length <= 2 ? 0.5 : (2 * Math.min(i, length - i)) / length));
  const side = (i: number): number => ((length === 2 ? i === 1 : 2 * i <= length) ? 1 : -1);
  const deepest = length <= 2 ? 1 : Math.max(...depths);
  const radius = Math.min(width, WIDEST_RING) / 2 - Math.max(...halfWidths) - 4;
  const room = leadDiagramHeight(diagram) - BOX_HEIGHT - 8;
  return labels.map((label, i) => ({
    label,
    halfWidth: halfWidths[i],
    x: width / 2 + side(i) * radius * Math.sqrt(1 - (2 * depths[i] - 1) ** 2),
    y: BOX_HEIGHT / 2 + 4 + (room * depths[i]) / deepest,
  }));
}

/** How far a line runs from `offset`, a point beside a box's centre, before it is clear of the box. */
function exitDistance(box: Box, offset: number[], direction: number[]): number {
  const half = [box.halfWidth + CLEARANCE, BOX_HEIGHT / 2 + CLEARANCE];
  return Math.min(...direction.map((step, i) => (half[i] - Math.sign(step) * offset[i]) / Math.abs(step)));
}

function arrowShapes(from: Box, to: Box, parting: number, weak: boolean, colour: string): Shape[] {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  const [dx, dy] = [(to.x - from.x) / length, (to.y - from.y) / length];
  const at = (along: number, aside: number = 0): number[] => [
    from.x + along * dx - (parting + aside) * dy,
    from.y + along * dy + (parting + aside) * dx,
  ];
  const offset = [-parting * dy, parting * dx];
  const tip = length - exitDistance(to, offset, [-dx, -dy]);
  const neck = tip - HEAD.length;
  const points = [at(exitDistance(from, offset, [dx, dy])), at(neck)];
  const style = { stroke: colour, fill: 'none', lineWidth: weak ? 1 : 1.6, ...(weak ? { lineDash: [5, 4] } : {}) };
  return [
    { type: 'polyline', shape: { points }, style },
    {
      type: 'polygon',
      shape: { points: [at(tip), at(neck, HEAD.halfWidth), at(neck, -HEAD.halfWidth)] },
      style: { fill: colour },
    },
  ];
}

export function leadDiagramShapes(diagram: LeadDiagram, width: number, theme: ChartTheme): Shape[] {
  const colours = COLOURS[theme];
  const paper = theme === 'dark' ? '#1b2023' : '#ffffff';
  const boxes = boxesOf(diagram, width, theme);
  const arrows = diagram.arrows.flatMap(({ from, to, weak = false }) => {
    const mutual = diagram.arrows.some((other) => other.from === to && other.to === from);
    return arrowShapes(boxes[from], boxes[to], mutual ? PARTING : 0, weak, colours.data);
  });
  const nodes = boxes.flatMap(({ x, y, halfWidth, label }, i): Shape[] => {
    const { stressed } = diagram.nodes[i];
    return [
      {
        type: 'rect',
        shape: { x: x - halfWidth, y: y - BOX_HEIGHT / 2, width: 2 * halfWidth, height: BOX_HEIGHT, r: 5 },
        style: { fill: stressed ? colours.model : paper, stroke: colours.model, lineWidth: 1.2 },
      },
      textShape(label, x, y, theme, { colour: stressed ? paper : colours.data, bold: stressed }),
    ];
  });
  return [...arrows, ...nodes];
}
