import type { NaiveState } from '../engine';
import { equation, joined, lagged, notation, sumOf } from '../../../report/equation';
import type { FamilyReporter } from '../../../report/family-reporter';
import { withReferences } from '../../../report/references';

export const reporter: FamilyReporter<NaiveState, null> = {
  equations(spec, logged, parameters) {
    const y = logged ? notation('\\log y', 'log y') : notation('y', 'y');
    const earlier = lagged(y, spec.kind === 'snaive' ? 's' : 1);
    const shock = lagged(notation('e', 'e'), 0);
    const variance = sumOf([{ coefficient: { name: 'sigma2', tex: '\\sigma^2' } }], parameters);
    return [
      equation(lagged(y, 0), [{ factor: earlier }, { factor: shock }]),
      joined(shock, notation(' \\sim N(0,\\ ', ' ~ N(0, '), variance, ')'),
    ];
  },
  sections: () => [],
  methods({ model }) {
    const { lag } = model.state;
    const rule =
      lag === 1
        ? 'The naive forecast repeats the last observation'
        : `The seasonal naive forecast repeats the observation of one cycle (${lag} periods) earlier`;
    return withReferences(
      `${rule} (Hyndman and Athanasopoulos 2021). Its errors were taken as normal, with the mean square of its ` +
        'one-step errors in the estimation sample as their variance.',
    );
  },
};
