import { execFile } from 'node:child_process';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import type { Instance } from '../shared/model/instance/instance.js';
import type { Job, Step } from './job.js';

const THIS_CHECKOUT = fileURLToPath(new URL('..', import.meta.url));
/** About what starting a process and loading the library take, in seconds. */
export const START_UP = 0.4;

export async function inScratchFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = await mkdtemp(join(tmpdir(), 'dueline-bench-'));
  try {
    return await work(folder);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** The URL of a checkout's built library. */
export function libraryOf(checkout = THIS_CHECKOUT): string {
  return pathToFileURL(resolve(checkout, 'dist/index.js')).href;
}

/** Runs a module's source in a new process, and returns the list of figures that it prints. */
export async function runAlone(source: string, args: string[]): Promise<number[]> {
  // Linux would count this process's memory in its child's peak, so a shell stands between them.
  const command = ['-c', '"$@" || exit', 'sh', process.execPath, '--input-type=module', '--eval', source, ...args];
  return JSON.parse((await promisify(execFile)('sh', command)).stdout) as number[];
}

/** Runs a job on one thread in a new process, so that it starts as cold as a user's run does. */
export function runJob(instance: Instance, job: Omit<Job, 'library' | 'path'>, checkout?: string): Promise<Step[]> {
  return inScratchFolder(async (folder) => {
    const [library, path] = [libraryOf(checkout), join(folder, 'instance.json')];
    await writeFile(path, JSON.stringify(instance));
    const steps = JSON.parse(await runScript('job.ts', [JSON.stringify({ ...job, library, path })])) as Step[];
    const [failure] = steps.flatMap(({ report }) => report.failures);
    if (failure) throw new Error(`${instance.name}: ${failure.reason}`);
    return steps;
  });
}

/** Returns what a script of this folder prints. */
export async function runScript(name: string, args: string[], nodeFlags: string[] = []): Promise<string> {
  const script = join(THIS_CHECKOUT, 'bench', name);
  return (await promisify(execFile)(process.execPath, [...nodeFlags, script, ...args], { maxBuffer: 1e8 })).stdout;
}
