import { execFile } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import type { Report } from '../shared/model/report.js';
import type { SolveOptions } from '../shared/run/solve.js';

const CLI = fileURLToPath(new URL('../dist/dueline.js', import.meta.url));
const LIBRARY = new URL('../dist/index.js', import.meta.url).href;
const REPORT_MEMORY = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

export interface Solved {
  report: Report;
  peakMegabytes: number;
}

export async function inScratchFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = await mkdtemp(join(tmpdir(), 'dueline-bench-'));
  try {
    return await work(folder);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** Runs `dueline solve` on one thread in a new process, so that it starts as cold as it does for a user. */
export function runSolve(path: string, flags: Record<string, string | number>): Promise<Solved> {
  return inScratchFolder(async (out) => {
    const options = Object.entries({ ...flags, workers: 1, out }).map(([name, value]) => `--${name}=${value}`);
    const { stdout, peakMegabytes } = await runNode([CLI, 'solve', path, '--json', ...options]);
    const report = JSON.parse(stdout) as Report;
    if (report.failures.length > 0) throw new Error(`${path}: ${report.failures[0].reason}`);
    return { report, peakMegabytes };
  });
}

/** The peak memory of reading, preparing, one attempt and its validation: a run that writes no files. */
export async function megabytesOfAttempt(path: string, options: SolveOptions): Promise<number> {
  const program = `const [library, path, options] = process.argv.slice(1);
    const { loadInstance, solve } = await import(library);
    await solve((await loadInstance(path)).instance, JSON.parse(options));`;
  const given = JSON.stringify({ ...options, runs: 1, workers: 1 });
  return (await runNode(['--input-type=module', '--eval', program, LIBRARY, path, given])).peakMegabytes;
}

async function runNode(args: string[]): Promise<{ stdout: string; peakMegabytes: number }> {
  const all = ['--import', REPORT_MEMORY, ...args];
  const { stdout, stderr } = await promisify(execFile)(process.execPath, all, { maxBuffer: 1e8 });
  return { stdout, peakMegabytes: Number(stderr.trim().split('\n').at(-1)) / 1024 };
}
