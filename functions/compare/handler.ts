import { z } from 'zod';
import { compareJob } from '../../shared/cloud/steps/run-steps.js';
import { connect } from '../support/aws.js';
import { aboutJob, taskSchema } from '../support/events.js';
import { count, handle } from '../support/observe.js';
import { STEPS } from '../support/steps.js';

const eventSchema = taskSchema.extend({ attempts: z.array(z.object({ error: z.string().optional() })) });

export const handler = handle(eventSchema, aboutJob, async ({ job, attempts }) => {
  const errors = attempts.map(({ error }) => error);
  await compareJob(connect(), job, errors, STEPS[job.kind]);
  count('AttemptsFailed', errors.filter((error) => error !== undefined).length);
});
