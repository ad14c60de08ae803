// Fits series simulated from the MAR-ARCH(2;0,1;1,1) of Ghosh, Iquebal and Prajneshu (2006), and compares with the truth.
//   npm run study mixture-recovery [SERIES] [LENGTH]
import { median } from '@main/engine/math/statistics';
import { fitted, ONION_ARCH, ONION_COMPONENTS, simulated } from '../families/mixture/support';

const [count = 200, length = 1000] = process.argv.slice(2).map(Number);
const fits = Array.from({ length: count }, (_, seed) =>
  fitted('mar-arch(2;0,1;1,1)+noconst', simulated(ONION_COMPONENTS, length, seed)),
);
console.log(`${fits.filter(({ model }) => model.status === 'converged').length} of ${count} converged`);
console.table(
  Object.entries(ONION_ARCH).map(([name, truth]) => {
    const parameters = fits.map(({ named }) => named[name]);
    const covered = parameters.filter(({ estimate, se }) => Math.abs(estimate - truth) < 1.96 * se);
    const estimate = median(parameters.map((parameter) => parameter.estimate));
    return { name, truth, median: Number(estimate.toFixed(3)), 'within 1.96 se': covered.length / count };
  }),
);
