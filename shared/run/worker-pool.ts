import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import pLimit, { type LimitFunction } from 'p-limit';
import { FolderStorage } from '../storage/folder-storage.js';
import { type AttemptControls, type AttemptProgress, runAttempt } from './attempt.js';

/** One attempt of a run that was prepared in a folder. */
export interface AttemptJob {
  folder: string;
  work: string;
  index: number;
}

export type WorkerRequest = AttemptJob | 'stop';
export type WorkerReply =
  { type: 'progress'; progress: AttemptProgress } | { type: 'done' } | { type: 'failed'; reason: string };

/** Runs attempts side by side on worker threads. A pool of one needs no thread, and uses the caller's. */
export class WorkerPool {
  private readonly limit: LimitFunction;
  private readonly idle: Worker[] = [];
  private hasStarted = false;

  /** `signal` ends the running attempts with their best, and skips the waiting ones unless none has run. */
  constructor(
    readonly size = availableParallelism(),
    private readonly signal?: AbortSignal,
  ) {
    this.limit = pLimit(size);
  }

  /** Resolves to false if the attempt was skipped, and rejects if it failed. */
  run(job: AttemptJob, onProgress?: AttemptControls['onProgress']): Promise<boolean> {
    return this.limit(async () => {
      if (this.signal?.aborted && this.hasStarted) return false;
      this.hasStarted = true;
      const run = { storage: new FolderStorage(job.folder), work: job.work, results: '' };
      await (this.size === 1
        ? runAttempt(run, job.index, { signal: this.signal, onProgress })
        : this.runOnThread(job, onProgress));
      return true;
    });
  }

  async close(): Promise<void> {
    await Promise.all(this.idle.splice(0).map((worker) => worker.terminate()));
  }

  private async runOnThread(job: AttemptJob, onProgress: AttemptControls['onProgress']): Promise<void> {
    // Threads are reused, so that later attempts start on code that is already compiled.
    const worker =
      this.idle.pop() ?? new Worker(createRequire(import.meta.url).resolve('#attempt-worker'), { execArgv: [] });
    const stop = (): void => worker.postMessage('stop' satisfies WorkerRequest);
    this.signal?.addEventListener('abort', stop);
    try {
      await new Promise<void>((resolve, reject) => {
        worker.on('error', reject).on('exit', (code) => reject(new Error(`its thread ended with code ${code}`)));
        worker.on('message', (reply: WorkerReply) => {
          if (reply.type === 'progress') onProgress?.(reply.progress);
          else if (reply.type === 'done') resolve();
          else reject(new Error(reply.reason));
        });
        worker.postMessage(job satisfies WorkerRequest);
        if (this.signal?.aborted) stop();
      });
      this.idle.push(worker);
    } catch (error) {
      await worker.terminate();
      throw error;
    } finally {
      for (const event of ['error', 'exit', 'message']) worker.removeAllListeners(event);
      this.signal?.removeEventListener('abort', stop);
    }
  }
}
