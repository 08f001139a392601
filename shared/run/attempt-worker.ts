import { parentPort } from 'node:worker_threads';
import { messageOf } from '../model/faults.js';
import { FolderStorage } from '../storage/folder-storage.js';
import { runAttempt } from './attempt.js';
import type { WorkerReply, WorkerRequest } from './worker-pool.js';

const stop = new AbortController();
const reply = (message: WorkerReply): void => parentPort?.postMessage(message);

parentPort?.on('message', (request: WorkerRequest) => {
  if (request === 'stop') return stop.abort();
  const run = { storage: new FolderStorage(request.folder), work: request.work, results: '' };
  runAttempt(run, request.index, {
    signal: stop.signal,
    onProgress: (progress) => reply({ type: 'progress', progress }),
  }).then(
    () => reply({ type: 'done' }),
    (error: unknown) => reply({ type: 'failed', reason: messageOf(error) }),
  );
});
