// One run in a process of its own, with any build of the library. Node runs this file as it is, so it imports only types.
import type * as Library from '../shared/index.js';

export interface Job {
  /** The URL of a build's index.js. */
  library: string;
  path: string;
  options: Library.SolveOptions;
  /** Makes the attempts one by one, and ends when one has reached this proven optimum. */
  optimum?: number;
  /** A replan that follows, with the same options. */
  replan?: Library.ReplanOptions;
}

export interface Step {
  report: Library.Report;
  /** From reading the instance, or from the start of the replan, until all files are written. */
  seconds: number;
  /** Of the process, so far. */
  peakMegabytes: number;
}

const job = JSON.parse(process.argv[2]) as Job;
const { loadInstance, replan, solve } = (await import(job.library)) as typeof Library;
const options = { ...job.options, workers: 1 };
const steps: Step[] = [];
let began = performance.now();

function note(result: Library.Result): Library.Result {
  const [{ report }, seconds] = [result, (performance.now() - began) / 1000];
  steps.push({ report, seconds, peakMegabytes: process.resourceUsage().maxRSS / 1024 });
  began = performance.now();
  return result;
}

const { instance } = await loadInstance(job.path);
if (job.optimum === undefined) {
  const solved = note(await solve(instance, options));
  if (job.replan) note(await replan(solved.instance, solved.plan, { ...options, ...job.replan }));
} else {
  for (const [seed, algorithm] of [1, 2, 3].flatMap((seed) => [[seed, 'vns'] as const, [seed, 'sa'] as const])) {
    const { plan } = note(await solve(instance, { ...options, algorithms: [algorithm], runs: 1, seed }));
    if (plan.objective <= job.optimum) break;
  }
}
console.log(JSON.stringify(steps));
