// Fits every variance model and error law to each market of a long table (market, date, price), and checks every claim
// of convergence without the analytic gradient: npm run study garch-markets FILE [MEAN] [--levels]
import { ERROR_LAWS } from '@shared/model/spec';
import { readMarkets } from '../support/long-table';
import { checkFits } from '../support/market-checks';

const VARIANCES = ['arch(2)', 'garch(1,1)', 'gjr(1,1)', 'egarch(1,1)', 'igarch(1,1)', 'aparch(1,1)'];
const [path, mean = 'arima(1,1,0)'] = process.argv.slice(2).filter((word) => word !== '--levels');
const markets = readMarkets(path, !process.argv.includes('--levels'));
const withEachLaw = (variance) => ERROR_LAWS.map((errors) => `${mean}+${variance}+${errors}`);
console.table(Object.fromEntries(VARIANCES.map((variance) => [variance, checkFits(withEachLaw(variance), markets)])));
