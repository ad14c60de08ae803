import { chartBlock, type Block } from '@shared/report/report';
import type { CommonSample } from '../engine/common-sample';

/** A chart for each curve over the common sample, since noisy lines that share one cannot be told apart in grey. */
export function panels(
  id: string,
  { calendar, times }: CommonSample,
  label: string,
  curves: { title: string; values: Float64Array }[],
  guide?: number,
): Block[] {
  return curves.map(({ title, values }, i) =>
    chartBlock({
      id: `${id}-${i + 1}`,
      title,
      isPanel: true,
      size: curves.length > 1 ? 'small' : undefined,
      x: { kind: 'time', calendar },
      y: { kind: 'number', label },
      layers: [{ kind: 'line', name: label, tone: 'model', x: times.subarray(0, values.length), y: values }],
      guides: guide === undefined ? [] : [{ axis: 'y', at: guide }],
    }),
  );
}
