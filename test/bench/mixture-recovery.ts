// Fits simulated series and compares with the truth: the MAR-ARCH(2;0,1;1,1) of Ghosh, Iquebal and Prajneshu (2006),
// or a MAR-GARCH with a calm component and a volatile one.
//   npm run study mixture-recovery [SERIES] [LENGTH] [mar-arch|mar-garch]
import { median } from '@main/engine/math/statistics';
import {
  fitted,
  MAR_GARCH,
  ONION_ARCH,
  ONION_COMPONENTS,
  simulated,
  simulatedGarch,
} from '../families/mixture/support';

const DESIGNS = {
  'mar-arch': ['mar-arch(2;0,1;1,1)+noconst', ONION_ARCH, (...rest) => simulated(ONION_COMPONENTS, ...rest)],
  'mar-garch': ['mar-garch(2;1,1)', MAR_GARCH, (...rest) => simulatedGarch(MAR_GARCH, ...rest)],
};

const [count = 200, length = 1000] = process.argv.slice(2, 4).map(Number);
const [text, truths, simulate] = DESIGNS[process.argv[4] ?? 'mar-arch'];
const fits = Array.from({ length: count }, (_, seed) => fitted(text, simulate(length, seed)));
console.log(
  Map.groupBy(fits, ({ model }) => model.status)
    .entries()
    .map(([status, own]) => `${own.length} ${status}`)
    .toArray()
    .join(', '),
);
console.table(
  Object.entries(truths).map(([name, truth]) => {
    const parameters = fits.map(({ named }) => named[name]);
    // A fit without a standard error counts as a miss.
    const covered = parameters.filter(({ estimate, se }) => Math.abs(estimate - truth) < 1.96 * se);
    const estimate = median(parameters.map((parameter) => parameter.estimate));
    return { name, truth, median: Number(estimate.toFixed(3)), 'within 1.96 se': covered.length / count };
  }),
);
