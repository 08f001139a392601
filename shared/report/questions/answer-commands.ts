import type { Instance } from '../../model/instance/instance.js';
import type { Plan } from '../../model/plan/plan.js';
import { timelineOf, timeText } from '../../model/time/timeline.js';
import { asOperand, commandLine } from '../../model/shell-words.js';

/** The command that answers a question of this code by its id or, given none, all those of the code. */
export type AnswerCommand = (question: { code: string; id?: number }, answer: string) => string;

/**
 * For the run in `folder`. The replan starts from the plan's own time, so that the answer is all that changes: from
 * the present, it would also take the work since then as done.
 */
export function answerByReplan(
  folder: string,
  { instance, plan }: { instance: Instance; plan: Plan },
  flags: readonly string[] = [],
): AnswerCommand {
  const now = ['--now', String(timeText(plan.now, timelineOf(instance)))];
  const run = asOperand(folder);
  return ({ code, id }, answer) => {
    // This one is about the time since the plan's start, so its replan must begin at the present.
    const time = code === 'past-start' ? [] : now;
    return commandLine(['dueline', 'replan', run, ...time, ...flags, '--answer', `${id ?? code}=${answer}`]);
  };
}

/** For a network on a deployed stack. */
export function answerBySend(network: string): AnswerCommand {
  return ({ code, id }, answer) => stackCommand('send', network, ['--answer', `${id ?? code}=${answer}`]);
}

/** The command that lists the open questions of a network on a deployed stack. */
export function statusCommand(network: string): string {
  return stackCommand('status', network, []);
}

function stackCommand(command: string, network: string, flags: string[]): string {
  return commandLine([
    'dueline',
    command,
    ...(network.startsWith('-') ? [...flags, '--', network] : [network, ...flags]),
  ]);
}
