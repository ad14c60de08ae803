import type { NaiveState } from '../engine';
import { equation, lagged, normalShockLaw, notation } from '../../../report/equation';
import type { FamilyReporter } from '../../../report/family-reporter';
import { withReferences } from '../../../report/references';

export const reporter: FamilyReporter<NaiveState, null> = {
  equations(spec, logged, parameters) {
    const y = logged ? notation('\\log y', 'log y') : notation('y', 'y');
    const earlier = lagged(y, spec.kind === 'snaive' ? 's' : 1);
    const shock = lagged(notation('e', 'e'), 0);
    return [
      equation(lagged(y, 0), [{ factor: earlier }, { factor: shock }]),
      normalShockLaw(shock, parameters),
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
