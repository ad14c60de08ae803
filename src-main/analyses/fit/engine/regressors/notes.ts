import { noteMaker, type Catalogue } from '@shared/notes';
import { forecastRegressors } from '@shared/remedies';
import { listed } from '@shared/report/text';

export const NOTES = {
  /** `scored` columns had their actual values in the hold-out, and `given` ones were given values for the forecast. */
  'conditional-forecast': ({ scored, given }: { scores: boolean; scored: string[]; given: string[] }) => ({
    text: [
      scored.length > 0 &&
        `The hold-out scores are conditional: they use actual values of ${listed(scored)} that were not known when each forecast would have been made, so they flatter the model.`,
      given.length > 0 &&
        `The forecast is conditional: it holds only for the values given to ${listed(given)}, and its limits take those as certain.`,
    ]
      .filter(Boolean)
      .join(' '),
    advice: 'For a forecast that uses only what is known, have the regressor forecast too, or lag it.',
    remedy: forecastRegressors([...new Set([...scored, ...given])]),
  }),
} satisfies Catalogue;

export const regressorNote = noteMaker<typeof NOTES>();
