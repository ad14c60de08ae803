import type { Chart, Layer } from '@shared/report/chart';
import { chartBlock, lead, note, tableBlock, type Section } from '@shared/report/report';
import type { Table } from '@shared/report/table';
import { modulus, type Complex } from '../../../engine/math/polynomial';
import type { ArimaDetails } from '../engine/details';
import { UNIT_CIRCLE } from '../../../engine/mean/arma';
import type { ReportedFit } from '../../../report/family-reporter';
import { numberColumn, textColumn } from '../../../report/wording';

type Roots = ArimaDetails['roots'];

const FACTOR_NAMES = { ar: 'AR', ma: 'MA', sar: 'Seasonal AR', sma: 'Seasonal MA' };
/** An AR and an MA root this close together nearly cancel. */
const CANCELLING = 0.05;

const rootsOf = (roots: Roots, ...factors: string[]): Complex[] =>
  roots.filter(({ factor }) => factors.includes(factor)).flatMap(({ values }) => values);

function finding(roots: Roots): string {
  const inside = (values: Complex[]): boolean => values.every((root) => modulus(root) < UNIT_CIRCLE);
  const [stationary, invertible] = [inside(rootsOf(roots, 'ar', 'sar')), inside(rootsOf(roots, 'ma', 'sma'))];
  if (stationary && invertible) {
    return 'Every inverse root lies inside the unit circle, so the ARMA part is stationary and invertible.';
  }
  const findings = [
    !stationary && 'An AR root has reached the unit circle, so shocks hardly fade, and a difference may be missing.',
    !invertible && 'An MA root has reached the unit circle, which points to a difference or an MA term too many.',
  ];
  return findings.filter(Boolean).join(' ');
}

function nearlyCancel(roots: Roots): boolean {
  return ['', 's'].some((kind) =>
    rootsOf(roots, `${kind}ar`).some((a) =>
      rootsOf(roots, `${kind}ma`).some((b) => modulus({ re: a.re - b.re, im: a.im - b.im }) < CANCELLING),
    ),
  );
}

function rootTable(roots: Roots): Table {
  const cycle = ({ re, im }: Complex, spacing: number): number | null =>
    im === 0 ? null : (2 * Math.PI * spacing) / Math.abs(Math.atan2(im, re));
  return {
    id: 'roots',
    title: 'Inverse roots',
    columns: [
      textColumn('Part'),
      ...['Real', 'Imaginary', 'Modulus'].map((label) => numberColumn(label, 4)),
      numberColumn('Cycle', 1),
    ],
    rows: roots.flatMap(({ factor, spacing, values }) =>
      values.map((root) => [FACTOR_NAMES[factor], root.re, root.im, modulus(root), cycle(root, spacing)]),
    ),
    notes: [
      ...(roots.some(({ values }) => values.some(({ im }) => im !== 0))
        ? ['A complex pair makes a cycle, whose length is given in observations.']
        : []),
      ...(roots.some(({ spacing }) => spacing > 1)
        ? ['Seasonal roots are those of the polynomial in the seasonal lag.']
        : []),
    ],
  };
}

function rootChart(roots: Roots): Chart {
  const half = Array.from({ length: 61 }, (_, i) => (Math.PI * i) / 60);
  // Two halves, each from left to right, as a line is drawn.
  const circle = [1, -1].map((side): Layer => ({
    kind: 'line',
    name: '',
    tone: 'muted',
    x: half.map((angle) => -Math.cos(angle)),
    y: half.map((angle) => side * Math.sin(angle)),
  }));
  const points = roots.map(({ factor, values }, tone): Layer => ({
    kind: 'points',
    name: FACTOR_NAMES[factor],
    tone,
    x: values.map(({ re }) => re),
    y: values.map(({ im }) => im),
  }));
  const reach = Math.ceil(2.1 * Math.max(1, ...roots.flatMap(({ values }) => values.map(modulus)))) / 2;
  return {
    id: 'root-circle',
    title: 'Inverse roots and the unit circle',
    x: { kind: 'number', label: 'Real part', min: -reach, max: reach },
    y: { kind: 'number', label: 'Imaginary part', min: -reach, max: reach },
    layers: [...circle, ...points],
    size: 'half',
  };
}

export function rootSections({ details }: ReportedFit<null, ArimaDetails>): Section[] {
  const roots = details.roots.filter(({ values }) => values.length > 0);
  if (roots.length === 0) return [];
  const cancelling = nearlyCancel(roots)
    ? [
        note(
          'An AR root and an MA root nearly cancel, so their coefficients are poorly determined. Lower orders may forecast as well.',
        ),
      ]
    : [];
  const blocks = [lead(finding(roots)), chartBlock(rootChart(roots)), tableBlock(rootTable(roots)), ...cancelling];
  return [{ id: 'roots', title: 'Roots', blocks }];
}
