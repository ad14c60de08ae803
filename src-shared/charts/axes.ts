import type { XAXisComponentOption, YAXisComponentOption } from 'echarts';
import type { Chart } from '../report/chart';
import { printable, widest, wrapText } from '../report/text';
import { fitted, textWidth } from './echarts';
import type { Range } from './range';
import { type ChartTheme, COLOURS, FONT_SIZE } from './style';
import { numberTicks, type Tick, tickStep, timeTicks } from './ticks';

const PIXELS_PER_X_TICK = 56;
const PIXELS_PER_Y_TICK = 30;
const LONGEST_CATEGORY = 110;
export const LINE_HEIGHT = 16;

/** Room above and below the data, ending on a tick where one is near. Zero and declared limits are not passed. */
export function verticalScale(chart: Chart, [low, high]: Range, pixels: number): { range: Range; ticks: Tick[] } {
  const step = tickStep([low, high], Math.min(7, pixels / PIXELS_PER_Y_TICK));
  const margin = 0.04 * (high - low);
  const above = (value: number): number => {
    const tick = Math.ceil(value / step - 1e-9) * step;
    const roomy = tick - value < step / 2 ? Math.max(tick, value + margin) : value + margin;
    return value <= 0 ? Math.min(0, roomy) : roomy;
  };
  const range: Range = [chart.y.min ?? -above(-low), chart.y.max ?? above(high)];
  return { range, ticks: numberTicks(range, step, chart.y.percent) };
}

function categoryTicks(categories: string[], [from, to]: Range, pixels: number, theme: ChartTheme): Tick[] {
  const slot = pixels / (to - from);
  const needed = Math.min(
    LONGEST_CATEGORY,
    widest(categories, (text) => textWidth(text, theme)),
  );
  const every = Math.ceil((needed + 6) / slot);
  return categories
    .map((category, at) => ({ at, label: fitted(category, every * slot - 6, theme) }))
    .filter(({ at }) => at % every === 0 && at >= from && at <= to);
}

export function horizontalTicks(chart: Chart, range: Range, pixels: number, theme: ChartTheme): Tick[] {
  const axis = chart.x;
  if (axis.kind === 'time') return timeTicks(axis.calendar, range, pixels);
  if (axis.kind === 'category') return categoryTicks(axis.categories, range, pixels, theme);
  const step = tickStep(range, Math.min(12, pixels / PIXELS_PER_X_TICK));
  // There is no lag 2.5.
  const counted = chart.layers.every(({ x }) => x.length > 2 && Array.prototype.every.call(x, Number.isInteger));
  return numberTicks(range, counted ? Math.max(1, step) : step, axis.percent);
}

export function horizontalName({ x }: Chart): string {
  if (x.kind !== 'time') return x.label;
  return x.calendar.frequency === 'none' ? 'Row' : '';
}

/** A name along an axis of `pixels`, cut short if it needs more than `most` lines. */
export function nameLines(name: string, pixels: number, theme: ChartTheme, most: number): string[] {
  const lines = wrapText(printable(name), pixels, (text) => textWidth(text, theme));
  const kept = [...lines.slice(0, most - 1), lines.slice(most - 1).join(' ')];
  return kept.filter((line) => line !== '').map((line) => fitted(line, pixels, theme));
}

interface AxisParts {
  range: Range;
  ticks: Tick[];
  name: string[];
  /** From the axis to its name, past the labels. */
  nameGap: number;
}

export function axisOption(
  direction: 'x' | 'y',
  { range, ticks, name, nameGap }: AxisParts,
  theme: ChartTheme,
): XAXisComponentOption & YAXisComponentOption {
  const colours = COLOURS[theme];
  const customValues = ticks.map(({ at }) => at);
  const ruled = direction === 'x' || theme === 'print';
  const text = { color: colours.text, fontSize: FONT_SIZE };
  return {
    type: 'value',
    min: range[0],
    max: range[1],
    name: name.join('\n'),
    nameLocation: 'middle',
    nameGap,
    nameMoveOverlap: false,
    nameTextStyle: { ...text, lineHeight: LINE_HEIGHT },
    axisLine: { show: ruled, onZero: false, lineStyle: { color: colours.axis } },
    axisTick: { show: ruled, length: 4, customValues, lineStyle: { color: colours.axis } },
    axisLabel: {
      ...text,
      margin: direction === 'x' ? 10 : 8,
      customValues,
      formatter: (value: number) => ticks[customValues.indexOf(value)]?.label ?? '',
    },
    splitLine: { show: direction === 'y', lineStyle: { color: colours.grid } },
  };
}
