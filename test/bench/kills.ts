// npm run study kills [COUNT], after a build: kills commands that are writing, and checks the project each time.
import { killRepeatedly } from '../support/kills';

const { kills, midWrite, byCommand, kept, faults } = await killRepeatedly(Number(process.argv[2] ?? 200));
console.log(
  `${kills} kills, ${midWrite} of them in mid-write; ${kept} fits and issued figures kept; ${faults.length} faults`,
);
console.log(byCommand);
for (const fault of faults) console.log(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
