import { z } from 'zod';
import { attemptTask } from '../../shared/cloud/steps/run-steps.js';
import { connect } from '../support/aws.js';
import { taskSchema } from '../support/events.js';
import { handle } from '../support/observe.js';
import { STEPS } from '../support/steps.js';

/** The share of the call's life that goes into the search. The rest, a minute of fifteen, is for saving its state. */
const SEARCH_SHARE = 14 / 15;

export const handler = handle(
  taskSchema.extend({ task: z.int().min(0) }),
  ({ job, task }) => ({ ...job, task }),
  ({ job, task }, context) => {
    const pauseAfter = (SEARCH_SHARE * context.getRemainingTimeInMillis()) / 1000;
    return attemptTask(connect(), { job, task, pauseAfter }, STEPS[job.kind]);
  },
);
