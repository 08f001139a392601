import { z } from 'zod';
import { concludeJob } from '../../shared/cloud/steps/conclude.js';
import { connect } from '../support/aws.js';
import { aboutJob, taskSchema } from '../support/events.js';
import { handle } from '../support/observe.js';

const REASONS = {
  FAILED: 'The execution failed.',
  TIMED_OUT: 'The execution timed out.',
  ABORTED: 'The execution was aborted.',
};
const REASON_LENGTH = 2000;

/** A step has failed for good, and the state machine has caught its error. */
const caughtSchema = taskSchema
  .extend({ stateMachine: z.string(), error: z.object({ Error: z.string(), Cause: z.string().optional() }) })
  .transform(({ error, ...rest }) => ({ ...rest, reason: messageIn(error.Cause) ?? error.Error }));

/** The execution has ended in a way that it could not catch: "Step Functions Execution Status Change". */
const endedSchema = z
  .object({
    detail: z.object({
      stateMachineArn: z.string(),
      status: z.enum(['FAILED', 'TIMED_OUT', 'ABORTED']),
      input: z.string(),
      cause: z.string().nullish(),
    }),
  })
  .transform(({ detail }) => ({
    ...taskSchema.parse(JSON.parse(detail.input)),
    stateMachine: detail.stateMachineArn,
    reason: [REASONS[detail.status], messageIn(detail.cause)].filter(Boolean).join(' '),
  }));

export const handler = handle(z.union([caughtSchema, endedSchema]), aboutJob, ({ job, stateMachine, reason }) =>
  concludeJob(connect(stateMachine), job, reason.slice(0, REASON_LENGTH)),
);

/** The cause of a function's error is JSON, with a stack trace that a planner has no use for. */
function messageIn(cause: string | null | undefined): string | undefined {
  if (!cause) return undefined;
  try {
    return z.object({ errorMessage: z.string() }).parse(JSON.parse(cause)).errorMessage;
  } catch {
    return cause;
  }
}
