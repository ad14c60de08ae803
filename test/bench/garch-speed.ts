// The processor time of a warm fit with its standard errors: npm run study garch-speed [MODEL…]
import { dem2gbp, fit } from '../engine/models/garch/support';

const models = process.argv.length > 2 ? process.argv.slice(2) : ['garch(1,1)', 'ar(1)+egarch(1,1)+t'];

function milliseconds(model, repeats) {
  const before = process.threadCpuUsage();
  for (let i = 0; i < repeats; i++) fit(model, dem2gbp);
  const { user, system } = process.threadCpuUsage(before);
  return (user + system) / 1000 / repeats;
}

for (const model of models) {
  const rounds = Array.from({ length: 9 }, () => milliseconds(model, 40)).sort((a, b) => a - b);
  console.log(`${model}: median ${rounds[4].toFixed(2)} ms, least ${rounds[0].toFixed(2)} ms`);
}
