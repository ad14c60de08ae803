// npm run study kills [COUNT], after a build: kills commands at random moments and checks the project each time.
import { killRepeatedly } from '../support/kills';

const { kills, withJournal, fits, faults } = await killRepeatedly(Number(process.argv[2] ?? 200));
console.log(
  `${kills} kills, ${withJournal} of them with the project open for writing; ${fits} fits kept; ${faults.length} faults`,
);
for (const fault of faults) console.log(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
