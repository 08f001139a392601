import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { figure } from '../cli/support/summary.js';
import { loadInstance } from '../shared/files/load.js';
import { validatePlan } from '../shared/model/validate-plan.js';
import { reportOn } from '../shared/report/report-on.js';
import { RESULT_FILES } from '../shared/report/result-files.js';
import { Problem } from '../shared/solver/problem.js';
import { planOf } from '../shared/solver/plan-of.js';
import { firstSchedule } from '../shared/solver/start/first-schedule.js';
import { generateInstance } from '../shared/study/generate.js';
import { type Bench, percentAbove, printTable } from './bench.js';
import { inScratchFolder, megabytesOfAttempt, runSolve } from './run-solve.js';

const SIZES = [1000, 2500, 5000, 10_000, 50_000];
const HEADER = ['orders', 'read ms', 'first plan ms', 'validate ms', 'report ms', 'overrun %', 'attempt MB', 'run MB'];

/** How the work around the search grows with the order book, on 10 plants and 12 centers. */
export function benchGrowth({ scale }: Bench): Promise<void> {
  return inScratchFolder(async (folder) => {
    const seconds = 5 * scale;
    const rows: string[][] = [];
    for (const orders of SIZES) {
      const path = join(folder, `${orders}.json`);
      await writeFile(path, JSON.stringify(generateInstance({ plants: 10, centers: 12, orders })));
      // The first pass only has the code compiled.
      if (rows.length === 0) await timeStages(path);
      const stages = await timeStages(path);
      const { report, peakMegabytes } = await runSolve(path, { runs: 1, 'time-limit': seconds });
      const attemptMegabytes = await megabytesOfAttempt(path, { algorithms: ['vns'], timeLimit: seconds });
      const overrun = Math.max(...report.attempts.map((attempt) => percentAbove(attempt.seconds, seconds)));
      rows.push([
        figure(orders),
        ...stages.map((time) => time.toFixed(0)),
        overrun.toFixed(1),
        attemptMegabytes.toFixed(0),
        peakMegabytes.toFixed(0),
      ]);
    }
    printTable(`Growth; the last three columns are at ${seconds} s an attempt`, HEADER, rows);
  });
}

async function timeStages(path: string): Promise<number[]> {
  const marks = [performance.now()];
  const { instance } = await loadInstance(path);
  marks.push(performance.now());
  const problem = new Problem(instance);
  const plan = planOf(problem, firstSchedule(problem));
  marks.push(performance.now());
  if (validatePlan(instance, plan).length > 0) throw new Error(`The first plan for ${path} is not valid`);
  marks.push(performance.now());
  const result = { instance, plan, report: reportOn(plan, {}) };
  for (const render of Object.values(RESULT_FILES)) await render(result);
  marks.push(performance.now());
  return marks.slice(1).map((mark, index) => mark - marks[index]);
}
