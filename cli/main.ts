#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { inert, InputError, messageOf, printable } from '../shared/model/faults.js';
import { addCheck } from './check.js';
import { addConvert } from './convert.js';
import { addDownload } from './download.js';
import { addExact } from './exact.js';
import { addGenerate } from './generate.js';
import { addPromise } from './promise.js';
import { addQuestions } from './questions.js';
import { addReplan } from './replan.js';
import { addRollback } from './rollback.js';
import { addSend } from './send.js';
import { addSolve } from './solve.js';
import { addStatus } from './status.js';
import { addStudy } from './study.js';
import { addUpload } from './upload.js';
import manifest from '../package.json' with { type: 'json' };

const EXIT = { done: 0, other: 1, badInput: 2 };

const program = new Command('dueline')
  .description('Plans plants, distribution centers and sequences for least total tardiness.')
  .version(manifest.version)
  .configureOutput({ outputError: (text, write) => write(inert(text)) })
  .exitOverride();
const COMMANDS = [
  addSolve,
  addCheck,
  addConvert,
  addReplan,
  addQuestions,
  addPromise,
  addExact,
  addGenerate,
  addStudy,
  addUpload,
  addSend,
  addRollback,
  addStatus,
  addDownload,
];
for (const add of COMMANDS) add(program);

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) =>
  process.exit(error.code === 'EPIPE' ? EXIT.done : EXIT.other),
);

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  else if (error instanceof InputError) {
    console.error(error.message);
    process.exitCode = EXIT.badInput;
  } else {
    console.error(process.env.DUELINE_DEBUG ? error : `dueline: ${printable(messageOf(error))}`);
    process.exitCode = EXIT.other;
  }
}
