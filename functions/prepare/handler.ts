import { prepareJob } from '../../shared/cloud/steps/run-steps.js';
import { connect } from '../support/aws.js';
import { aboutJob, taskSchema } from '../support/events.js';
import { handle } from '../support/observe.js';
import { STEPS } from '../support/steps.js';

export const handler = handle(taskSchema, aboutJob, async ({ job }) => {
  const tasks = await prepareJob(connect(), job, STEPS[job.kind]);
  return { tasks, hasTasks: tasks.length > 0 };
});
