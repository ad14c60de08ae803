import { noteMaker, type Catalogue } from '@shared/notes';
import { formatNumber } from '@shared/report/format';
import { counted } from '@shared/report/text';

/** Above this autocorrelation, no test of a trend keeps its level. */
const NEAR_UNIT_ROOT = 0.8;

export const NOTES = {
  'growth-not-positive': ({ zeros, negatives }: { zeros: number; negatives: number }) => ({
    text: `A compound rate, an exponential trend and Coppock's index need positive values, and this series has ${negatives > 0 ? counted(negatives, 'negative value') : counted(zeros, 'zero')}.`,
    advice:
      negatives > 0 ? "Sen's slope does not need them." : 'If zero means no trade or no report, read it as missing.',
  }),
  'growth-breaks-unlogged': () => 'Breaks were looked for in the values themselves, since not all have a log.',
  'growth-autocorrelated': ({ correlation, effective, n }: { correlation: number; effective: number; n: number }) => ({
    text: `Departures from the trend persist (autocorrelation ${formatNumber(correlation, 2)}), so the ${n} values carry about as much evidence as ${Math.round(effective)} independent ones, and the ordinary tests overstate significance.`,
    advice: `Quote the test that allows for autocorrelation.${correlation > NEAR_UNIT_ROOT ? ' Even that one is too ready to find a trend in a series that wanders as this does.' : ''}`,
  }),
  'growth-short-span': () => ({
    text: 'The values span less than three years, so a yearly rate may be mostly the season or a single spike.',
    advice: 'Use a longer series.',
  }),
  'growth-short-sub-period': () => ({
    text: 'A sub-period spans less than three years, so its yearly rate may be mostly the season or a single spike.',
    advice: 'Split the series less finely.',
  }),
  'growth-incomplete-periods': () => ({
    text: 'Some of the resampled periods are incomplete, which biases a growth rate, above all at either end.',
    advice: 'The Data tab names them, and can leave out the first or the last.',
  }),
  'growth-breaks-autocorrelated': ({ correlation }: { correlation: number }) => ({
    text: `Departures from the regimes persist (autocorrelation ${formatNumber(correlation, 2)}). The search then finds breaks even in a series that only wanders.`,
    advice: 'Report a break only if you can name its cause, or if it holds up as a step in a model.',
  }),
  'growth-breaks-short': ({ shortest }: { shortest: number }) => ({
    text: `In so short a series a regime may have only ${shortest} values, and the search often finds breaks by chance.`,
    advice: 'Prefer sub-periods whose dates you chose beforehand.',
  }),
  'growth-breaks-coarse': ({ stride }: { stride: number }) =>
    `The series is so long that only one value in ${stride} was tried as the date of a break.`,
  'growth-variance-not-positive': () => 'the autocorrelations give no positive variance',
  'growth-one-period': () => 'it needs two sub-periods of at least 3 values',
} satisfies Catalogue;

export const growthNote = noteMaker<typeof NOTES>();
