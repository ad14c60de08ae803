import { formatNumber } from '@shared/report/format';
import { listed } from '@shared/report/text';
import { FLAT_NOTE } from '../../../engine/estimation/standard-errors';
import type { Collapse } from './collapse';
import type { MixtureFit } from './fit';
import type { Stationarity } from './stationarity';
import type { Structure } from './structure';

/** Fewer starts than this cannot show that a maximum is hard to find. */
const MANY_STARTS = 10;

function observations(count: number): string {
  const whole = Math.round(count);
  return whole === 0 ? 'no observation' : whole === 1 ? 'a single observation' : `about ${whole} observations`;
}

function collapseWarning({ component, kind, count }: Collapse, { blocks }: Structure): string {
  const onto = {
    repeats: `onto repeated prices (${observations(count)})`,
    floor: 'to the smallest variance that the rounding of the data allows',
    handful: `onto ${observations(count)}`,
  }[kind];
  const remedy =
    kind === 'handful'
      ? 'Use fewer components or lower orders, and check the series for wrong values.'
      : 'Use averages over longer periods, fewer components, or a GARCH model.';
  return (
    `Component ${blocks[component].label} has collapsed ${onto}. ` +
    `That inflates the likelihood, so AIC and BIC do not show a good fit. ${remedy}`
  );
}

function searchWarnings(structure: Structure, fit: MixtureFit): string[] {
  if (fit.status === 'failed') {
    return [
      'No start reached a maximum of the likelihood, so these estimates are not to be relied on. Use fewer components or lower orders.',
    ];
  }
  if (fit.collapses.length > 0) return fit.collapses.map((collapse) => collapseWarning(collapse, structure));
  return [
    fit.setAside &&
      `Some starts collapsed onto repeated prices (${observations(fit.setAside.count)} in one component) and were set ` +
        'aside, though their likelihood is higher. This fit treats a repeated price as a small change. If repeats are ' +
        'common, use averages over longer periods.',
    fit.starts >= MANY_STARTS &&
      fit.maxima[0].starts === 1 &&
      `Only one of the ${fit.starts} starts reached this maximum, so a higher one may exist. Raise the number of starts, or use fewer components.`,
  ].filter((text) => typeof text === 'string');
}

function estimateWarnings({ names }: Structure, { errors, onBounds, collapses }: MixtureFit): string[] {
  const flat = typeof errors === 'string' ? [] : names.filter((_, at) => errors[at]?.note === FLAT_NOTE);
  return [
    onBounds.length > 0 &&
      collapses.length === 0 &&
      `${listed(onBounds)} ${onBounds.length > 1 ? 'lie' : 'lies'} on a constraint and ${onBounds.length > 1 ? 'have' : 'has'} no standard error. Lower orders may fit as well.`,
    flat.length > 0 &&
      `The data do not determine ${listed(flat)}, so no standard error is given. Use fewer components.`,
  ].filter((text) => typeof text === 'string');
}

function stationarityWarnings({ firstOrder, secondOrder }: Stationarity): string[] {
  if (firstOrder < 1 && secondOrder < 1) return [];
  return [
    firstOrder >= 1
      ? `The mixture is not stationary in its mean (spectral radius ${formatNumber(firstOrder)}), so its forecasts drift without limit. Difference the series, as in diff(1)+mar(2;1,1).`
      : `The mixture is not second-order stationary (spectral radius ${formatNumber(secondOrder)}), so its variance has no long-run level and grows with the horizon. Rely on short horizons, and on the limits rather than the standard errors.`,
  ];
}

export function mixtureWarnings(structure: Structure, fit: MixtureFit, stationarity: Stationarity): string[] {
  return [
    ...searchWarnings(structure, fit),
    ...estimateWarnings(structure, fit),
    ...stationarityWarnings(stationarity),
  ];
}
