// Pictures other than charts are laid out here in pixels, and ECharts only paints them.
import type { CustomSeriesRenderItemReturn } from 'echarts';
import type { Option } from './echarts';
import { type ChartTheme, COLOURS, FONT_SIZE, fontFamily } from './style';

export type Shape = Extract<NonNullable<CustomSeriesRenderItemReturn>, { type: 'group' }>['children'][number];

interface TextLook {
  align?: 'left' | 'center' | 'right';
  colour?: string;
  size?: number;
  bold?: boolean;
  /** Anticlockwise, in radians. */
  rotation?: number;
}

/** Text that is centred on `y`. */
export function textShape(text: string, x: number, y: number, theme: ChartTheme, look: TextLook = {}): Shape {
  const { align = 'center', colour = COLOURS[theme].text, size = FONT_SIZE, bold, rotation = 0 } = look;
  const font = `${bold ? 'bold ' : ''}${size}px ${fontFamily(theme)}`;
  return { type: 'text', x, y, rotation, style: { text, font, fill: colour, align, verticalAlign: 'middle' } };
}

export function shapesOption(shapes: Shape[], theme: ChartTheme): Option {
  return {
    animation: false,
    backgroundColor: theme === 'print' ? '#ffffff' : 'transparent',
    series: [
      {
        type: 'custom',
        coordinateSystem: 'none',
        silent: true,
        data: [0],
        renderItem: () => ({ type: 'group', children: shapes }),
      },
    ],
  };
}
