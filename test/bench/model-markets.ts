// Fits any models to each market of a long table (market, date, price), and checks every claim of convergence:
//   npm run study model-markets FILE MODEL... [--levels]
import { readMarkets } from '../support/long-table';
import { checkFits } from '../support/market-checks';

const [path, ...texts] = process.argv.slice(2).filter((word) => word !== '--levels');
const markets = readMarkets(path, !process.argv.includes('--levels'));
console.table(Object.fromEntries(texts.map((text) => [text, checkFits([text], markets)])));
